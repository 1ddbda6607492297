package dev.tailwater.ingest.netcdf;

import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;
import java.util.function.IntToDoubleFunction;

/**
 * Dates values that are stamped at the end of the period that they are of, by section 7.1 of the CF conventions. At
 * midnight such a stamp names the next day, month or year. Any other stamp stays as it is.
 */
final class CellBounds {
    static final String NOTE =
            "Each time is the end of its bounds, so each value was dated within them: a step by its start, and a season or a year by its last day.";

    private static final long SHORTEST_MONTH = 28 * Times.DAY;
    private static final long LONGEST_MONTH = 31 * Times.DAY;

    private CellBounds() {}

    /**
     * Moves the stamps in place, if all end periods that do not overlap. A year keeps the name of its end, as water years have it.
     *
     * @param one with {@code other}, the two bounds of each step, as times
     * @return whether any was moved
     */
    static boolean redate(double[] stamps, IntToDoubleFunction one, IntToDoubleFunction other, Calendar calendar) {
        IntToDoubleFunction start = step -> Math.min(one.applyAsDouble(step), other.applyAsDouble(step));
        double previous = Double.NEGATIVE_INFINITY;
        boolean misleads = false;
        for (int step = 0; step < stamps.length; step++) {
            double from = start.applyAsDouble(step);
            double to = Math.max(one.applyAsDouble(step), other.applyAsDouble(step));
            if (!(Math.abs(stamps[step] - to) <= 1 && from < to && from >= previous - 1)) {
                return false;
            }
            long end = (long) stamps[step];
            misleads |= to - from < SHORTEST_MONTH
                    ? end % Times.DAY == 0
                    : calendar.date(end).day() == 1;
            previous = to;
        }
        for (int step = 0; misleads && step < stamps.length; step++) {
            double from = start.applyAsDouble(step);
            stamps[step] = stamps[step] - from <= LONGEST_MONTH ? from : stamps[step] - Times.DAY;
        }
        return misleads;
    }
}

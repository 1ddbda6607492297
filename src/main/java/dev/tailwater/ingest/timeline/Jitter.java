package dev.tailwater.ingest.timeline;

import dev.tailwater.problem.Figures;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.series.Series;
import dev.tailwater.stats.series.Spacing;
import dev.tailwater.stats.series.Times;
import java.util.List;

/** Time stamps that are seconds off their step, which would put two hourly rows into one hour. */
final class Jitter {
    private static final long MINUTE = 60;
    private static final int SAMPLED = 4001;

    private Jitter() {}

    /** The series on its step, or the same series if it is there already or has no such step. */
    static Series mend(Series series, Spacing spacing, List<String> notes, Budget budget) {
        if (spacing.offStep() == 0 && spacing.step() % MINUTE == 0) {
            return series;
        }
        long step = MINUTE * Math.round(medianInterval(series) / MINUTE);
        if (step < MINUTE || step > Times.DAY) {
            return series;
        }
        long tolerance = Math.min(MINUTE, step / 20);
        int near = 0;
        int moved = 0;
        for (int row = 1; row < series.size(); row++) {
            long interval = series.time(row) - series.time(row - 1);
            long error = Math.abs(interval - rounded(interval, step));
            near += error <= tolerance ? 1 : 0;
            moved += error <= tolerance && error > 0 ? 1 : 0;
        }
        if (moved == 0 || near < 0.99 * spacing.intervals()) {
            return series;
        }
        Times times = new Times(budget);
        long onStep = rounded(series.time(0), MINUTE);
        times.add(onStep);
        for (int row = 1; row < series.size(); row++) {
            long interval = series.time(row) - series.time(row - 1);
            long whole = rounded(interval, step);
            onStep = Math.abs(interval - whole) <= tolerance
                    ? onStep + whole
                    : Math.max(onStep, rounded(series.time(row), MINUTE));
            times.add(Math.max(onStep, times.get(row - 1) + 1));
        }
        notes.add(Figures.count(moved, "interval") + " within " + tolerance
                + " s of a multiple of the step counted as that multiple.");
        return new Series(times, series.values(), series.calendar());
    }

    private static long rounded(long seconds, long unit) {
        return Math.floorDiv(seconds + unit / 2, unit) * unit;
    }

    /** Of intervals from all over the record, which is as good as of all once it is rounded to a minute. */
    private static double medianInterval(Series series) {
        int intervals = series.size() - 1;
        int count = Math.min(intervals, SAMPLED);
        double[] sampled = new double[count];
        for (int i = 0; i < count; i++) {
            int row = (int) ((long) i * intervals / count);
            sampled[i] = (double) (series.time(row + 1) - series.time(row));
        }
        return Order.quantile(Order.sorted(sampled), 0.5);
    }
}

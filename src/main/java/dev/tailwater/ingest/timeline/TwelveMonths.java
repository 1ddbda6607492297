package dev.tailwater.ingest.timeline;

import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;
import dev.tailwater.stats.series.Values;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rising times that lie one to each twelve months, as those of annual maxima do, whenever their years begin. */
public final class TwelveMonths {
    private static final int MOST_ROWS = 10_000;

    private TwelveMonths() {}

    /** Whether there is a month such that no year beginning in it has two rows. */
    public static boolean areYearly(Times times, Calendar calendar) {
        return times.size() <= MOST_ROWS
                && IntStream.rangeClosed(1, 12)
                        .anyMatch(start -> IntStream.range(1, times.size())
                                .allMatch(row -> calendar.year(times.get(row), start)
                                        != calendar.year(times.get(row - 1), start)));
    }

    /**
     * The rows that repeat the value before them within one year, where years can begin on a day that leaves none with
     * two different values. Empty if they cannot, or if over a quarter of the rows would go.
     */
    public static Optional<BitSet> ties(Times times, Values values, Calendar calendar) {
        int size = times.size();
        if (size > MOST_ROWS || size < 5 || times.get(size - 1) - times.get(0) < 180 * Times.DAY * size) {
            return Optional.empty();
        }
        return cuts(IntStream.range(0, size).mapToLong(times::get).toArray(), calendar)
                .map(years -> IntStream.range(1, size)
                        .filter(row -> years[row] == years[row - 1])
                        .toArray())
                .filter(rows -> 4 * rows.length <= size
                        && Arrays.stream(rows).allMatch(row -> values.get(row) == values.get(row - 1)))
                .min(Comparator.comparingInt(rows -> rows.length))
                .map(rows -> Arrays.stream(rows).collect(BitSet::new, BitSet::set, BitSet::or));
    }

    /**
     * Each time's year, for every day on which years could begin. Each is named for the calendar year that holds most of
     * it. Programs that cut blocks of 365 days, or of a mean year, drift through the calendar, so those are tried too.
     */
    static Stream<int[]> cuts(long[] times, Calendar calendar) {
        int firstYear = calendar.year(times[0], 1);
        long origin = calendar.firstDay(firstYear, 1);
        Function<Double, double[]> inYearsOf = days -> Arrays.stream(times)
                .mapToDouble(time -> (Times.day(time) - origin) / days)
                .toArray();
        double[] byDate = Arrays.stream(times)
                .mapToObj(calendar::date)
                .mapToDouble(date -> date.year() - firstYear + (31 * (date.month() - 1) + date.day() - 1) / 372.0)
                .toArray();
        return Stream.of(byDate, inYearsOf.apply(calendar.daysPerYear()), inYearsOf.apply(365.0))
                .flatMap(years -> IntStream.range(-186, 186)
                        .mapToObj(start -> Arrays.stream(years)
                                .mapToInt(year -> firstYear + (int) Math.floor(year - (start - 0.5) / 372))
                                .toArray()));
    }

    /** The month in which the years of some rising times begin: the one that is asked for, unless only another gives each a year of its own. */
    public static int startMonth(long[] times, Calendar calendar, int asked) {
        return IntStream.concat(IntStream.of(asked, 10), IntStream.rangeClosed(1, 12))
                .filter(start -> IntStream.range(1, times.length)
                        .allMatch(i -> calendar.year(times[i], start) != calendar.year(times[i - 1], start)))
                .findFirst()
                .orElse(asked);
    }
}

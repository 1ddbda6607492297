package dev.tailwater.ingest.layout;

import dev.tailwater.stats.series.Calendar;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * The columns next to a year that hold its month and day, though no heading says so. -1 is none.
 *
 * @param day of the month, or of the year if there is no month
 */
record DateParts(int month, int day) {
    private static final Set<ColumnRole> ROLES = Set.of(ColumnRole.OTHER, ColumnRole.MONTH, ColumnRole.DAY);

    /** The parts that give valid dates in order. Where several do, those whose longest step is the shortest. */
    static Optional<DateParts> beside(Columns columns, int year, IntPredicate available) {
        boolean repeats = columns.repeats(year);
        IntPredicate fitsHeading = c -> columns.heading(c).isEmpty()
                || (repeats && (columns.at(c).isIndexLevel() || ROLES.contains(columns.role(c))));
        IntPredicate free = c -> c >= 0 && available.test(c) && columns.isNumeric(c) && fitsHeading.test(c);
        long numeric = columns.where(columns::isNumeric).count();
        Stream<DateParts> whole = Stream.of(
                        new DateParts(year + 1, year + 2),
                        new DateParts(year + 2, year + 1),
                        new DateParts(year - 1, year - 2),
                        new DateParts(year - 2, year - 1))
                .filter(parts -> numeric > 3 && free.test(parts.month) && free.test(parts.day));
        Stream<DateParts> single = Stream.of(
                        new DateParts(year + 1, -1), new DateParts(year - 1, -1), new DateParts(-1, year + 1))
                .filter(parts -> numeric > 2 && repeats && free.test(Math.max(parts.month, parts.day)))
                .filter(parts -> parts.runsThroughYear(columns));
        return best(whole, columns, year).or(() -> best(single, columns, year));
    }

    private static Optional<DateParts> best(Stream<DateParts> choices, Columns columns, int year) {
        return choices.filter(parts -> parts.longestStep(columns, year) > 0)
                .min(Comparator.comparingLong(parts -> parts.longestStep(columns, year)));
    }

    /** A lone part must take all twelve months, or days far beyond a month's, or it could count a year's events. */
    private boolean runsThroughYear(Columns columns) {
        double[] numbers = columns.at(Math.max(month, day)).numbers();
        return month >= 0
                ? Arrays.stream(numbers).distinct().count() == 12
                : Arrays.stream(numbers).anyMatch(number -> number > 200);
    }

    /** In days; 0 unless every date is valid and they run one way. */
    private long longestStep(Columns columns, int year) {
        double[] years = columns.at(year).byRow();
        double[] months = month < 0 ? new double[0] : columns.at(month).byRow();
        double[] days = day < 0 ? new double[0] : columns.at(day).byRow();
        LongSummaryStatistics steps = new LongSummaryStatistics();
        long previous = Long.MIN_VALUE;
        for (int row = 0; row < years.length; row++) {
            if (Double.isNaN(years[row])) {
                continue;
            }
            double m = month < 0 ? 1 : months[row];
            double d = day < 0 ? 1 : days[row];
            if (!isWithin(years[row] + 1, 10_000)
                    || !isWithin(m, 12)
                    || !isWithin(d, month < 0 ? 366 : Calendar.ALL_LEAP.lengthOfMonth(2000, (int) m))) {
                return 0;
            }
            long date = Calendar.ALL_LEAP.firstDay((int) years[row], (int) m) + (long) d;
            if (previous != Long.MIN_VALUE) {
                steps.accept(date - previous);
            }
            previous = date;
        }
        return steps.getCount() < 2
                ? 0
                : steps.getMin() >= 0 ? steps.getMax() : steps.getMax() <= 0 ? -steps.getMin() : 0;
    }

    private static boolean isWithin(double number, int most) {
        return number >= 1 && number <= most && number == Math.rint(number);
    }
}

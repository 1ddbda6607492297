package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.text.Kind;
import dev.tailwater.stats.series.Calendar;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * The columns next to a year that hold its month and day, though no heading says so. -1 is none.
 *
 * @param day of the month, or of the year if there is no month
 */
record DateParts(int month, int day) {
    /** The parts that give valid dates in order. Where several do, those whose longest step is the shortest. */
    static Optional<DateParts> beside(Columns columns, int year, IntPredicate available) {
        IntPredicate free = c -> c >= 0
                && available.test(c)
                && columns.kind(c) == Kind.NUMBER
                && (columns.heading(c).isEmpty()
                        || (columns.at(year).repeats()
                                && (columns.at(c).isIndexLevel()
                                        || columns.role(c) == ColumnRole.OTHER
                                        || columns.role(c) == ColumnRole.MONTH
                                        || columns.role(c) == ColumnRole.DAY)));
        long numeric = columns.all().filter(c -> columns.kind(c) == Kind.NUMBER).count();
        Function<Stream<DateParts>, Optional<DateParts>> best = choices -> choices.filter(parts ->
                        (parts.month == -1 || free.test(parts.month)) && (parts.day == -1 || free.test(parts.day)))
                .filter(parts -> parts.longestStep(columns, year) > 0)
                .min(Comparator.comparingLong(parts -> parts.longestStep(columns, year)));
        Stream<DateParts> whole = Stream.of(
                        new DateParts(year + 1, year + 2),
                        new DateParts(year + 2, year + 1),
                        new DateParts(year - 1, year - 2),
                        new DateParts(year - 2, year - 1))
                .filter(parts -> numeric > 3 && parts.month >= 0 && parts.day >= 0);
        Stream<DateParts> single = Stream.of(
                        new DateParts(year + 1, -1), new DateParts(year - 1, -1), new DateParts(-1, year + 1))
                .filter(parts -> numeric > 2
                        && Math.max(parts.month, parts.day) >= 0
                        && columns.at(year).repeats()
                        && parts.runsThroughYear(columns));
        return best.apply(whole).or(() -> best.apply(single));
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

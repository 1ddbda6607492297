package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.layout.TimeColumns.Spelling;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Times that are written as years with a fraction. */
final class DecimalYears {
    private static final double MONTH = 1 / 12.0;
    private static final double DAY = 1 / 365.25;

    private DecimalYears() {}

    static boolean are(double[] numbers) {
        long fractions =
                Arrays.stream(numbers).filter(year -> year != Math.rint(year)).count();
        return numbers.length > 1
                && Arrays.stream(numbers).allMatch(year -> year >= 1500 && year <= 2500)
                && 2 * fractions >= numbers.length;
    }

    /** Whether they are a month or a day apart, as sorted values of that size would not be. */
    static boolean areRegular(double[] numbers) {
        return are(numbers)
                && numbers.length > 5
                && (shareOfSteps(numbers, MONTH) > 0.8 || shareOfSteps(numbers, DAY) > 0.8);
    }

    static Spelling spelling(double[] sorted) {
        double[] years = Arrays.stream(sorted).distinct().toArray();
        if (Arrays.stream(years).allMatch(year -> year % 1 == years[0] % 1)) {
            return Spelling.DECIMAL_YEAR;
        }
        Spelling finer = shareOfSteps(years, DAY) > 0.5 ? Spelling.DECIMAL_DAY : Spelling.DECIMAL_TIME;
        return shareOfSteps(years, MONTH) > 0.5 ? Spelling.DECIMAL_MONTH : finer;
    }

    private static double shareOfSteps(double[] years, double step) {
        IntPredicate isStep = i -> Math.abs(Math.abs(years[i] - years[i - 1]) / step - 1) < 0.3;
        return IntStream.range(1, years.length).filter(isStep).count() / (years.length - 1.0);
    }

    /** A fraction may mark the start or the middle of its month or day, and may have been rounded down. */
    static long time(double year, Spelling spelling, Calendar calendar) {
        int whole = (int) year;
        long start = calendar.firstDay(whole, 1);
        double days = (year - whole) * (calendar.firstDay(whole + 1, 1) - start);
        return switch (spelling) {
            case DECIMAL_MONTH -> calendar.firstDay(whole, 1 + (int) (12 * (year - whole) + 0.25)) * Times.DAY;
            case DECIMAL_DAY -> (start + (long) (days + 0.25)) * Times.DAY;
            case DECIMAL_TIME -> start * Times.DAY + 60 * Math.round(days * 24 * 60);
            default -> start * Times.DAY;
        };
    }
}

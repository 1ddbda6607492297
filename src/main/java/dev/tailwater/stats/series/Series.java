package dev.tailwater.stats.series;

import dev.tailwater.stats.Budget;
import java.util.ArrayList;
import java.util.List;

/**
 * A record in time order, one row for each time stamp. NaN is a missing value.
 *
 * @param daysPerRow the observed days that a day with a value counts as: 1 unless the step is longer than a day
 */
public record Series(Times times, Values values, double daysPerRow) {
    public static final double DAYS_PER_YEAR = 365.25;

    public int size() {
        return values.size();
    }

    public long time(int row) {
        return times.get(row);
    }

    public double value(int row) {
        return values.get(row);
    }

    /** The largest of {@code sign * value} on each calendar day that has one, stamped with the day's start. */
    public Series dailyMaxima(int sign, Budget budget) {
        Series daily = new Series(new Times(budget), new Values(budget), daysPerRow);
        for (int row = 0; row < size(); ) {
            long start = Times.day(time(row)) * Times.DAY;
            double max = Double.NEGATIVE_INFINITY;
            for (; row < size() && time(row) < start + Times.DAY; row++) {
                double value = sign * value(row);
                max = value > max ? value : max;
            }
            if (max > Double.NEGATIVE_INFINITY) {
                daily.times.add(start);
                daily.values.add(max);
            }
        }
        return daily;
    }

    /** The rows that have a value, multiplied by {@code sign}. */
    public Series valid(int sign, Budget budget) {
        Series valid = new Series(new Times(budget), new Values(budget), daysPerRow);
        for (int row = 0; row < size(); row++) {
            if (!Double.isNaN(value(row))) {
                valid.times.add(time(row));
                valid.values.add(sign * value(row));
            }
        }
        return valid;
    }

    /** How many days were observed among rows {@code from} to {@code to - 1}. */
    public double observedDays(int from, int to) {
        int days = 0;
        long counted = Long.MIN_VALUE;
        for (int row = from; row < to; row++) {
            if (time(row) >= counted && !Double.isNaN(value(row))) {
                days++;
                counted = (Times.day(time(row)) + 1) * Times.DAY;
            }
        }
        return days * daysPerRow;
    }

    public double observedYears() {
        return observedDays(0, size()) / DAYS_PER_YEAR;
    }

    /** Every calendar year from the first row's to the last row's, with its rows. */
    public List<Year> years() {
        List<Year> years = new ArrayList<>();
        if (size() > 0) {
            int last = Times.date(time(size() - 1)).getYear();
            for (int year = Times.date(time(0)).getYear(), from = 0; year <= last; year++) {
                int to = times.firstFrom(Times.startOfYear(year + 1));
                years.add(new Year(year, from, to));
                from = to;
            }
        }
        return years;
    }

    /** A calendar year, which holds rows {@code from} to {@code to - 1}. */
    public record Year(int number, int from, int to) {}
}

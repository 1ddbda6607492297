package dev.tailwater.stats.series;

import java.time.LocalDate;
import java.time.Month;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * The calendars of the CF conventions, in which climate models date their output. Days are counted from 1970-01-01 in
 * each calendar's own days, so consecutive dates are always one apart.
 */
public enum Calendar {
    STANDARD("standard", 365.25),
    PROLEPTIC_GREGORIAN("proleptic_gregorian", 365.25),
    JULIAN("julian", 365.25),
    NOLEAP("noleap", 365),
    ALL_LEAP("all_leap", 366),
    DAYS_360("360_day", 360);

    private final String label;
    private final double daysPerYear;

    Calendar(String label, double daysPerYear) {
        this.label = label;
        this.daysPerYear = daysPerYear;
    }

    /** A date of any calendar, so it may be 30 February. */
    public record Day(int year, int month, int day) {
        /** As in ISO 8601. */
        @Override
        public String toString() {
            return padded(year, 4) + "-" + padded(month, 2) + "-" + padded(day, 2);
        }

        private static String padded(int number, int width) {
            String digits = String.valueOf(number);
            return number < 0 ? digits : "0".repeat(Math.max(0, width - digits.length())) + digits;
        }
    }

    public String label() {
        return label;
    }

    public double daysPerYear() {
        return daysPerYear;
    }

    public boolean isGregorian() {
        return this == STANDARD || this == PROLEPTIC_GREGORIAN;
    }

    /** The first day of a month. Months beyond 1 to 12 lie in the years before and after. */
    public long firstDay(int year, int month) {
        int wholeYear = year + Math.floorDiv(month - 1, 12);
        Month named = Month.of(Math.floorMod(month - 1, 12) + 1);
        long years = wholeYear - 1970L;
        return switch (this) {
            case STANDARD, PROLEPTIC_GREGORIAN ->
                LocalDate.of(wholeYear, named, 1).toEpochDay();
            case JULIAN -> 365 * years + Math.floorDiv(years + 1, 4) + named.firstDayOfYear(wholeYear % 4 == 0) - 1;
            case NOLEAP -> 365 * years + named.firstDayOfYear(false) - 1;
            case ALL_LEAP -> 366 * years + named.firstDayOfYear(true) - 1;
            case DAYS_360 -> 360 * years + 30L * (named.getValue() - 1);
        };
    }

    public int lengthOfMonth(int year, int month) {
        return (int) (firstDay(year, month + 1) - firstDay(year, month));
    }

    /** The days of a month on average: February has 28.25 where there are leap years. */
    public double meanLengthOfMonth(int month) {
        return IntStream.rangeClosed(2001, 2004)
                        .map(year -> lengthOfMonth(year, month))
                        .sum()
                / 4.0;
    }

    /** The date of a time in seconds. */
    public Day date(long time) {
        long day = Times.day(time);
        if (isGregorian()) {
            LocalDate date = LocalDate.ofEpochDay(day);
            return new Day(date.getYear(), date.getMonthValue(), date.getDayOfMonth());
        }
        int months = (int) Math.floor(12 * day / daysPerYear) + 2;
        while (firstDay(1970, months) > day) {
            months--;
        }
        return new Day(
                1970 + Math.floorDiv(months - 1, 12),
                Math.floorMod(months - 1, 12) + 1,
                (int) (day - firstDay(1970, months)) + 1);
    }

    /** The year of a time, where years begin in {@code startMonth} and are named for their end, as water years are. */
    public int year(long time, int startMonth) {
        Day date = date(time);
        return date.year + (startMonth > 1 && date.month >= startMonth ? 1 : 0);
    }

    /** The first day of the year that {@link #year} gives this number. */
    public long firstDayOfYear(int year, int startMonth) {
        return firstDay(startMonth > 1 ? year - 1 : year, startMonth);
    }

    /** A time in years, for the axis of a plot. */
    public double fractionalYear(long time) {
        return 1970 + time / ((isGregorian() ? 365.2425 : daysPerYear) * Times.DAY);
    }

    /** The same time of day so many months later, on the month's last day if it has no such date. */
    public long plusMonths(long time, int months) {
        Day date = date(time);
        int day = Math.min(date.day, lengthOfMonth(date.year, date.month + months));
        return (firstDay(date.year, date.month + months) + day - 1) * Times.DAY + Math.floorMod(time, Times.DAY);
    }

    /** The time that has the same date and clock in this calendar as in the standard one, if it has that date. */
    public OptionalLong fromStandard(long time) {
        Day date = STANDARD.date(time);
        return date.day > lengthOfMonth(date.year, date.month)
                ? OptionalLong.empty()
                : OptionalLong.of(
                        (firstDay(date.year, date.month) + date.day - 1) * Times.DAY + Math.floorMod(time, Times.DAY));
    }
}

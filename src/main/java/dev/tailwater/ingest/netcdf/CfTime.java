package dev.tailwater.ingest.netcdf;

import dev.tailwater.ingest.layout.ColumnRole;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the numbers of a coordinate mean whose units are "days since 1850-01-01" or the like, by section 4.4 of the CF
 * conventions, or of one that holds bare years.
 *
 * @param seconds since 1970 in the calendar; NaN for a number that is no time
 */
record CfTime(DoubleUnaryOperator seconds, Calendar calendar, List<String> notes) {
    private static final Pattern SINCE = Pattern.compile("(?is)(\\w{1,20})\\s{1,9}since\\s{1,9}(\\S.{0,80})");
    private static final Pattern EPOCH =
            Pattern.compile("(?i)(?<year>-?\\d{1,4})(?:-(?<month>\\d{1,2})(?:-(?<day>\\d{1,2}))?)?"
                    + "(?:(?:T|\\s+)(?<hour>\\d{1,2})(?::(?<minute>\\d{1,2})(?::(?<second>\\d{1,2}(?:\\.\\d*)?))?)?)?"
                    + "\\s*(?:Z|UTC|GMT)?(?:(?<sign>[-+\\s])(?<hours>\\d{1,2}?)(?::?(?<minutes>\\d{2}))?)?");
    /** The standard calendar is the Julian one before this day, 15 October 1582. */
    private static final long REFORM = Calendar.STANDARD.firstDay(1582, 10) + 14;
    /** 1 January 1970 of the Julian calendar is so many days after that of the Gregorian. */
    private static final int JULIAN_LAG = 13;

    static boolean isTime(Variable variable) {
        return variable.type() != null && SINCE.matcher(variable.text("units")).matches();
    }

    /** Whether it is named as the years, as a coordinate is that grouping by year leaves. A time may be so too. */
    static boolean mayBeYears(Variable variable) {
        return variable.type() != null
                && variable.whole().rank() == 1
                && variable.text("units").matches("(?i)|1|years?|yrs?|a")
                && (ColumnRole.of(variable.name()) == ColumnRole.YEAR
                        || variable.name().equalsIgnoreCase("time"));
    }

    /**
     * Of a variable that is a time, or may be years.
     *
     * @param asked the user's calendar, for a file that states none
     */
    static CfTime of(Variable variable, @Nullable Calendar asked) {
        Calendar calendar = calendar(variable.text("calendar"), asked);
        Matcher units = SINCE.matcher(variable.text("units"));
        if (!units.matches()) {
            // Smaller numbers under the name of time count steps.
            int least = ColumnRole.of(variable.name()) == ColumnRole.YEAR ? 1 : 1000;
            DoubleUnaryOperator years = year -> year >= least && year <= 9999 && year == Math.rint(year)
                    ? (double) (calendar.firstDay((int) year, 1) * Times.DAY)
                    : Double.NaN;
            return new CfTime(years, calendar, List.of());
        }
        Matcher epoch = EPOCH.matcher(units.group(2));
        if (!epoch.matches()) {
            throw badEpoch(variable);
        }
        int zone = (part(epoch, "hours", 0) * 3600 + part(epoch, "minutes", 0) * 60)
                * ("-".equals(epoch.group("sign")) ? -1 : 1);
        String name = units.group(1).toLowerCase(Locale.ROOT);
        int months =
                name.matches("years?|yrs?") ? 12 : name.matches("months?") && calendar != Calendar.DAYS_360 ? 1 : 0;
        if (months > 0) {
            long origin = minuteOf(epoch, calendar, variable);
            String note = "Times in " + name + " since an epoch were counted by the calendar.";
            return new CfTime(count -> monthsAfter(origin, count * months, calendar), calendar, List.of(note));
        }
        double start = epoch(epoch, calendar, variable) - zone;
        double unit = seconds(name, calendar);
        List<String> notes =
                zone == 0 ? List.of() : List.of("The epoch of the times has a zone, and they were put on UTC.");
        return new CfTime(count -> Math.rint(start + count * unit), calendar, notes);
    }

    /** The time of a number, if it lies in the years 1 to 9999. Otherwise NaN. */
    double time(double number) {
        double time = seconds.applyAsDouble(number);
        // Most times are too near 1970 to need the calendar.
        boolean near = Math.abs(time) < 5e10;
        return near
                        || (time >= (double) (calendar.firstDay(1, 1) * Times.DAY)
                                && time < (double) (calendar.firstDay(10_000, 1) * Times.DAY))
                ? time
                : Double.NaN;
    }

    /** What should be said of times that begin then. */
    List<String> notes(long first) {
        return calendar == Calendar.STANDARD && first < REFORM * Times.DAY
                ? Lists.concat(notes, List.of("Dates before 15 October 1582 are given in the Gregorian calendar too."))
                : notes;
    }

    /** As CDO counts: whole months by the calendar, and a fraction in the month that it falls in. A float only comes near a twelfth. */
    private static double monthsAfter(long origin, double count, Calendar calendar) {
        if (!(Math.abs(count) < 12 * 20_000)) {
            return Double.NaN;
        }
        double months = Math.abs(count - Math.rint(count)) < 1e-3 ? Math.rint(count) : count;
        int whole = (int) Math.floor(months);
        long start = calendar.plusMonths(origin, whole);
        return Math.rint((double) start + (months - whole) * (double) (calendar.plusMonths(origin, whole + 1) - start));
    }

    private static Calendar calendar(String stated, @Nullable Calendar asked) {
        String name = stated.toLowerCase(Locale.ROOT);
        Calendar calendar = switch (name) {
            case "" -> asked == null ? Calendar.STANDARD : asked;
            case "gregorian" -> Calendar.STANDARD;
            case "365_day", "no_leap" -> Calendar.NOLEAP;
            case "366_day" -> Calendar.ALL_LEAP;
            default ->
                Stream.of(Calendar.values())
                        .filter(known -> known.label().equals(name))
                        .findFirst()
                        .orElseThrow(() -> Unreadable.because(
                                "has the calendar " + Problem.quote(stated),
                                "Use standard, proleptic_gregorian, julian, noleap, all_leap or 360_day."));
        };
        if (asked != null && asked != calendar) {
            throw Problem.invalid(
                    "calendar",
                    "The NetCDF file says that its calendar is " + calendar.label() + ". Leave calendar out.");
        }
        return calendar;
    }

    private static double seconds(String name, Calendar calendar) {
        if (calendar == Calendar.DAYS_360 && name.matches("months?")) {
            return 30.0 * Times.DAY;
        }
        return switch (name) {
            case "nanoseconds" -> 1e-9;
            case "microseconds" -> 1e-6;
            case "milliseconds" -> 1e-3;
            case "seconds", "second", "secs", "sec", "s" -> 1;
            case "minutes", "minute", "mins", "min" -> 60;
            case "hours", "hour", "hrs", "hr", "h" -> 3600;
            case "days", "day", "d" -> Times.DAY;
            default ->
                throw Unreadable.because(
                        "counts its time in " + Problem.quote(name) + ", which are not read",
                        "Count it in seconds, minutes, hours, days, months or years.");
        };
    }

    /** In seconds, on the epoch's own clock. The standard calendar writes an early one as a Julian date. */
    private static double epoch(Matcher epoch, Calendar calendar, Variable variable) {
        int year = part(epoch, "year", 0);
        boolean julian = calendar == Calendar.STANDARD
                && calendar.firstDay(year, part(epoch, "month", 1)) + part(epoch, "day", 1) - 1 < REFORM;
        Calendar own = julian ? Calendar.JULIAN : calendar;
        double second = Double.parseDouble(Objects.requireNonNullElse(epoch.group("second"), "0"));
        if (second >= 61 || (own == Calendar.JULIAN && year < 1)) {
            throw badEpoch(variable);
        }
        return (double) (minuteOf(epoch, own, variable) + (julian ? JULIAN_LAG * Times.DAY : 0)) + second;
    }

    /** The start of the epoch's minute, as the date is written. */
    private static long minuteOf(Matcher epoch, Calendar calendar, Variable variable) {
        int year = part(epoch, "year", 0);
        int month = part(epoch, "month", 1);
        int day = part(epoch, "day", 1);
        int hour = part(epoch, "hour", 0);
        int minute = part(epoch, "minute", 0);
        if (month < 1
                || month > 12
                || day < 1
                || day > calendar.lengthOfMonth(year, month)
                || hour > 24
                || minute > 59) {
            throw badEpoch(variable);
        }
        return (calendar.firstDay(year, month) + day - 1) * Times.DAY + hour * 3600L + minute * 60L;
    }

    private static int part(Matcher epoch, String name, int fallback) {
        return epoch.group(name) == null ? fallback : Integer.parseInt(epoch.group(name));
    }

    private static Problem badEpoch(Variable variable) {
        return Unreadable.because(
                "has times in " + Problem.quote(variable.text("units")) + ", whose epoch is no date of its calendar",
                "Write it as in days since 1850-01-01.");
    }
}

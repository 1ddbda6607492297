package dev.tailwater.ingest.netcdf;

import dev.tailwater.ingest.record.TimeStyle;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The times of a coordinate whose units are "days since 1850-01-01" or the like, by section 4.4 of the CF conventions. */
record CfTime(Times times, Calendar calendar, List<String> notes) {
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

    /**
     * The first so many steps.
     *
     * @param asked the user's calendar, for a file that states none
     */
    static CfTime of(Variable variable, int steps, @Nullable Calendar asked, Budget budget) {
        Calendar calendar = calendar(variable.text("calendar"), asked);
        Matcher units = SINCE.matcher(variable.text("units"));
        Matcher epoch = EPOCH.matcher(units.matches() ? units.group(2) : "");
        if (!epoch.matches()) {
            throw badEpoch(variable);
        }
        List<String> notes = new ArrayList<>();
        int zone = (part(epoch, "hours", 0) * 3600 + part(epoch, "minutes", 0) * 60)
                * ("-".equals(epoch.group("sign")) ? -1 : 1);
        if (zone != 0) {
            notes.add("The epoch of the times has a zone, and they were put on UTC.");
        }
        double start = epoch(epoch, calendar, variable) - zone;
        double unit = seconds(units.group(1), calendar);
        double[] numbers = variable.numbers(budget);
        if (numbers.length < steps) {
            throw Unreadable.damaged("it has fewer times than steps");
        }
        double earliest = (double) (calendar.firstDay(1, 1) * Times.DAY);
        double latest = (double) (calendar.firstDay(10_000, 1) * Times.DAY);
        Times times = new Times(budget);
        for (int step = 0; step < steps; step++) {
            double time = Math.rint(start + numbers[step] * unit);
            if (!(time >= earliest && time < latest)) {
                throw Unreadable.because(
                        "has no time in the years 1 to 9999 at step " + (step + 1),
                        "Check the values and the units of " + Problem.quote(variable.name()) + ".");
            }
            times.add((long) time);
            if (!times.isRising()) {
                throw Unreadable.because(
                        "has times that do not rise, first at step " + (step + 1) + " ("
                                + new TimeStyle(TimeStyle.Resolution.DATE_TIME, calendar).format((long) time) + ")",
                        "Sort it by time and drop the repeated steps.");
            }
        }
        budget.reserve(-8L * numbers.length);
        if (calendar == Calendar.STANDARD && steps > 0 && times.get(0) < REFORM * Times.DAY) {
            notes.add("Dates before 15 October 1582 are given in the Gregorian calendar too.");
        }
        return new CfTime(times, calendar, notes);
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

    private static double seconds(String unit, Calendar calendar) {
        String name = unit.toLowerCase(Locale.ROOT);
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
                        "counts its time in " + Problem.quote(unit) + ", which have no fixed length in its calendar",
                        "Count it in seconds, minutes, hours or days.");
        };
    }

    /** In seconds, on the epoch's own clock. */
    private static double epoch(Matcher epoch, Calendar calendar, Variable variable) {
        int year = part(epoch, "year", 0);
        int month = part(epoch, "month", 1);
        int day = part(epoch, "day", 1);
        int hour = part(epoch, "hour", 0);
        int minute = part(epoch, "minute", 0);
        double second = Double.parseDouble(Objects.requireNonNullElse(epoch.group("second"), "0"));
        boolean julian = calendar == Calendar.STANDARD && calendar.firstDay(year, month) + day - 1 < REFORM;
        Calendar own = julian ? Calendar.JULIAN : calendar;
        boolean isDate = month >= 1 && month <= 12 && day >= 1 && day <= own.lengthOfMonth(year, month);
        if (!isDate || hour > 24 || minute > 59 || second >= 61 || (own == Calendar.JULIAN && year < 1)) {
            throw badEpoch(variable);
        }
        long days = own.firstDay(year, month) + day - 1 + (julian ? JULIAN_LAG : 0);
        return (double) (days * Times.DAY) + hour * 3600 + minute * 60 + second;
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

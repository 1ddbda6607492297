package dev.tailwater.functions.request;

import dev.tailwater.functions.option.OptionType;
import dev.tailwater.ingest.layout.TimeReader;
import dev.tailwater.ingest.text.Stamp;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Times;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The times of a series in a JSON request. A clock whose offset changes is put on its lowest offset, as in a file. */
final class InlineTimes {
    private static final Pattern CALENDAR_STEP =
            Pattern.compile("(?i)P(\\d{1,4})([YM])|(\\d{1,4}) ?(y|yr|years?|mo|months?)");

    private final Budget budget;
    private final Stamp stamp = new Stamp();
    private final Times written;
    private final Times universal;
    private int lowestOffset = Integer.MAX_VALUE;
    private int highestOffset = Integer.MIN_VALUE;
    private boolean clockVaries;
    private boolean years = true;

    InlineTimes(Budget budget) {
        this.budget = budget;
        this.written = new Times(budget);
        this.universal = new Times(budget);
    }

    static InlineTimes regular(String start, Object step, int count, Budget budget) {
        InlineTimes times = new InlineTimes(budget);
        long first = times.parse("series.start", start);
        Matcher calendar = CALENDAR_STEP.matcher(step.toString().strip());
        long months = 0;
        long seconds = 0;
        if (calendar.matches()) {
            int group = calendar.group(1) != null ? 1 : 3;
            months = Long.parseLong(calendar.group(group))
                    * (calendar.group(group + 1).toLowerCase(Locale.ROOT).startsWith("y") ? 12 : 1);
        } else {
            seconds = OptionType.span().parse("series.step", step);
        }
        if (months + seconds == 0) {
            throw Problem.invalid("series.step", "series.step must be longer than 0, such as 10min or 1d.");
        }
        times.years &= seconds == 0 && months % 12 == 0;
        LocalDateTime origin = LocalDateTime.ofEpochSecond(first, 0, ZoneOffset.UTC);
        long end = Times.startOfYear(10_000);
        for (int row = 0; row < count; row++) {
            long time = months == 0
                    ? first + row * seconds
                    : origin.plusMonths(row * months).toEpochSecond(ZoneOffset.UTC);
            if (time >= end) {
                throw Problem.invalid(
                        "series", "The series runs past the year 9999. Start it earlier, or check its step.");
            }
            times.written.add(time);
        }
        return times;
    }

    void add(String field, String text) {
        long time = parse(field, text);
        int offset = stamp.offset() == Stamp.NO_ZONE ? 0 : stamp.offset();
        if (stamp.offset() != Stamp.NO_ZONE) {
            lowestOffset = Math.min(lowestOffset, offset);
            highestOffset = Math.max(highestOffset, offset);
        }
        clockVaries |= written.size() > 0 && (time - written.get(0)) % Times.DAY != 0;
        written.add(time);
        universal.add(time - offset);
    }

    private long parse(String field, String text) {
        long time = text.length() > 64 ? TimeReader.NONE : TimeReader.iso(stamp, text);
        if (time == TimeReader.NONE) {
            throw Problem.invalid(
                    field,
                    Problem.quote(text) + " in " + field
                            + " is not a valid time. Write it in ISO 8601, such as 1995-01-31 or 1995-01-31T06:00.");
        }
        years &= stamp.form() == Stamp.Form.YEAR;
        return time;
    }

    boolean areYears() {
        return years;
    }

    Times finish() {
        if (highestOffset <= lowestOffset || !clockVaries) {
            return written;
        }
        Times standard = new Times(budget);
        for (int row = 0; row < universal.size(); row++) {
            standard.add(universal.get(row) + lowestOffset);
        }
        return standard;
    }
}

package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.record.Lists;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Times that are counted from an origin which the file states, as in "days since 1950-01-01", or as Julian dates.
 *
 * @param second of the origin, from its day's start
 * @param unit in seconds
 */
record TimeCount(String name, int year, int month, int day, double second, double unit) {
    private static final Pattern SINCE = Pattern.compile(
            "(?i)(?<!\\p{L})(day|hour|minute|second)s[ _](?:since|after|from)[ _](1[6-9]\\d\\d|2\\d{3})[-/](0?[1-9]|1[0-2])[-/](0?[1-9]|[12]\\d|3[01])"
                    + "(?:[T ](\\d\\d?):(\\d\\d))?(?!\\d)");
    private static final TimeCount MODIFIED_JULIAN = new TimeCount("modified Julian dates", 1858, 11, 17, 0, Times.DAY);
    private static final TimeCount JULIAN =
            new TimeCount("Julian dates", 1858, 11, 17, -2_400_000.5 * Times.DAY, Times.DAY);

    /** What a column's heading or unit says. Under a heading that only names a time, one line of the preamble may say it. */
    static Optional<TimeCount> of(Columns columns, int column) {
        if (!columns.isNumeric(column)) {
            return Optional.empty();
        }
        String heading = columns.heading(column);
        String key = columns.key(column);
        if (key.matches("mjd|modifiedjulian(date|day)")) {
            return Optional.of(MODIFIED_JULIAN);
        }
        if (key.matches("jd|julian(date|day)")
                && Arrays.stream(columns.at(column).numbers()).allMatch(number -> number > 2e6 && number < 3e6)) {
            return Optional.of(JULIAN);
        }
        Optional<TimeCount> own = only(List.of(heading, columns.unitCell(column)));
        return own.isPresent() || columns.role(column) != ColumnRole.TIME
                ? own
                : only(Lists.where(columns.preamble().lines(), line -> line.matches("(?i).*(time|date|unit).*")));
    }

    private static Optional<TimeCount> only(List<String> texts) {
        List<TimeCount> stated = texts.stream()
                .filter(text -> text.length() <= 400)
                .flatMap(text -> SINCE.matcher(text).results())
                .map(TimeCount::of)
                .distinct()
                .toList();
        return stated.size() == 1 ? Optional.of(stated.get(0)) : Optional.empty();
    }

    private static TimeCount of(MatchResult since) {
        IntUnaryOperator part = group -> since.group(group) == null ? 0 : Integer.parseInt(since.group(group));
        int second = 3600 * part.applyAsInt(5) + 60 * part.applyAsInt(6);
        long unit = switch (since.group(1).toLowerCase(Locale.ROOT)) {
            case "day" -> Times.DAY;
            case "hour" -> 3600;
            case "minute" -> 60;
            default -> 1;
        };
        return new TimeCount(
                since.group(), part.applyAsInt(2), part.applyAsInt(3), part.applyAsInt(4), second, (double) unit);
    }

    /** Seconds since 1970, on the calendar in which the count runs. */
    double time(double count, Calendar calendar) {
        return (double) ((calendar.firstDay(year, month) + day - 1) * Times.DAY) + second + count * unit;
    }
}

package dev.tailwater.ingest;

import dev.tailwater.stats.series.Times;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** How finely a record's times are written, in ISO 8601. */
public enum TimeStyle {
    YEAR,
    DATE,
    DATE_TIME;

    public String format(long time) {
        return switch (this) {
            case YEAR -> String.valueOf(10_000 + Times.date(time).getYear()).substring(1);
            case DATE -> Times.date(time).toString();
            case DATE_TIME ->
                LocalDateTime.ofEpochSecond(time, 0, ZoneOffset.UTC).toString();
        };
    }

    /** A span of seconds in ISO 8601, in days if it is whole days. */
    public static String span(long seconds) {
        return seconds > 0 && seconds % Times.DAY == 0
                ? "P" + seconds / Times.DAY + "D"
                : Duration.ofSeconds(seconds).toString();
    }
}

package dev.tailwater.support;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Series;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Small series for the tests of the statistics. */
public final class Rows {
    public static final long HOUR = 3600;

    private Rows() {}

    /** The time of a date such as 2001-03-01, or of a minute such as 2001-03-01T09:00. */
    public static long time(String text) {
        return LocalDateTime.parse(text.contains("T") ? text : text + "T00:00").toEpochSecond(ZoneOffset.UTC);
    }

    public static Series at(long[] times, double... values) {
        Series series = Series.empty(Calendar.STANDARD, Budget.unlimited());
        for (int row = 0; row < times.length; row++) {
            series.add(times[row], values[row]);
        }
        return series;
    }

    public static Series every(long step, String start, double... values) {
        return at(
                LongStream.iterate(time(start), time -> time + step)
                        .limit(values.length)
                        .toArray(),
                values);
    }

    /** Ones, from the start of 2001 at these multiples of a unit of time. */
    public static Series ones(long unit, IntStream multiples) {
        long[] times = multiples
                .mapToLong(multiple -> time("2001-01-01") + multiple * unit)
                .toArray();
        return at(times, DoubleStream.generate(() -> 1).limit(times.length).toArray());
    }
}

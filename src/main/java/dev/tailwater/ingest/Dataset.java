package dev.tailwater.ingest;

import dev.tailwater.problem.Warning;
import dev.tailwater.stats.series.Series;
import dev.tailwater.stats.series.Spacing;
import dev.tailwater.stats.series.Times;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One site's record, with an account of how it was read. */
public record Dataset(Content content, Summary summary, List<Warning> warnings) {

    /** What a record can be. */
    public sealed interface Content {}

    /**
     * Values that are already extracted, without the missing ones, in time order if they have times.
     *
     * @param given how many entries there were, missing ones included
     * @param sourceRows for each value, which of those it was
     * @param covariate read from a column of the file
     */
    public record Sample(
            double[] values,
            long @Nullable [] times,
            double @Nullable [] covariate,
            int given,
            int[] sourceRows,
            TimeStyle style)
            implements Content {

        public int @Nullable [] years() {
            return times == null
                    ? null
                    : Arrays.stream(times)
                            .mapToInt(time -> Times.date(time).getYear())
                            .toArray();
        }
    }

    /** Observations in time. */
    public record Observations(Series series, Spacing spacing, TimeStyle style) implements Content {}

    /** Return levels in rising order of period. */
    public record Table(double[] periods, double[] levels) implements Content {}

    /**
     * The {@code data} of a result.
     *
     * @param kind sample, series or table
     * @param layout the publisher's layout, if it was recognised
     * @param notes what was assumed or passed over
     */
    @RegisterForReflection
    public record Summary(
            String kind,
            int valid,
            int missing,
            @Nullable Double min,
            @Nullable Double max,
            @Nullable String maxTime,
            @Nullable String start,
            @Nullable String end,
            @Nullable String step,
            @Nullable String timeColumn,
            @Nullable String valueColumn,
            @Nullable String unit,
            @Nullable String layout,
            List<String> notes) {}
}

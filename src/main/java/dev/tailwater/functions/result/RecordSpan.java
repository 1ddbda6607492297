package dev.tailwater.functions.result;

import dev.tailwater.ingest.record.Dataset;
import io.quarkus.runtime.annotations.RegisterForReflection;
import org.jspecify.annotations.Nullable;

/**
 * What a summary says of the record behind some levels.
 *
 * @param unit that of the levels
 * @param years how many were fitted
 */
@RegisterForReflection
public record RecordSpan(
        @Nullable String unit,
        @Nullable Number years,
        @Nullable String start,
        @Nullable String end,
        @Nullable Double max,
        @Nullable String maxTime) {
    public static final RecordSpan UNKNOWN = new RecordSpan(null, null, null, null, null, null);

    public static RecordSpan of(Dataset.Summary data, @Nullable Number years) {
        return new RecordSpan(data.unit(), years, data.start(), data.end(), data.max(), data.maxTime());
    }

    /** With a sample's largest value, where the record's own are of another kind, as before a moving sum. */
    public RecordSpan withMaxOf(FitResult.Sample sample) {
        int[] top = sample.extremeRows(1, 1);
        return top.length == 0
                ? new RecordSpan(unit, years, start, end, null, null)
                : new RecordSpan(unit, years, start, end, sample.values()[top[0]], sample.time(top[0]));
    }
}

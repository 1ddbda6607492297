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
        Answers.Event top = sample.extremes(1, 1, values -> new double[] {Double.NaN}).stream()
                .findFirst()
                .orElse(null);
        return new RecordSpan(
                unit, years, start, end, top == null ? null : top.value(), top == null ? null : top.time());
    }
}

package dev.tailwater.ingest.record;

import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Season;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about a record's time. Null leaves a matter to the record.
 *
 * @param months those that are analysed
 * @param hasYears whether the record's length is given, so that it may be a list of peaks, which says nothing by its gaps
 */
public record TimeOptions(
        @Nullable Calendar calendar,
        @Nullable AbsentSteps absentSteps,
        Season months,
        boolean hasYears,
        TimeRange range) {
    /** What a step without a row is. */
    public enum AbsentSteps {
        MISSING,
        ZERO
    }
}

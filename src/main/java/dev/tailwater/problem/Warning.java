package dev.tailwater.problem;

import io.quarkus.runtime.annotations.RegisterForReflection;

/** A reason to doubt a result. The message gives the figure behind it and what to do. */
@RegisterForReflection
public record Warning(Code code, String message) {
    /** The kinds of warning. */
    public enum Code {
        SHORT_RECORD,
        LONG_EXTRAPOLATION,
        MISSING_VALUES,
        INCOMPLETE_BLOCKS,
        NO_MLE,
        HEAVY_TAIL,
        OUTLIER,
        POOR_FIT,
        DEPENDENT_PEAKS,
        TREND,
        TAIL_REJECTED,
        METHODS_DISAGREE,
        LEVEL_CAPPED,
        ALL_ZERO,
        UNEVEN_STEPS,
        DURATIONS_CROSS,
        NO_LIMIT,
        REPEATED_TIMES,
        SKIPPED_ROWS,
        BELOW_THRESHOLD,
        NEGATIVE_LEVEL,
        FEW_RESAMPLES,
        DOUBTFUL_READING;

        public Warning say(String message) {
            return new Warning(this, message);
        }
    }
}

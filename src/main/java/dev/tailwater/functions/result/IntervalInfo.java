package dev.tailwater.functions.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.stats.uncertainty.Resampling;
import io.quarkus.runtime.annotations.RegisterForReflection;
import org.jspecify.annotations.Nullable;

/**
 * How a result's limits were found.
 *
 * @param failed how many resamples had no estimate
 * @param thresholdChosenAgain whether the limits include the choice of threshold
 */
@RegisterForReflection
@JsonInclude(JsonInclude.Include.NON_NULL)
public record IntervalInfo(
        String method,
        double confidence,
        @Nullable String scheme,
        @Nullable Integer resamples,
        @Nullable Integer failed,
        @Nullable Boolean thresholdChosenAgain) {

    public static IntervalInfo of(LevelOptions.Interval method, double confidence) {
        return new IntervalInfo(OptionType.spell(method), confidence, null, null, null, null);
    }

    /** The equal-tailed limits of a posterior, unless none are asked for. */
    public static IntervalInfo credible(LevelOptions options) {
        return new IntervalInfo(
                options.hasLimits() ? "credible" : "none", options.confidence(), null, null, null, null);
    }

    /** For the interval asked for; the resampling counts only if that is a bootstrap. */
    public static IntervalInfo of(
            LevelOptions options, Resampling resampling, int failed, @Nullable Boolean thresholdChosenAgain) {
        if (!options.usesBootstrap()) {
            return of(options.interval(), options.confidence());
        }
        String scheme = OptionType.spell(resampling.scheme());
        return new IntervalInfo(
                "bootstrap", options.confidence(), scheme, resampling.resamples(), failed, thresholdChosenAgain);
    }

    public boolean hasLimits() {
        return !method.equals("none");
    }
}

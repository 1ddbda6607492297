package dev.tailwater.functions.peaks;

import dev.tailwater.problem.Problem;
import dev.tailwater.stats.fit.Estimator;
import dev.tailwater.stats.peaks.Rounding;
import dev.tailwater.stats.peaks.Selection;
import dev.tailwater.stats.peaks.ThresholdScan;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the threshold of {@code potAuto} is chosen.
 *
 * @param threshold one that is given, in the data's own sign
 * @param quantileStart null leaves the lowest candidate to the record
 */
record ThresholdRules(
        @Nullable Double threshold,
        @Nullable Double quantileStart,
        double quantileEnd,
        double quantileStep,
        int minExceedances,
        int testResamples,
        Selection selection) {
    static final double USUAL_START = 0.8;

    private static final double START_OF_SLOW_EVENTS = 0.5;
    private static final int MOST_CANDIDATES = 1000;

    double start(boolean slowEvents) {
        return Objects.requireNonNullElse(quantileStart, slowEvents ? START_OF_SLOW_EVENTS : USUAL_START);
    }

    /** The probabilities of the candidates. */
    double[] quantiles(boolean slowEvents) {
        double start = start(slowEvents);
        double steps = Math.floor((quantileEnd - start) / quantileStep + 1e-9);
        if (steps < 0) {
            throw PotOptions.QUANTILE_START.invalid(
                    "quantileStart is above quantileEnd. Lower the one or raise the other.");
        }
        if (steps >= MOST_CANDIDATES) {
            throw Problem.tooLarge("The scan would have over " + MOST_CANDIDATES + " candidates. Raise quantileStep.")
                    .about(PotOptions.QUANTILE_STEP.name());
        }
        return IntStream.rangeClosed(0, (int) steps)
                .mapToDouble(k -> Math.min(1, Math.rint((start + k * quantileStep) * 1e12) / 1e12))
                .toArray();
    }

    ThresholdScan.Rules ofScan(Estimator estimator, long seed, Rounding rounding) {
        Selection rule = threshold != null ? Selection.HIGHEST_P : selection;
        return new ThresholdScan.Rules(estimator, rule, minExceedances, testResamples, seed, rounding);
    }
}

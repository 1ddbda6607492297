package dev.tailwater.stats.maxima;

import static java.util.Objects.requireNonNull;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Draws;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.distribution.ChiSquared;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.stats.uncertainty.Replicates;
import dev.tailwater.stats.uncertainty.Significance;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/**
 * The likelihood-ratio test of a trend, or of any other predictors.
 *
 * @param flat the fit without the trend
 * @param sloped the fit with it, by the same estimator
 */
public record TrendDeviance(GevFit flat, GevFit sloped) {
    private static final int LONGEST_SAMPLE = 500;

    /** Twice the gain in the objective. */
    public double deviance() {
        double with = requireNonNull(sloped.optimum()).value();
        return Math.max(0, 2 * (with - requireNonNull(flat.optimum()).value()));
    }

    /** From the chi-squared distribution, which makes it somewhat too small on a short record. */
    public double pValue() {
        return ChiSquared.survival(deviance());
    }

    /** The chi-squared p-value after Bartlett's correction: the deviance over its mean in simulated flat records. */
    public double correctedPValue(Replicates replicates, Budget budget) {
        double[] truth = Objective.standard(flat.point()[Objective.SHAPE], sloped.point().length);
        Supplier<IntToDoubleFunction> workers = () -> {
            GevFitter with = sloped.fitter(LONGEST_SAMPLE);
            GevFitter without = flat.fitter(LONGEST_SAMPLE);
            double[] sample = with.likelihood().values();
            return i -> {
                with.simulate(truth, new Draws(replicates.seed(), Draws.Purpose.TREND, i));
                System.arraycopy(sample, 0, without.likelihood().values(), 0, sample.length);
                return without.refit(truth) && with.refit(without.point())
                        ? 2 * (with.value() - without.value())
                        : Double.NaN;
            };
        };
        return corrected(Order.sortedValid(replicates.run(workers, this::isClear, budget)), 0);
    }

    /** With the mean of some simulated deviances moved by so many of its standard errors. */
    private double corrected(double[] deviances, double errors) {
        double mean = Arrays.stream(deviances).average().orElse(1);
        return ChiSquared.survival(deviance()
                / Math.max(1, mean * (1 + errors * Math.sqrt(2.0 / Math.max(1, deviances.length)))));
    }

    private boolean isClear(double[] deviances) {
        return deviances.length >= 25
                && (corrected(deviances, 2.3) < Significance.LEVEL || corrected(deviances, -2.3) > Significance.LEVEL);
    }
}

package dev.tailwater.stats.peaks;

import dev.tailwater.stats.Draws;
import dev.tailwater.stats.distribution.Gpd;
import dev.tailwater.stats.distribution.Shape;
import dev.tailwater.stats.fit.Estimator;
import dev.tailwater.stats.fit.Likelihood;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.stats.fit.Optimum;
import dev.tailwater.stats.fit.Units;
import java.util.Arrays;
import java.util.Optional;

/**
 * A GPD fitted to the peaks over a threshold.
 *
 * @param excesses the peaks less the threshold, in rising order
 */
public record GpdFit(Estimator estimator, Gpd distribution, double[] excesses) {

    /** Empty if the estimator has no answer for these excesses. */
    public static Optional<GpdFit> of(double threshold, double[] sortedExcesses, Estimator estimator) {
        GpdFitter fitter = new GpdFitter(estimator);
        return fitter.fit(sortedExcesses, sortedExcesses.length)
                ? Optional.of(new GpdFit(estimator, new Gpd(threshold, fitter.scale(), fitter.shape()), sortedExcesses))
                : Optional.empty();
    }

    public int size() {
        return excesses.length;
    }

    /** −∞ if the fit's range leaves out a value. */
    public double logLikelihood() {
        return new Gpd(0, distribution.scale(), distribution.shape()).logLikelihood(excesses);
    }

    /**
     * The top of the likelihood, for a fit made by it. The unit of time is the mean wait for a peak, and the unit of
     * level the scale, so the top is at location 0 and log scale 0.
     *
     * @param withRate frees the location, which makes the rate a parameter too
     */
    public Optimum optimum(boolean withRate) {
        double[] values =
                Arrays.stream(excesses).map(y -> y / distribution.scale()).toArray();
        int free = estimator.free(Objective.SLOPES) & ~(withRate ? 0 : 1 << Objective.LOCATION);
        Units units = new Units(distribution.threshold(), distribution.scale());
        double[] point = {0, 0, distribution.shape()};
        return Optimum.at(Likelihood.ofExcesses(values, size()), point, free, units);
    }

    /** Fills {@code out} with the sorted excesses of a GPD of scale 1. */
    public static void simulate(double shape, Draws draws, double[] out, int size) {
        draws.sortedExponentials(out, size);
        for (int i = 0; i < size; i++) {
            out[i] = Shape.expand(shape, out[i]);
        }
    }
}

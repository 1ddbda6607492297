package dev.tailwater.stats.fit;

import dev.tailwater.stats.distribution.ChiSquared;

/** The test of a fit against one that lacks some of its parameters. By Wilks' theorem the deviance is chi-squared. */
public record LikelihoodRatio(double deviance, int degrees) {
    public static LikelihoodRatio of(MaximumLikelihood full, MaximumLikelihood nested, int degrees) {
        return new LikelihoodRatio(Math.max(0, 2 * (full.objective() - nested.objective())), degrees);
    }

    public double pValue() {
        return ChiSquared.survival(deviance, degrees);
    }
}

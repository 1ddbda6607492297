package dev.tailwater.stats.distribution;

/** A continuous distribution, described from its upper tail. */
public interface Distribution {
    double cumulativeProbability(double x);

    double survivalProbability(double x);

    double inverseSurvivalProbability(double probability);

    /** −∞ outside the range. */
    double logDensity(double x);

    default double logLikelihood(double[] sample) {
        double sum = 0;
        for (double x : sample) {
            sum += logDensity(x);
        }
        return sum;
    }
}

package dev.tailwater.stats.fit;

/**
 * The height of a likelihood at its peak.
 *
 * @param objective what was maximised: the log-likelihood, plus the logarithm of any prior
 */
public record MaximumLikelihood(double objective, double logLikelihood) {
    /** Akaike's information criterion, for so many free parameters. */
    public double aic(int parameters) {
        return 2 * (parameters - logLikelihood);
    }
}

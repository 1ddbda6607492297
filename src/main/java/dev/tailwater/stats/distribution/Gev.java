package dev.tailwater.stats.distribution;

/**
 * The generalised extreme value distribution, F(x) = exp(−(1 + ξ(x − μ)/σ)^(−1/ξ)) (Coles 2001, chapter 3). Shape 0
 * is Gumbel's.
 */
public record Gev(double location, double scale, double shape) implements Distribution {
    public Gev {
        Parameters.check(location, scale, shape);
    }

    /** The reduced (Gumbel) variate −ln(−ln F(x)). */
    public double variate(double x) {
        return Shape.reduce(shape, (x - location) / scale);
    }

    public double atVariate(double variate) {
        return location + scale * Shape.expand(shape, variate);
    }

    /** The reduced variate that is exceeded with the given probability. */
    public static double variateExceeded(double probability) {
        return -Math.log(-Math.log1p(-probability));
    }

    @Override
    public double cumulativeProbability(double x) {
        return Math.exp(-Math.exp(-variate(x)));
    }

    @Override
    public double survivalProbability(double x) {
        return -Math.expm1(-Math.exp(-variate(x)));
    }

    @Override
    public double inverseSurvivalProbability(double probability) {
        return atVariate(variateExceeded(probability));
    }

    @Override
    public double logDensity(double x) {
        double w = variate(x);
        return Double.isInfinite(w) ? Double.NEGATIVE_INFINITY : -Math.log(scale) - (1 + shape) * w - Math.exp(-w);
    }
}

package dev.tailwater.stats.distribution;

/**
 * The generalised Pareto distribution above a threshold u, 1 − F(x) = (1 + ξ(x − u)/σ)^(−1/ξ) (Coles 2001, chapter 4).
 * Shape 0 is the exponential.
 */
public record Gpd(double threshold, double scale, double shape) implements Distribution {
    public Gpd {
        Parameters.check(threshold, scale, shape);
    }

    /** The reduced (exponential) variate −ln(1 − F(x)). */
    public double variate(double x) {
        return x <= threshold ? 0 : Shape.reduce(shape, (x - threshold) / scale);
    }

    public double atVariate(double variate) {
        return threshold + scale * Shape.expand(shape, variate);
    }

    @Override
    public double cumulativeProbability(double x) {
        return -Math.expm1(-variate(x));
    }

    @Override
    public double survivalProbability(double x) {
        return Math.exp(-variate(x));
    }

    @Override
    public double inverseSurvivalProbability(double probability) {
        return atVariate(-Math.log(probability));
    }

    @Override
    public double logDensity(double x) {
        double w = variate(x);
        return x < threshold || Double.isInfinite(w) ? Double.NEGATIVE_INFINITY : -Math.log(scale) - (1 + shape) * w;
    }
}

package dev.tailwater.stats.distribution;

/** The two-parameter Weibull distribution, 1 − F(x) = exp(−(x/λ)^κ). Here {@code shape} is κ, not ξ. */
public record Weibull(double scale, double shape) implements Distribution {
    public Weibull {
        Parameters.check(0, scale, shape);
        if (shape <= 0) {
            throw new IllegalArgumentException("The shape must be above 0: " + shape);
        }
    }

    private double hazard(double x) {
        return x <= 0 ? 0 : Math.pow(x / scale, shape);
    }

    @Override
    public double cumulativeProbability(double x) {
        return -Math.expm1(-hazard(x));
    }

    @Override
    public double survivalProbability(double x) {
        return Math.exp(-hazard(x));
    }

    @Override
    public double inverseSurvivalProbability(double probability) {
        return scale * Math.pow(-Math.log(probability), 1 / shape);
    }

    @Override
    public double logDensity(double x) {
        return x <= 0
                ? Double.NEGATIVE_INFINITY
                : Math.log(shape / scale) + (shape - 1) * Math.log(x / scale) - hazard(x);
    }
}

package dev.tailwater.stats.distribution;

import dev.tailwater.stats.Elementary;

/**
 * The transform that gives the GEV and the GPD their shape: a Gumbel or exponential variate w becomes
 * z = (exp(ξw) − 1) / ξ. Both directions are continuous through ξ = 0.
 */
public final class Shape {
    /** Below this size of argument the series are exact to rounding, and above it exp − 1 loses under four digits. */
    private static final double SERIES_BELOW = 1e-3;

    private Shape() {}

    /** (exp(ξw) − 1) / ξ, without {@code expm1}, which is several times slower than {@code exp}. */
    public static double expand(double shape, double variate) {
        double a = shape * variate;
        if (shape == 0) {
            return variate;
        }
        return Math.abs(a) < SERIES_BELOW
                ? variate * (1 + a * (1.0 / 2 + a * (1.0 / 6 + a * (1.0 / 24 + a * (1.0 / 120)))))
                : (Elementary.exp(a) - 1) / shape;
    }

    /** ln(1 + ξz) / ξ, the inverse of {@link #expand}: −∞ below the range of z and +∞ above it. */
    public static double reduce(double shape, double standardised) {
        double a = shape * standardised;
        if (shape == 0) {
            return standardised;
        }
        if (Math.abs(a) < SERIES_BELOW) {
            return standardised * (1 - a * (1.0 / 2 - a * (1.0 / 3 - a * (1.0 / 4 - a * (1.0 / 5)))));
        }
        return Elementary.log(Math.max(0, 1 + a)) / shape;
    }

    /**
     * {@link #reduce} for a loop that sums it, which needs no more than an absolute error of 1e-12, and has no time to divide.
     *
     * @param inverse one over the shape
     */
    public static double reduce(double shape, double inverse, double standardised) {
        double base = 1 + shape * standardised;
        return Math.abs(inverse) < 1 / SERIES_BELOW && base > 0
                ? Elementary.log(base) * inverse
                : reduce(shape, standardised);
    }

    /** The first derivative of ln |expand| in ξ. */
    public static double logExpandSlope(double shape, double variate) {
        double a = shape * variate;
        return variate * (Math.abs(a) < 0.01 ? 0.5 + a / 12 - a * a * a / 720 : 1 / (1 - Elementary.exp(-a)) - 1 / a);
    }

    /** The second derivative of ln |expand| in ξ. */
    public static double logExpandCurvature(double shape, double variate) {
        double a = shape * variate;
        if (Math.abs(a) < 0.01) {
            return variate * variate * (1.0 / 12 - a * a / 240);
        }
        double decay = Elementary.exp(-Math.abs(a));
        return variate * variate * (1 / (a * a) - decay / ((1 - decay) * (1 - decay)));
    }
}

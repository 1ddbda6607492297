package dev.tailwater.stats.distribution;

import dev.tailwater.stats.Roots;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;

/**
 * The generalised extreme value distribution, F(x) = exp(−(1 + ξ(x − μ)/σ)^(−1/ξ)) (Coles 2001, chapter 3). Shape 0
 * is Gumbel's.
 */
public record Gev(double location, double scale, double shape) implements Distribution {
    public static final Family FAMILY = new OfShape("gev", "GEV", Double.NaN);
    public static final Family GUMBEL = new OfShape("gumbel", "Gumbel", 0);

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

    /** The GEVs of one shape, or for NaN of any. */
    private static final class OfShape extends Family {
        private static final double LN2 = Math.log(2);
        private static final double LN3 = Math.log(3);

        private final double only;

        OfShape(String name, String title, double only) {
            super(name, title, Variate.GUMBEL);
            this.only = only;
        }

        @Override
        public Distribution of(Parameters parameters) {
            return new Gev(parameters.location(), parameters.scale(), parameters.shape());
        }

        @Override
        public double lKurtosis(double lSkewness) {
            return matching(new LMoments(0, 1, lSkewness), Double.NaN)
                    .map(Parameters::shape)
                    .map(shape -> 6
                            + (5 * Shape.expand(shape, 2 * LN2) - 10 * Shape.expand(shape, LN3))
                                    / Shape.expand(shape, LN2))
                    .orElse(Double.NaN);
        }

        /** The L-skewness is 2(3^ξ − 1)/(2^ξ − 1) − 3 (Hosking 1990). */
        @Override
        public Optional<Parameters> matching(LMoments moments, double heldShape) {
            double skewness = moments.skewness();
            double held = Double.isNaN(only) ? heldShape : only;
            DoubleUnaryOperator excess =
                    trial -> 2 * Shape.expand(trial, LN3) / Shape.expand(trial, LN2) - 3 - skewness;
            double shape = Double.isNaN(held) ? Roots.ofRising(excess, 0, -50, 1, 1e-11) : held;
            if (!(shape < 1 && moments.l2() > 0)) {
                return Optional.empty();
            }
            double logGamma = Math.abs(shape) < 0.5 ? Gamma.logGamma1p(-shape) : Gamma.logGamma(1 - shape);
            double scale = moments.l2() / (Math.exp(logGamma) * Shape.expand(shape, LN2));
            return Optional.of(new Parameters(
                    moments.l1() - scale * (shape == 0 ? Gamma.GAMMA : Math.expm1(logGamma) / shape), scale, shape));
        }
    }
}

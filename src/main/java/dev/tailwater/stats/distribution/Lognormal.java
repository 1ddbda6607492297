package dev.tailwater.stats.distribution;

import dev.tailwater.stats.GaussLegendre;
import dev.tailwater.stats.Roots;
import java.util.Optional;
import org.apache.commons.numbers.gamma.Erf;

/**
 * The three-parameter lognormal distribution, whose level at F is μ + σ(exp(ξΦ⁻¹(F)) − 1) / ξ. Shape 0 is the normal, and a shape below 0 is a mirrored lognormal. It is Hosking's generalized normal, whose k is −ξ.
 */
public record Lognormal(double location, double scale, double shape) implements Distribution {
    public static final Family FAMILY = new Family("ln3", "lognormal", Variate.NORMAL) {

        @Override
        public Distribution of(Parameters parameters) {
            return new Lognormal(parameters.location(), parameters.scale(), parameters.shape());
        }

        /** A mirrored distribution has the same, and the integral reaches further into the upper tail. */
        @Override
        public double lKurtosis(double lSkewness) {
            return LMoments.kurtosisOf(this, Math.abs(lSkewness));
        }

        /** The L-scale is σ exp(ξ²/2) erf(ξ/2) / ξ. */
        @Override
        public Optional<Parameters> matching(LMoments moments, double heldShape) {
            double skewness = moments.skewness();
            double shape = Double.isNaN(heldShape)
                    ? Roots.ofRising(trial -> lSkewness(trial) - skewness, 2.05 * skewness, -8, 8, 1e-11)
                    : heldShape;
            if (Double.isNaN(shape) || !(moments.l2() > 0)) {
                return Optional.empty();
            }
            double ratio = Math.abs(shape) < 1e-8 ? Math.sqrt(Math.PI) : shape / Erf.value(shape / 2);
            double scale = moments.l2() * ratio * Math.exp(-shape * shape / 2);
            return Optional.of(new Parameters(moments.l1() - scale * Shape.expand(shape, shape / 2), scale, shape));
        }
    };

    public Lognormal {
        Parameters.check(location, scale, shape);
    }

    /** (1 − 12 T(ξ/√2, 1/√3)) / erf(ξ/2), with Owen's T written as its integral. */
    private static double lSkewness(double shape) {
        if (shape == 0) {
            return 0;
        }
        double integral = GaussLegendre.of(x -> Shape.expand(-(1 + x * x), shape * shape / 4), 0, 1 / Math.sqrt(3), 1);
        return 6 / Math.PI * integral / Erf.value(shape / 2);
    }

    private double variate(double x) {
        return Shape.reduce(shape, (x - location) / scale);
    }

    @Override
    public double cumulativeProbability(double x) {
        return Normal.survival(-variate(x));
    }

    @Override
    public double survivalProbability(double x) {
        return Normal.survival(variate(x));
    }

    @Override
    public double inverseSurvivalProbability(double probability) {
        return location + scale * Shape.expand(shape, Normal.exceeded(probability));
    }

    @Override
    public double logDensity(double x) {
        double z = variate(x);
        return Double.isInfinite(z) ? Double.NEGATIVE_INFINITY : Normal.logDensity(z) - shape * z - Math.log(scale);
    }
}

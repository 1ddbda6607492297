package dev.tailwater.stats.distribution;

import dev.tailwater.stats.Roots;
import java.util.Optional;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * Pearson's type III distribution: a gamma distribution with a given mean, standard deviation and skew γ. Skew 0 is the normal. Its range ends 2/γ standard deviations below the mean, which for γ below 0 is above it.
 */
public record Pearson3(double mean, double deviation, StandardGamma standard) implements Distribution {
    public static final Family FAMILY = new Family("pe3", "Pearson III", Variate.NORMAL) {

        @Override
        public Distribution of(Parameters parameters) {
            Parameters.check(parameters.location(), parameters.scale(), parameters.shape());
            return new Pearson3(parameters.location(), parameters.scale(), new StandardGamma(parameters.shape()));
        }

        @Override
        public double simulated(double shape, double variate) {
            return FrequencyFactors.at(shape, variate);
        }

        @Override
        public double lKurtosis(double lSkewness) {
            return LMoments.kurtosisOf(this, Math.abs(lSkewness));
        }

        /** With α = 4/γ², the L-scale is σ Γ(α + ½) / (Γ(α) √(πα)). */
        @Override
        public Optional<Parameters> matching(LMoments moments, double heldShape) {
            double skewness = moments.skewness();
            double skew = Double.isNaN(heldShape)
                    ? Roots.ofRising(trial -> lSkewness(trial) - skewness, 6 * skewness, -200, 200, 1e-10)
                    : heldShape;
            if (Double.isNaN(skew) || !(moments.l2() > 0)) {
                return Optional.empty();
            }
            double alpha = 4 / Math.max(skew * skew, 1e-15);
            return Optional.of(new Parameters(
                    moments.l1(), moments.l2() * Math.sqrt(Math.PI * alpha) * GammaRatio.delta(alpha, 0.5), skew));
        }
    };

    /** 6 I(1/3; α, 2α) − 3 with the sign of γ, or near 0 its series. */
    private static double lSkewness(double skew) {
        double alpha = 4 / (skew * skew);
        return Math.abs(skew) < 0.03
                ? skew / Math.sqrt(12 * Math.PI) * (1 + 11 * skew * skew / 864)
                : Math.copySign(6 * RegularizedBeta.value(1.0 / 3, alpha, 2 * alpha) - 3, skew);
    }

    @Override
    public double cumulativeProbability(double x) {
        return standard.below((x - mean) / deviation);
    }

    @Override
    public double survivalProbability(double x) {
        return standard.above((x - mean) / deviation);
    }

    @Override
    public double inverseSurvivalProbability(double probability) {
        return mean + deviation * standard.exceeded(probability);
    }

    @Override
    public double logDensity(double x) {
        return standard.logDensity((x - mean) / deviation) - Math.log(deviation);
    }
}

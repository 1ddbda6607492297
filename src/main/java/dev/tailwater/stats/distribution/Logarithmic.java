package dev.tailwater.stats.distribution;

import java.util.Optional;

/**
 * The distribution of positive values, from that of their base-10 logarithms.
 *
 * @param sign −1 if both the values and the logarithms are negated, as they are for minima
 */
public record Logarithmic(Distribution logarithms, int sign) implements Distribution {
    /** Log-Pearson III. Its parameters, L-moments and variate are those of the logarithms. */
    public static final Family PEARSON3 = new Family("lp3", "log-Pearson III", Variate.NORMAL) {

        @Override
        public Distribution of(Parameters parameters) {
            return of(parameters, 1);
        }

        @Override
        public Distribution of(Parameters parameters, int sign) {
            return new Logarithmic(Pearson3.FAMILY.of(parameters), sign);
        }

        @Override
        public Optional<Family> ofLogarithms() {
            return Optional.of(Pearson3.FAMILY);
        }

        @Override
        public Optional<Parameters> matching(LMoments moments, double heldShape) {
            return Pearson3.FAMILY.matching(moments, heldShape);
        }

        @Override
        public double lKurtosis(double lSkewness) {
            return Pearson3.FAMILY.lKurtosis(lSkewness);
        }

        @Override
        public double simulated(double shape, double variate) {
            return Pearson3.FAMILY.simulated(shape, variate);
        }
    };

    /** A value's logarithm, both times {@code sign}. Infinite for a value that is not above 0. */
    public static double logarithm(double value, int sign) {
        return sign * Math.log10(Math.max(0, sign * value));
    }

    /** The inverse of {@link #logarithm}. */
    public static double value(double logarithm, int sign) {
        return sign * Math.pow(10, sign * logarithm);
    }

    @Override
    public double cumulativeProbability(double x) {
        return logarithms.cumulativeProbability(logarithm(x, sign));
    }

    @Override
    public double survivalProbability(double x) {
        return logarithms.survivalProbability(logarithm(x, sign));
    }

    @Override
    public double inverseSurvivalProbability(double probability) {
        return value(logarithms.inverseSurvivalProbability(probability), sign);
    }

    @Override
    public double logDensity(double x) {
        return sign * x > 0
                ? logarithms.logDensity(logarithm(x, sign)) - Math.log(sign * x * Math.log(10))
                : Double.NEGATIVE_INFINITY;
    }
}

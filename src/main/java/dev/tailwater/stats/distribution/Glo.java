package dev.tailwater.stats.distribution;

import java.util.Optional;

/**
 * The generalised logistic distribution, whose level at F is μ + σ((F / (1 − F))^ξ − 1) / ξ. Shape 0 is the logistic.
 * Hosking's k, which the UK Flood Estimation Handbook uses, is −ξ.
 */
public record Glo(double location, double scale, double shape) implements Distribution {
    public static final Family FAMILY = new Family("glo", "generalised logistic", Variate.LOGISTIC) {

        @Override
        public Distribution of(Parameters parameters) {
            return new Glo(parameters.location(), parameters.scale(), parameters.shape());
        }

        @Override
        public double lKurtosis(double lSkewness) {
            return (1 + 5 * lSkewness * lSkewness) / 6;
        }

        /** The L-skewness is ξ, and the L-scale σπξ / sin(πξ). */
        @Override
        public Optional<Parameters> matching(LMoments moments, double heldShape) {
            double shape = Double.isNaN(heldShape) ? moments.skewness() : heldShape;
            if (!(Math.abs(shape) < 1 && moments.l2() > 0)) {
                return Optional.empty();
            }
            double angle = Math.PI * shape;
            double offset = Math.abs(angle) < 1e-3
                    ? Math.PI * angle / 6 * (1 + 7 * angle * angle / 60)
                    : Math.PI / Math.sin(angle) - 1 / shape;
            double scale = moments.l2() / (1 + shape * offset);
            return Optional.of(new Parameters(moments.l1() - scale * offset, scale, shape));
        }
    };

    public Glo {
        Parameters.check(location, scale, shape);
    }

    /** The reduced (logistic) variate ln(F / (1 − F)). */
    private double variate(double x) {
        return Shape.reduce(shape, (x - location) / scale);
    }

    @Override
    public double cumulativeProbability(double x) {
        return 1 / (1 + Math.exp(-variate(x)));
    }

    @Override
    public double survivalProbability(double x) {
        return 1 / (1 + Math.exp(variate(x)));
    }

    @Override
    public double inverseSurvivalProbability(double probability) {
        return location + scale * Shape.expand(shape, Variate.LOGISTIC.exceeded(probability));
    }

    @Override
    public double logDensity(double x) {
        double w = variate(x);
        return Double.isInfinite(w)
                ? Double.NEGATIVE_INFINITY
                : -Math.log(scale) - shape * w - Math.abs(w) - 2 * Math.log1p(Math.exp(-Math.abs(w)));
    }
}

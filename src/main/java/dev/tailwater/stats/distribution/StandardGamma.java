package dev.tailwater.stats.distribution;

import dev.tailwater.stats.Elementary;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * The gamma distribution of mean 0, variance 1 and skew γ, of either sign: Z = (γ/2)(G − α), where G is a gamma variate of shape α = 4/γ². It is continuous through γ = 0.
 */
public record StandardGamma(double skew) {
    /** Nearer to 0, G − α would lose digits, and expansions about the normal distribution are good to 1e-10. */
    private static final double NEARLY_NORMAL = 0.01;

    private double alpha() {
        return 4 / (skew * skew);
    }

    public double below(double z) {
        return above(-skew, -z);
    }

    public double above(double z) {
        return above(skew, z);
    }

    private static double above(double skew, double z) {
        double excess = skew * z / 2;
        if (Math.abs(z) > 1e150 || excess <= -1) {
            return z > 0 ? 0 : 1;
        }
        if (Math.abs(skew) >= NEARLY_NORMAL) {
            double alpha = 4 / (skew * skew);
            return skew > 0
                    ? RegularizedGamma.Q.value(alpha, alpha * (1 + excess))
                    : RegularizedGamma.P.value(alpha, alpha * (1 + excess));
        }
        // Temme's uniform expansion.
        double w = z * Math.sqrt(2 * curvature(excess));
        double eta = w * skew / 2;
        double correction = -1.0 / 3 + eta * (1.0 / 12 - eta * (2.0 / 135 - eta / 864)) - skew * skew / 2160;
        return Math.abs(w) > 38 ? (w > 0 ? 0 : 1) : Normal.survival(w) + Normal.density(w) * correction * skew / 2;
    }

    /** (a − ln(1 + a)) / a². */
    private static double curvature(double a) {
        return Math.abs(a) < 0.01
                ? 1.0 / 2 - a * (1.0 / 3 - a * (1.0 / 4 - a * (1.0 / 5 - a * (1.0 / 6 - a * (1.0 / 7 - a / 8)))))
                : (a - Math.log1p(a)) / (a * a);
    }

    /** ln Γ(α) less Stirling's formula. */
    private double stirlingError() {
        double alpha = alpha();
        double square = 1 / (alpha * alpha);
        return alpha > 12
                ? (1.0 / 12 - square * (1.0 / 360 - square * (1.0 / 1260 - square / 1680))) / alpha
                : LogGamma.value(alpha) - (alpha - 0.5) * Elementary.log(alpha) + alpha - Normal.LOG_ROOT_TWO_PI;
    }

    /** −∞ outside the range. */
    public double logDensity(double z) {
        double excess = skew * z / 2;
        return Math.abs(z) > 1e150 || excess <= -1
                ? Double.NEGATIVE_INFINITY
                : -z * z * curvature(excess) - Elementary.log(1 + excess) - stirlingError() - Normal.LOG_ROOT_TWO_PI;
    }

    /** The frequency factor K: the value that is exceeded with a probability. */
    public double exceeded(double probability) {
        double z = Normal.exceeded(probability);
        if (Math.abs(skew) < NEARLY_NORMAL) {
            // Cornish and Fisher's expansion.
            double square = z * z;
            return z
                    + skew
                            * ((square - 1) / 6
                                    + skew
                                            * (z * (square - 7) / 144
                                                    - skew
                                                            * (((3 * square + 7) * square - 16) / 6480
                                                                    - skew
                                                                            * z
                                                                            * ((9 * square + 256) * square - 433)
                                                                            / 622_080)));
        }
        boolean rare = probability < 0.5;
        double root = Math.max(0, 1 + skew * z / 6 - skew * skew / 36);
        return 2 / skew * (ratioAt(rare ? probability : 1 - probability, rare == (skew > 0), root * root * root) - 1);
    }

    /**
     * G/α where one tail of G has a probability. Either tail's logarithm is concave in ln G, so Halley's method converges, and from Wilson and Hilferty's approximation it takes about two steps.
     */
    private double ratioAt(double tail, boolean upper, double approximation) {
        if (tail == 0) {
            return upper ? Double.POSITIVE_INFINITY : 0;
        }
        double alpha = alpha();
        double logScale = Elementary.log(alpha) / 2 - Normal.LOG_ROOT_TWO_PI - stirlingError();
        double least = Elementary.exp((Elementary.log((upper ? 1 - tail : tail) * alpha) - logScale) / alpha - 1);
        if (least < 1e-17) {
            return least;
        }
        double ratio = Math.max(least, approximation);
        double reach = Math.min(1, Math.abs(skew));
        for (int steps = 0; steps < 200; steps++) {
            double reached = upper
                    ? RegularizedGamma.Q.value(alpha, alpha * ratio)
                    : RegularizedGamma.P.value(alpha, alpha * ratio);
            double slope =
                    (upper ? -1 : 1) * Elementary.exp(logScale + alpha * (Elementary.log(ratio) + 1 - ratio)) / reached;
            double newton = Elementary.log(tail / reached) / slope;
            double step = reached < Double.MIN_NORMAL
                    ? (upper ? -reach : reach)
                    : newton / Math.max(0.5, 1 + newton * (alpha * (1 - ratio) - slope) / 2);
            ratio *= Elementary.exp(Math.max(-reach, Math.min(reach, step)));
            if (Math.abs(step) < 2e-5 * reach) {
                return ratio;
            }
        }
        return Double.NaN;
    }
}

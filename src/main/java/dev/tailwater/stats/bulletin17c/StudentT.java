package dev.tailwater.stats.bulletin17c;

import dev.tailwater.stats.Elementary;
import dev.tailwater.stats.Roots;
import dev.tailwater.stats.distribution.Normal;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** The noncentral t distribution as PeakFQ has it: exact up to 20 degrees of freedom, and a normal approximation above. */
final class StudentT {
    static final double EXACT_UP_TO = 20;

    private StudentT() {}

    /** The probability of exceeding t. */
    static double survival(double t, double freedom, double noncentrality) {
        if (freedom > EXACT_UP_TO) {
            return Normal.survival(normalised(t, freedom, noncentrality));
        }
        if (Math.abs(normalised(t, freedom, noncentrality)) > 9) {
            return t > noncentrality ? 0 : 1;
        }
        return t >= 0 ? 1 - series(t, freedom, noncentrality) : series(-t, freedom, -noncentrality);
    }

    private static double normalised(double t, double freedom, double noncentrality) {
        return (t * (1 - 1 / (4 * freedom)) - noncentrality) / Math.sqrt(1 + t * t / (2 * freedom));
    }

    /** The distribution function at t of 0 or more: a Poisson mixture of incomplete beta functions. */
    private static double series(double t, double freedom, double delta) {
        double x = t * t / (t * t + freedom);
        double half = freedom / 2;
        double rate = delta * delta / 2;
        double complement = Elementary.exp(half * Elementary.log(freedom / (t * t + freedom)));
        double odd = RegularizedBeta.value(x, 0.5, half);
        double even = 1 - complement;
        double oddStep = 2 * complement * Math.sqrt(x / Math.PI) / GammaRatio.delta(half, 0.5);
        double evenStep = half * x * complement;
        double oddWeight = Elementary.exp(-rate);
        double evenWeight = oddWeight * delta * Math.sqrt(2 / Math.PI);
        double sum = 0;
        for (int j = 1; j <= rate + 7 * Math.sqrt(rate) + 8; j++) {
            sum += oddWeight * odd + evenWeight * even;
            odd -= oddStep;
            even -= evenStep;
            oddStep *= x * (j + half - 0.5) / (j + 0.5);
            evenStep *= x * (j + half) / (j + 1);
            oddWeight *= rate / j;
            evenWeight *= rate / (j + 0.5);
        }
        return Normal.survival(delta) + sum / 2;
    }

    /** The t for which ±t holds a probability, in the central distribution. */
    static double criticalValue(double confidence, double freedom) {
        double z = Normal.exceeded((1 - confidence) / 2);
        if (freedom > EXACT_UP_TO) {
            double shrink = 1 - 1 / (4 * freedom);
            return z / Math.sqrt(shrink * shrink - z * z / (2 * freedom));
        }
        return Roots.ofRising(
                t -> 1 - confidence - RegularizedBeta.value(freedom / (freedom + t * t), freedom / 2, 0.5),
                z * (1 + (z * z + 1) / (4 * freedom)),
                0,
                1e4,
                1e-9);
    }
}

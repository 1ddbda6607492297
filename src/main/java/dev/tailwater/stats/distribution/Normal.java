package dev.tailwater.stats.distribution;

import dev.tailwater.stats.Elementary;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution, with full relative accuracy in both tails. */
public final class Normal {
    /** ln √(2π). */
    public static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

    private static final double ROOT_TWO = 1.4142135623730951;

    private Normal() {}

    public static double survival(double z) {
        return Erfc.value(z / ROOT_TWO) / 2;
    }

    /** The value that is exceeded with a probability. */
    public static double exceeded(double probability) {
        return ROOT_TWO * InverseErfc.value(2 * probability);
    }

    /** The z for which ±z holds the given probability. */
    public static double criticalValue(double confidence) {
        return ROOT_TWO * Erf.erfInv(confidence);
    }

    public static double logDensity(double z) {
        return -z * z / 2 - LOG_ROOT_TWO_PI;
    }

    public static double density(double z) {
        return Elementary.exp(logDensity(z));
    }
}

package dev.tailwater.stats.distribution;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** The upper tail of the chi-squared distribution. A negative value, as rounding can make of a deviance, counts as 0. */
public final class ChiSquared {
    private ChiSquared() {}

    /** The chance that a variate with one degree of freedom exceeds {@code x}. */
    public static double survival(double x) {
        return Erf.erfc(Math.sqrt(Math.max(0, x) / 2));
    }

    /** The same for any degrees of freedom. */
    public static double survival(double x, int degrees) {
        return degrees == 1 ? survival(x) : Gamma.regularizedGammaQ(degrees / 2.0, Math.max(0, x) / 2);
    }
}

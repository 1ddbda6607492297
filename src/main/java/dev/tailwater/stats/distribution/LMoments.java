package dev.tailwater.stats.distribution;

import dev.tailwater.stats.GaussLegendre;
import dev.tailwater.stats.Order;
import java.util.Arrays;

/** The first four L-moments (Hosking 1990). No fit needs the fourth, which is NaN where it is not known. */
public record LMoments(double l1, double l2, double l3, double l4) {
    public LMoments(double l1, double l2, double l3) {
        this(l1, l2, l3, Double.NaN);
    }

    /** The unbiased estimates. */
    public static LMoments of(double[] sorted, int size) {
        double b0 = 0;
        double b1 = 0;
        double b2 = 0;
        double b3 = 0;
        double rank = 0;
        for (int i = 0; i < size; i++, rank++) {
            double once = sorted[i] * rank;
            double twice = once * (rank - 1);
            b0 += sorted[i];
            b1 += once;
            b2 += twice;
            b3 += twice * (rank - 2);
        }
        b0 /= size;
        b1 /= size * (size - 1.0);
        b2 /= size * (size - 1.0) * (size - 2.0);
        b3 /= size * (size - 1.0) * (size - 2.0) * (size - 3.0);
        return new LMoments(b0, 2 * b1 - b0, 6 * b2 - 6 * b1 + b0, 20 * b3 - 30 * b2 + 12 * b1 - b0);
    }

    /** Those of values in any order, taken about their median so that a far datum costs no digits. */
    public static LMoments of(double[] values) {
        double[] sorted = Order.sorted(values);
        double median = sorted[sorted.length / 2];
        Arrays.setAll(sorted, i -> sorted[i] - median);
        LMoments centred = of(sorted, sorted.length);
        return new LMoments(median + centred.l1, centred.l2, centred.l3, centred.l4);
    }

    /** The L-kurtosis of the family's member with this L-skewness, by integration over a normal variate. */
    static double kurtosisOf(Family family, double lSkewness) {
        return family.matching(new LMoments(0, 1, lSkewness), Double.NaN)
                .map(family::of)
                .map(law -> GaussLegendre.of(
                        z -> {
                            double p = Normal.survival(z);
                            return law.inverseSurvivalProbability(p)
                                    * (1 - p * (12 - p * (30 - 20 * p)))
                                    * Normal.density(z);
                        },
                        -7,
                        13,
                        8))
                .orElse(Double.NaN);
    }

    public double skewness() {
        return l3 / l2;
    }

    public double kurtosis() {
        return l4 / l2;
    }

    public double variation() {
        return l2 / l1;
    }
}

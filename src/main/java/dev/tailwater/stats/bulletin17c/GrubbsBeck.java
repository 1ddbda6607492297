package dev.tailwater.stats.bulletin17c;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Elementary;
import dev.tailwater.stats.GaussLegendre;
import dev.tailwater.stats.Roots;
import dev.tailwater.stats.distribution.Normal;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.apache.commons.numbers.gamma.LogBeta;

/**
 * The Multiple Grubbs-Beck test, which asks of each peak in the lower half how likely it is to lie so far below the larger ones, if all are normal.
 *
 * @param pValues that of the smallest peak first
 */
record GrubbsBeck(double[] pValues) {
    private static final double OUTWARD_LEVEL = 0.005;
    private static final double INWARD_LEVEL = 0.1;

    /** An order statistic's density is left out where it is under this share of its height. */
    private static final double NEGLIGIBLE = 1e-7;

    /** For ten or more logarithms in rising order. */
    static GrubbsBeck of(double[] sorted, Budget budget) {
        double[] pValues = new double[sorted.length / 2];
        double mean = 0;
        double squares = 0;
        for (int larger = 1; larger < sorted.length; larger++) {
            int rank = sorted.length - larger;
            double step = sorted[rank] - mean;
            mean += step / larger;
            squares += step * (sorted[rank] - mean);
            if (rank <= pValues.length) {
                budget.checkTime();
                double gap = sorted[rank - 1] - mean;
                pValues[rank - 1] =
                        squares > 0 ? pValue(gap / Math.sqrt(squares / (larger - 1)), rank, larger) : gap < 0 ? 0 : 1;
            }
        }
        return new GrubbsBeck(pValues);
    }

    /** How many peaks are low: up to the largest that is very unlikely, or the unbroken run of unlikely ones if that is longer. */
    int outliers() {
        int outward = pValues.length;
        while (outward > 0 && !(pValues[outward - 1] < OUTWARD_LEVEL)) {
            outward--;
        }
        int inward = 0;
        while (inward < pValues.length && pValues[inward] < INWARD_LEVEL) {
            inward++;
        }
        return Math.max(outward, inward);
    }

    /** Integrates over the normal order statistic of this rank, in pieces, since the t distribution changes its formula. */
    private static double pValue(double statistic, int rank, int larger) {
        int size = rank + larger;
        double constant = LogBeta.value(rank, larger + 1.0);
        DoubleUnaryOperator density = z -> {
            double tail = Normal.survival(Math.abs(z));
            return Elementary.exp((rank - 1) * Elementary.log(z < 0 ? tail : 1 - tail)
                    + larger * Elementary.log(z < 0 ? 1 - tail : tail)
                    + Normal.logDensity(z)
                    - constant);
        };
        double share = rank / (size + 1.0);
        double middle = -Normal.exceeded(share);
        double spread = Math.sqrt(share * (1 - share) / (size + 2)) / Normal.density(middle);
        double floor = NEGLIGIBLE * density.applyAsDouble(middle);
        double from = middle - 5 * spread;
        double to = middle + 4 * spread;
        while (density.applyAsDouble(from) > floor) {
            from -= spread / 2;
        }
        while (density.applyAsDouble(to) > floor) {
            to += spread / 2;
        }
        double panel = Math.min(4.5 * spread, 8 / Math.sqrt(size));
        double sum = 0;
        for (double end : pieces(from, to, larger)) {
            sum += GaussLegendre.of(
                    z -> density.applyAsDouble(z) * Above.of(z, larger).chanceBelow(statistic), from, end, (int)
                            Math.ceil((end - from) / panel + 1e-9));
            from = end;
        }
        return Math.max(0, Math.min(1, sum));
    }

    /** The ends of the stretches in which the degrees of freedom stay on one side of 20. They have one peak, near −2. */
    private static double[] pieces(double from, double to, int larger) {
        DoubleUnaryOperator excess = z -> Above.of(z, larger).freedom() - StudentT.EXACT_UP_TO;
        double[] edges = {from, Math.max(from, Math.min(to, -2)), to};
        return DoubleStream.concat(
                        IntStream.range(0, 2)
                                .filter(i -> excess.applyAsDouble(edges[i]) * excess.applyAsDouble(edges[i + 1]) < 0)
                                .mapToDouble(i -> Roots.between(excess, edges[i], edges[i + 1], 1e-4)),
                        DoubleStream.of(to))
                .toArray();
    }

    /**
     * So many standard normal values that all lie above z.
     *
     * @param freedom that of the chi-squared distribution that is most like their sample variance's
     */
    private record Above(double z, int count, double mean, double variance, double third, double freedom) {
        static Above of(double z, int count) {
            double mean = Normal.density(z) / Normal.survival(z);
            double raw2 = 1 + mean * z;
            double raw3 = mean * (2 + z * z);
            double raw4 = 3 * raw2 + mean * z * z * z;
            double variance = raw2 - mean * mean;
            double fourth = raw4 - mean * (4 * raw3 - mean * (6 * raw2 - 3 * mean * mean));
            return new Above(
                    z,
                    count,
                    mean,
                    variance,
                    raw3 - mean * (3 * raw2 - 2 * mean * mean),
                    2 * count / (fourth / (variance * variance) - 1 + 2 / (count - 1.0)));
        }

        /** The chance that (z − their mean) / their standard deviation is under the statistic. */
        double chanceBelow(double statistic) {
            double deviation = Math.sqrt(2 * variance / freedom) / GammaRatio.delta(freedom / 2, 0.5);
            double covariance = third / (2 * deviation * Math.sqrt(count * (count - 1.0)));
            double slope = covariance / (variance - deviation * deviation);
            double residual = variance / count - slope * covariance;
            return residual > 0
                    ? StudentT.survival(
                            -(statistic + slope) * Math.sqrt(variance / residual),
                            freedom,
                            (mean - slope * deviation - z) / Math.sqrt(residual))
                    : 1;
        }
    }
}

package dev.tailwater.stats.maxima;

import dev.tailwater.stats.Order;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.special.Gamma;

/** Whether groups of values differ in their ranks, as monthly maxima do where there are seasons. */
public final class KruskalWallis {
    private KruskalWallis() {}

    /** From the chi-squared distribution, with ties allowed for. NaN with one group, or if all values are equal. */
    public static double pValue(double[] values, int[] groups) {
        double[] ranks = Order.centredRanks(values);
        Map<Integer, double[]> sums = new TreeMap<>();
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            double rank = ranks[i] / 2;
            double[] sumAndCount = sums.computeIfAbsent(groups[i], group -> new double[2]);
            sumAndCount[0] += rank;
            sumAndCount[1]++;
            squares += rank * rank;
        }
        double between = sums.values().stream()
                .mapToDouble(group -> group[0] * group[0] / group[1])
                .sum();
        return sums.size() < 2 || squares == 0
                ? Double.NaN
                : Gamma.regularizedGammaQ((sums.size() - 1) / 2.0, (values.length - 1) * between / squares / 2);
    }
}

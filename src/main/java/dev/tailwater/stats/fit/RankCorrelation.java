package dev.tailwater.stats.fit;

import dev.tailwater.stats.Order;
import java.util.stream.IntStream;

/** How closely values go together, by their ranks. Ties share a rank. */
public final class RankCorrelation {
    private RankCorrelation() {}

    /** Spearman's, or 0 if either is constant. */
    public static double of(double[] first, double[] second) {
        double[] x = Order.centredRanks(first);
        double[] y = Order.centredRanks(second);
        double squares = dot(x, x) * dot(y, y);
        return squares > 0 ? dot(x, y) / Math.sqrt(squares) : 0;
    }

    private static double dot(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
    }

    /** The slope of each rank on the one before, which is their correlation since both have nearly the same spread. */
    public static double atLagOne(double[] values) {
        double[] ranks = Order.centredRanks(values);
        Line line = new Line();
        IntStream.range(1, ranks.length).forEach(i -> line.add(ranks[i - 1], ranks[i]));
        return line.slope();
    }
}

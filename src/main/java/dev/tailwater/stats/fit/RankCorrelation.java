package dev.tailwater.stats.fit;

import dev.tailwater.stats.Order;
import java.util.stream.IntStream;

/** How closely each value of a sequence follows the one before, by their ranks. Ties share a rank. */
public final class RankCorrelation {
    private RankCorrelation() {}

    /** The slope of each rank on the one before, which is their correlation since both have nearly the same spread. */
    public static double atLagOne(double[] values) {
        double[] ranks = Order.centredRanks(values);
        Line line = new Line();
        IntStream.range(1, ranks.length).forEach(i -> line.add(ranks[i - 1], ranks[i]));
        return line.slope();
    }
}

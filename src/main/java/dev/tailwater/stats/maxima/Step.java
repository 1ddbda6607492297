package dev.tailwater.stats.maxima;

import dev.tailwater.stats.Order;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The single step that best fits the ranks of a sequence, by least squares.
 *
 * @param before how many values come before it
 * @param beatsLine whether it fits better than a straight line does, after Schwarz's penalty for choosing its place
 */
public record Step(int before, boolean beatsLine) {
    private static final int FEWEST_ON_A_SIDE = 3;

    /** Of values in the order of their dates. */
    public static Step of(double[] sequence, double[] dates) {
        double[] ranks = Order.centredRanks(sequence);
        int size = ranks.length;
        double total = Arrays.stream(ranks).map(rank -> rank * rank).sum();
        double sum = 0;
        double byStep = 0;
        int before = size / 2;
        for (int count = 1; count <= size - FEWEST_ON_A_SIDE; count++) {
            sum += ranks[count - 1];
            double explained = sum * sum * size / count / (size - count);
            if (count >= FEWEST_ON_A_SIDE && explained > byStep) {
                byStep = explained;
                before = count;
            }
        }
        double middle = Arrays.stream(dates).average().orElseThrow();
        double product = IntStream.range(0, size)
                .mapToDouble(i -> (dates[i] - middle) * ranks[i])
                .sum();
        double byLine = product
                * product
                / Arrays.stream(dates)
                        .map(date -> (date - middle) * (date - middle))
                        .sum();
        return new Step(
                before, size * StrictMath.log((total - byLine) / (total - byStep)) > 1.5 * StrictMath.log(size));
    }
}

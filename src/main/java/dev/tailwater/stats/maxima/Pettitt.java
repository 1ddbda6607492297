package dev.tailwater.stats.maxima;

import dev.tailwater.stats.Order;

/**
 * Pettitt's (1979) rank test for a step in a sequence.
 *
 * @param before how many values come before the likeliest step
 * @param pValue his approximation, which errs on the large side
 */
public record Pettitt(int before, double pValue) {
    public static Pettitt of(double[] sequence) {
        double[] ranks = Order.centredRanks(sequence);
        double size = sequence.length;
        double sum = 0;
        double largest = 0;
        int before = 0;
        for (int i = 0; i < sequence.length; i++) {
            sum += ranks[i];
            if (Math.abs(sum) > largest) {
                largest = Math.abs(sum);
                before = i + 1;
            }
        }
        return new Pettitt(
                before, Math.min(1, 2 * StrictMath.exp(-6 * largest * largest / (size * size * (size + 1)))));
    }
}

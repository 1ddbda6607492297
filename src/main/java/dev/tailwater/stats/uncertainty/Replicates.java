package dev.tailwater.stats.uncertainty;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Order;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * How many samples a test simulates.
 *
 * @param stopsEarly whether it ends once its verdict is clear. Its p-value is then rougher
 */
public record Replicates(int most, boolean stopsEarly, long seed) {
    private static final int FIRST_BATCH = 12;

    /**
     * The figure of each replicate. The batches have fixed sizes, so threads cannot change where it stops.
     *
     * @param workers each thread's way from a replicate's number to its figure, which is NaN if it failed
     * @param isClear of the figures so far, in rising order and without the failed ones
     */
    public double[] run(Supplier<IntToDoubleFunction> workers, Predicate<double[]> isClear, Budget budget) {
        double[] figures = new double[most];
        int done = 0;
        while (done < most && (done == 0 || !isClear.test(Order.sortedValid(Arrays.copyOf(figures, done))))) {
            int first = done;
            done = stopsEarly ? Math.min(most, Math.max(FIRST_BATCH, done * 3 / 2)) : most;
            budget.forEach(done - first, () -> {
                IntToDoubleFunction worker = workers.get();
                return i -> figures[first + i] = worker.applyAsDouble(first + i);
            });
        }
        return Arrays.copyOf(figures, done);
    }
}

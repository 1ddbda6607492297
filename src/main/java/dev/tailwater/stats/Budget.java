package dev.tailwater.stats;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * What one computation may use.
 *
 * @param deadline the {@link System#nanoTime()} by which it must end
 * @param threads how many threads may share a loop
 * @param memory told of each large allocation beforehand; it may wait, or throw to refuse
 * @param abandoned whether nobody waits for the result any longer. It is asked often, from any thread
 */
public record Budget(long deadline, int threads, LongConsumer memory, BooleanSupplier abandoned) {
    /** Every core, and no limit that could be reached. */
    public static Budget unlimited() {
        return of(Duration.ofDays(365), Runtime.getRuntime().availableProcessors(), bytes -> {});
    }

    public static Budget of(Duration time, int threads, LongConsumer memory) {
        return new Budget(System.nanoTime() + time.toNanos(), threads, memory, () -> false);
    }

    /** The same budget, which also ends once the result is no longer wanted. */
    public Budget until(BooleanSupplier unwanted) {
        return new Budget(deadline, threads, memory, unwanted);
    }

    /** For a tight loop, since it costs less than a look at the clock. */
    public void checkWanted() {
        if (abandoned.getAsBoolean()) {
            throw new TooMuchWork();
        }
    }

    public void checkTime() {
        checkWanted();
        if (System.nanoTime() - deadline > 0) {
            throw new TooMuchWork();
        }
    }

    /** Announces an allocation; a negative count gives memory back. */
    public void reserve(long bytes) {
        if (bytes > 0) {
            checkWanted();
        }
        memory.accept(bytes);
    }

    /**
     * Runs indices 0 to {@code count - 1} in any order. Each thread asks {@code workers} once, so that a worker can
     * own its scratch arrays. What an index computes must not depend on those run before it.
     */
    public void forEach(int count, Supplier<IntConsumer> workers) {
        new ParallelLoop(this, count, workers).run();
    }
}

package dev.tailwater.functions.run;

import dev.tailwater.problem.Problem;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/**
 * Shares the heap between requests, so that they wait or are refused before it runs out.
 *
 * <p>A request takes what it needs from a common pool. If the pool cannot serve it, it queues for the one large lane,
 * which has most of the heap and never waits for anything else. Small requests never queue.
 */
public final class MemoryGate {
    private static final long FREE = 1 << 20;
    private static final int MOST_WAITING = 100;

    private final Platform platform;
    private final long poolBytes;
    private final long laneBytes;
    private final AtomicLong pooled = new AtomicLong();
    private final Semaphore lane = new Semaphore(1, true);

    public MemoryGate(long heapBytes, Platform platform) {
        this.platform = platform;
        this.poolBytes = heapBytes / 10;
        this.laneBytes = heapBytes * 68 / 100;
    }

    /** A request's account, which waits for at most so long. */
    public Account open(Duration patience) {
        return new Account(patience);
    }

    /** Takes the bytes that a request announces, and gives them all back on closing. */
    public final class Account implements LongConsumer, AutoCloseable {
        private final Duration patience;
        private long used;
        private long fromPool;
        private boolean inLane;
        private boolean refused;

        private Account(Duration patience) {
            this.patience = patience;
        }

        @Override
        public synchronized void accept(long bytes) {
            if (used + bytes > laneBytes) {
                refused = true;
                throw tooLarge();
            }
            used += bytes;
            long lacking = used - FREE - fromPool;
            if (inLane || lacking <= 0) {
                return;
            }
            long share = Math.max(lacking, FREE);
            if (fromPool + share <= poolBytes / 2
                    && pooled.getAndUpdate(taken -> taken + share <= poolBytes ? taken + share : taken) + share
                            <= poolBytes) {
                fromPool += share;
            } else {
                enterLane();
            }
        }

        private void enterLane() {
            try {
                inLane = lane.getQueueLength() < MOST_WAITING
                        && lane.tryAcquire(patience.toNanos(), TimeUnit.NANOSECONDS);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
            if (!inLane) {
                refused = true;
                throw Problem.of(
                        Problem.Code.BUSY,
                        "Other large records are using the memory. Send this one again in a minute.");
            }
            leavePool();
        }

        /** Whether the request ever asked for memory that it did not get. */
        synchronized boolean wasRefused() {
            return refused;
        }

        private void leavePool() {
            pooled.addAndGet(-fromPool);
            fromPool = 0;
        }

        @Override
        public synchronized void close() {
            leavePool();
            if (inLane) {
                inLane = false;
                lane.release();
            }
        }
    }

    Problem tooLarge() {
        return Problem.tooLarge(
                "The work needs more than the " + (laneBytes >> 20) + " MB of memory that one call may use."
                        + " Analyse fewer sites, rows or resamples at a time, or " + platform.moreMemory + ".");
    }
}

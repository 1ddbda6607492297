package dev.tailwater.stats;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A loop that its caller runs and idle pool threads join. The caller never waits for a pool thread to become free, so
 * a small request is not held up by a large one, and loops can nest.
 */
final class ParallelLoop {
    /** Before this much time has passed, the pace says more about warming up than about the work. */
    private static final long PACE_KNOWN_AFTER = TimeUnit.SECONDS.toNanos(1);

    private static @Nullable ThreadPoolExecutor pool;

    private final Budget budget;
    private final int count;
    private final int chunk;
    private final Supplier<IntConsumer> workers;
    private final AtomicInteger next = new AtomicInteger();
    private final long started = System.nanoTime();
    private volatile @Nullable Throwable failure;
    private int helping;
    private boolean closed;

    ParallelLoop(Budget budget, int count, Supplier<IntConsumer> workers) {
        this.budget = budget;
        this.count = count;
        this.workers = workers;
        this.chunk = Math.max(1, Math.min(32, count / (32 * budget.threads())));
    }

    /** Made on first use, because a native image is built on another machine than it runs on. */
    private static synchronized ThreadPoolExecutor pool(int helpers) {
        if (pool == null) {
            pool = new ThreadPoolExecutor(helpers, helpers, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                Thread thread = new Thread(task, "tailwater-compute");
                thread.setDaemon(true);
                return thread;
            });
        } else if (pool.getMaximumPoolSize() < helpers) {
            pool.setMaximumPoolSize(helpers);
            pool.setCorePoolSize(helpers);
        }
        return pool;
    }

    void run() {
        int helpers = Math.min(budget.threads(), count) - 1;
        if (helpers <= 0) {
            work();
        } else {
            ThreadPoolExecutor executor = pool(helpers);
            Runnable invitation = this::help;
            for (int i = 0; i < helpers; i++) {
                executor.execute(invitation);
            }
            work();
            for (int i = 0; i < helpers; i++) {
                executor.remove(invitation);
            }
            awaitHelpers();
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure instanceof Error error) {
            throw error;
        }
    }

    private void help() {
        synchronized (this) {
            if (closed) {
                return;
            }
            helping++;
        }
        work();
        synchronized (this) {
            helping--;
            notifyAll();
        }
    }

    private synchronized void awaitHelpers() {
        closed = true;
        while (helping > 0) {
            try {
                wait();
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                failure = new TooMuchWork();
                return;
            }
        }
    }

    private void work() {
        try {
            IntConsumer worker = null;
            for (int from; failure == null && (from = next.getAndAdd(chunk)) < count; ) {
                checkPace(from);
                if (worker == null) {
                    worker = workers.get();
                }
                for (int i = from, to = Math.min(count, from + chunk); i < to; i++) {
                    budget.checkWanted();
                    worker.accept(i);
                }
            }
        } catch (RuntimeException | Error thrown) {
            failure = thrown;
        }
    }

    /** Gives up early where, at twice the pace so far, the rest would still miss the deadline. */
    private void checkPace(int done) {
        long now = System.nanoTime();
        long elapsed = now - started;
        double needed = elapsed < PACE_KNOWN_AFTER || done == 0 ? 0 : 0.5 * elapsed * (count - done) / done;
        if (needed > (double) (budget.deadline() - now)) {
            throw new TooMuchWork();
        }
    }
}

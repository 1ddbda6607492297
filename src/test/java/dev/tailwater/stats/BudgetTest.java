package dev.tailwater.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BudgetTest {
    @Test
    void nestedLoopsRunEveryIndexOnce() {
        Budget budget = Budget.of(Duration.ofDays(1), 5, bytes -> {});
        java.util.concurrent.atomic.AtomicIntegerArray runs =
                new java.util.concurrent.atomic.AtomicIntegerArray(40_000);
        budget.forEach(
                40, () -> outer -> budget.forEach(1000, () -> inner -> runs.incrementAndGet(1000 * outer + inner)));
        assertThat(IntStream.range(0, runs.length()).map(runs::get).distinct()).containsExactly(1);
    }

    @Test
    void aWorkersFailureReachesTheCaller() {
        assertThatThrownBy(() -> Budget.of(Duration.ofDays(1), 3, bytes -> {})
                        .forEach(1000, () -> i -> Objects.checkIndex(i, 999)))
                .isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void aLoopPastItsDeadlineStops() {
        Budget late = Budget.of(Duration.ofSeconds(-1), 2, bytes -> {});
        assertThatThrownBy(() -> late.forEach(10, () -> i -> {})).isInstanceOf(TooMuchWork.class);
    }

    @Test
    void aSmallLoopDoesNotWaitForThreadsThatALargeOneHolds() throws Exception {
        CountDownLatch held = new CountDownLatch(2);
        CompletableFuture<Void> release = new CompletableFuture<>();
        Budget budget = Budget.of(Duration.ofDays(1), 2, bytes -> {});
        CompletableFuture<Void> large = CompletableFuture.runAsync(() -> budget.forEach(2, () -> i -> {
            held.countDown();
            release.join();
        }));
        held.await();
        AtomicInteger done = new AtomicInteger();
        budget.forEach(100, () -> i -> done.incrementAndGet());
        assertThat(done).hasValue(100);
        assertThat(large).isNotDone();
        release.complete(null);
        large.join();
    }

    @Test
    void aWorkersErrorReachesTheCallerToo() {
        assertThatThrownBy(() -> Budget.unlimited().forEach(10, () -> i -> {
                    throw new OutOfMemoryError("none left");
                }))
                .isInstanceOf(OutOfMemoryError.class);
    }

    @Test
    void anInterruptedCallerStopsWaitingForOtherThreads() {
        Thread caller = Thread.currentThread();
        CompletableFuture<Void> joined = new CompletableFuture<>();
        CompletableFuture<Void> release = new CompletableFuture<>();
        try {
            assertThatThrownBy(() -> Budget.of(Duration.ofDays(1), 2, bytes -> {})
                            .forEach(2, () -> i -> {
                                if (Thread.currentThread().equals(caller)) {
                                    joined.join();
                                    caller.interrupt();
                                } else {
                                    joined.complete(null);
                                    release.join();
                                }
                            }))
                    .isInstanceOf(TooMuchWork.class);
            assertThat(Thread.interrupted()).isTrue();
        } finally {
            release.complete(null);
        }
    }
}

package dev.tailwater.stats;

import java.util.concurrent.atomic.AtomicLong;

/** Memory that one step of a computation needs only meanwhile. Closing gives back all that the step announced. */
public final class Loan implements AutoCloseable {
    private final Budget lender;
    private final AtomicLong borrowed = new AtomicLong();

    public Loan(Budget lender) {
        this.lender = lender;
    }

    public Budget budget() {
        return new Budget(
                lender.deadline(),
                lender.threads(),
                bytes -> {
                    lender.reserve(bytes);
                    borrowed.addAndGet(bytes);
                },
                lender.abandoned());
    }

    /** Leaves what was announced so far with the lender, since it stays in use. */
    public void keep() {
        borrowed.set(0);
    }

    @Override
    public void close() {
        lender.reserve(-borrowed.getAndSet(0));
    }
}

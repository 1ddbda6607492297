package dev.tailwater.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class LoanTest {
    private final AtomicLong held = new AtomicLong();
    private final Budget budget = Budget.of(Duration.ofMinutes(1), 1, held::addAndGet);

    @Test
    void whatWasBorrowedIsGivenBackUnlessItIsKept() {
        try (Loan loan = new Loan(budget)) {
            loan.budget().reserve(70);
            loan.keep();
            loan.budget().reserve(500);
            assertThat(held).hasValue(570);
        }
        assertThat(held).hasValue(70);
    }
}

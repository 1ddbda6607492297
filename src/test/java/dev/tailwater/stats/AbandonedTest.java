package dev.tailwater.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class AbandonedTest {
    private final AtomicInteger done = new AtomicInteger();
    private final Budget budget = Budget.of(Duration.ofDays(1), 2, bytes -> {}).until(() -> done.get() >= 10);

    @Test
    void aLoopStopsAtTheNextIndexOfEachThreadAndSoDoesOneWithinALoan() {
        try (Loan loan = new Loan(budget)) {
            assertThatThrownBy(() -> loan.budget().forEach(100_000, () -> index -> done.incrementAndGet()))
                    .isInstanceOf(TooMuchWork.class);
        }

        assertThat(done.get()).isBetween(10, 11);
        assertThatThrownBy(budget::checkTime).isInstanceOf(TooMuchWork.class);
        assertThatThrownBy(() -> budget.reserve(1)).isInstanceOf(TooMuchWork.class);
    }

    @Test
    void workThatIsStillWantedRunsToItsEnd() {
        budget.forEach(9, () -> index -> done.incrementAndGet());

        assertThat(done).hasValue(9);
    }
}

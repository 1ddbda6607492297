package dev.tailwater.functions.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tailwater.problem.Problem;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class MemoryGateTest {
    private static final long MB = 1 << 20;

    private final MemoryGate gate = new MemoryGate(500 * MB, Platform.LOCAL);

    private static void assertRefused(Runnable request, Problem.Code code) {
        assertThatThrownBy(request::run)
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.code()).isEqualTo(code));
    }

    @Test
    void aRequestThatCouldNeverFitIsTooLarge() {
        assertRefused(() -> gate.open(Duration.ZERO).accept(400 * MB), Problem.Code.TOO_LARGE);
    }

    @Test
    void largeRequestsTakeTurnsWhileSmallOnesPass() {
        MemoryGate.Account first = gate.open(Duration.ZERO);
        first.accept(200 * MB);
        gate.open(Duration.ZERO).accept(10 * MB);
        assertRefused(() -> gate.open(Duration.ZERO).accept(200 * MB), Problem.Code.BUSY);
        CompletableFuture<Void> patient = CompletableFuture.runAsync(
                () -> gate.open(Duration.ofMinutes(1)).accept(200 * MB));
        assertThat(patient).isNotDone();
        first.close();
        assertThat(patient).succeedsWithin(Duration.ofMinutes(1));
    }
}

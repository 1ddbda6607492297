package dev.tailwater.stats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class RootsTest {
    @Test
    void aCloseLikenessSparesCallsOfTheFunction() {
        AtomicInteger calls = new AtomicInteger();
        DoubleUnaryOperator counted = x -> {
            calls.incrementAndGet();
            return Math.exp(x) - 20;
        };
        assertEquals(Math.log(20), Roots.ofRising(counted, x -> Math.exp(x) - 20.2, 0, -50, 50, 1e-9), 1e-9);
        assertTrue(calls.get() <= 4, calls + " calls");
    }

    @Test
    void aMisleadingLikenessChangesNoRoot() {
        List<DoubleUnaryOperator> likenesses =
                List.of(x -> Double.NaN, x -> 1, x -> -x, x -> x + 40, x -> 1e-12 * x, x -> 1e15 * x, Math::signum);
        for (DoubleUnaryOperator rough : likenesses) {
            assertEquals(3, Roots.ofRising(x -> Math.tanh(x - 3), rough, 0.1, -50, 50, 1e-9), 1e-9);
            assertEquals(3, Roots.ofRising(x -> x < 3 ? -1 : 1, rough, 0.1, -50, 50, 1e-9), 1e-8);
        }
    }

    @Test
    void aRootOutsideTheBoundsIsNotFound() {
        assertEquals(Double.NaN, Roots.ofRising(x -> x - 60, x -> x - 40, 0, -50, 50, 1e-9));
    }

    @Test
    void endsOfOneSignGiveNoRoot() {
        assertEquals(Math.sqrt(2), Roots.between(x -> x * x - 2, 3, 0, 1e-12), 1e-12);
        assertEquals(Double.NaN, Roots.between(x -> x * x - 2, 2, 3, 1e-12));
    }
}

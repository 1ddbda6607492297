package dev.tailwater.stats.fit;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class NewtonTest {
    private static final int ALL = 0b111;

    /** Less half the squared distance from a top. */
    private static Objective hill(double... top) {
        return (point, gradient, hessian) -> {
            Arrays.setAll(gradient, i -> top[i] - point[i]);
            Arrays.setAll(hessian, i -> i % 4 == 0 ? -1 : 0);
            return -Arrays.stream(gradient).map(slope -> slope * slope).sum() / 2;
        };
    }

    private final Newton newton = new Newton(3);
    private final double[] point = new double[3];

    @Test
    void climbsInTheFreeSlotsAlone() {
        assertThat(newton.maximise(hill(7, 2, 0.9), point, 0b101, Newton.EXACT)).isEqualTo(Newton.Outcome.PEAK);
        assertThat(point).containsExactly(new double[] {7, 0, 0.9}, within(1e-12));
        assertThat(newton.value()).isCloseTo(-2, within(1e-12));
    }

    @Test
    void stopsTheShapeAtItsBoundAndStillFitsTheRest() {
        assertThat(newton.maximise(hill(7, 2, -5), point, ALL, Newton.EXACT)).isEqualTo(Newton.Outcome.BOUND);
        assertThat(point).containsExactly(new double[] {7, 2, Newton.MIN_SHAPE}, within(1e-12));
    }

    @Test
    void failsWhereItStoodIfEveryStepIsImpossible() {
        Objective ledge = (at, gradient, hessian) ->
                at[0] > 0 ? NEGATIVE_INFINITY : hill(2, 0, 0).evaluate(at, gradient, hessian);
        assertThat(newton.maximise(ledge, point, ALL, Newton.EXACT)).isEqualTo(Newton.Outcome.FAILED);
        assertThat(point).containsOnly(0);
        assertThat(newton.value()).isEqualTo(-2);
    }
}

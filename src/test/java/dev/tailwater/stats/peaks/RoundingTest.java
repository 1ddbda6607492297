package dev.tailwater.stats.peaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.stats.fit.Estimator;
import dev.tailwater.support.Synthetic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundingTest {
    private static final Rounding WHOLE = new Rounding(1);

    private static GpdFit exponential(double... excesses) {
        return GpdFit.of(10, excesses, new Estimator(Estimator.Method.MLE, 0)).orElseThrow();
    }

    @Test
    void isCoarseOnlyWithTiesAndAGapOverATenthOfTheMeanExcess() {
        assertThat(Rounding.of(new double[] {0.1, 0.2, 2, 2, 4, 8}, 1)).isEqualTo(new Rounding(2));
        assertThat(Rounding.of(new double[] {1, 1, 2, 4, 8}, 1)).isEqualTo(Rounding.NONE);
        assertThat(Rounding.of(new double[] {2, 2, 4, 80}, 1)).isEqualTo(Rounding.NONE);
        assertThat(Rounding.of(new double[] {2, 2, 2}, 1)).isEqualTo(Rounding.NONE);
    }

    @ParameterizedTest
    @CsvSource({"2, 2.5", "2.9, 2.5", "3, 4", "0, 0", "5, 5"})
    void aThresholdMovesMidwayBetweenTheValuesThatItParts(double threshold, double moved) {
        double[] sorted = {1, 2, 2, 3, 5};
        assertThat(WHOLE.move(sorted, threshold)).isEqualTo(moved);
        assertThat(Rounding.NONE.move(sorted, threshold)).isEqualTo(threshold);
    }

    @Test
    void simulatedExcessesGoToTheMiddleOfTheirUnit() {
        double[] excesses = {0.01, 0.49, 0.5, 1.7, 9};
        WHOLE.apply(excesses, 4, 2);
        assertThat(excesses).containsExactly(0.25, 0.25, 0.75, 1.75, 9);
    }

    /** The fitted scale is the mean excess, 1.5. */
    @Test
    void tiesAreSpreadEvenlyInProbabilityWithinTheirUnit() {
        double[] spread = WHOLE.spread(exponential(0.5, 0.5, 1.5, 3.5)).excesses();
        assertThat(Synthetic.map(spread, Math::floor)).containsExactly(0, 0, 1, 3);
        assertThat(Synthetic.map(spread, excess -> Math.expm1(-(excess % 1) / 1.5) / Math.expm1(-1 / 1.5)))
                .containsExactly(new double[] {0.25, 0.75, 0.5, 0.5}, within(1e-9));
    }

    @Test
    void aFitOverAThresholdThatIsNotMidwayIsLeftAlone() {
        GpdFit fit = exponential(1, 1, 2, 4);
        assertThat(WHOLE.spread(fit)).isSameAs(fit);
    }
}

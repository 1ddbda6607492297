package dev.tailwater.stats.bulletin17c;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailwater.support.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TruncatedTest {
    @Test
    void halfANormalHasItsKnownMoments() {
        Truncated half = Truncated.of(new Moments(5, 4, 0), 5, POSITIVE_INFINITY, 4);
        double mean = Math.sqrt(2 / Math.PI);
        assertThat(half.probability()).isCloseTo(0.5, within(1e-14));
        assertThat(half.powers()).containsExactly(new double[] {1, mean, 1, 2 * mean, 3}, within(1e-13));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 7, 90})
    void anExponentialHasNoMemory(double level) {
        Truncated tail = Truncated.of(new Moments(3, 9, 2), level, POSITIVE_INFINITY, 3);
        assertThat(tail.probability()).isCloseTo(Math.exp(-level / 3), withinPercentage(1e-9));
        assertThat(tail.about(level)).containsExactly(new double[] {3, 2 * 9, 6 * 27}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"negative, -0.7, -1.5, 0.4", "nearlyNormal, 0.001, 0.5, 3", "tail, 0.5, -Infinity, -1"})
    void agreesWithSciPysQuadrature(String name, double skew, double lower, double upper) {
        double[] expected = Samples.reference("bulletin17c", "truncated." + name);
        Truncated part = Truncated.of(new Moments(10, 4, skew), 10 + 2 * lower, 10 + 2 * upper, 6);
        assertThat(part.probability()).isCloseTo(expected[0], within(1e-8));
        for (int k = 1; k <= 6; k++) {
            assertThat(part.powers()[k]).isCloseTo(expected[k], withinPercentage(1e-4));
        }
    }

    @Test
    void aVeryNarrowRangeIsItsMiddle() {
        assertThat(Truncated.of(new Moments(0, 1, 0.3), 2 - 1e-7, 2 + 1e-7, 3).about(0))
                .containsExactly(new double[] {2, 4, 8}, within(1e-12));
    }

    @Test
    void aRangeBeyondTheBoundIsItsNearerEnd() {
        Truncated below = Truncated.of(new Moments(3, 9, 2), NEGATIVE_INFINITY, -2, 3);
        assertThat(below.probability()).isZero();
        assertThat(below.about(0)).containsExactly(new double[] {-2, 4, -8}, within(1e-12));
    }
}

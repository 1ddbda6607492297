package dev.tailwater.stats.bulletin17c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MomentsTest {
    /** A skew of 2 makes Pearson III an exponential distribution, here of mean 3. */
    private static final Moments EXPONENTIAL = new Moments(3, 9, 2);

    @Test
    void theRawMomentsOfAnExponentialAreFactorials() {
        double[] raw = {3, 2 * 9, 6 * 27};
        assertThat(EXPONENTIAL.raw()).containsExactly(raw);
        assertThat(Moments.ofRaw(raw)).isEqualTo(EXPONENTIAL);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9, 0.5, 0.01, 1e-6})
    void theLevelsOfAnExponentialAreLogarithms(double probability) {
        assertThat(EXPONENTIAL.exceeded(probability)).isCloseTo(-3 * Math.log(probability), within(1e-8));
        assertThat(EXPONENTIAL.withSkew(-2).exceeded(probability))
                .isCloseTo(6 + 3 * Math.log1p(-probability), within(1e-8));
    }

    @Test
    void theDistanceIsTheLargestChange() {
        assertThat(EXPONENTIAL.distance(new Moments(7, 8, 1))).isEqualTo(4);
        assertThat(EXPONENTIAL.distance(new Moments(2, 14, 1))).isEqualTo(5);
        assertThat(EXPONENTIAL.distance(new Moments(2, 8, 5))).isEqualTo(3);
    }
}

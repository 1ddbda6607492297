package dev.tailwater.stats.bulletin17c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.support.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudentTTest {
    @Test
    void upToTwentyDegreesTheNoncentralTailIsSciPys() {
        double[] rows = Samples.reference("bulletin17c", "noncentralT");
        for (int i = 0; i < rows.length; i += 4) {
            assertThat(StudentT.survival(rows[i], rows[i + 1], rows[i + 2]))
                    .as("t %s, freedom %s, noncentrality %s", rows[i], rows[i + 1], rows[i + 2])
                    .isCloseTo(rows[i + 3], within(1e-9));
        }
    }

    /** At t = 10 and 50 degrees, the normal variate is (10 · (1 − 1/200) − δ) / √(1 + 100/100). */
    @Test
    void aboveTwentyDegreesItIsTheNormalApproximation() {
        assertThat(StudentT.survival(10, 50, 9.95 - Math.sqrt(2) * 1.959963985)).isCloseTo(0.025, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-30, -1, 0, 0.2, 4})
    void oneDegreeOfFreedomIsCauchys(double t) {
        assertThat(StudentT.survival(t, 1, 0)).isCloseTo(0.5 - Math.atan(t) / Math.PI, within(1e-12));
    }

    @Test
    void farFromTheNoncentralityTheTailIsAllOrNothing() {
        assertThat(StudentT.survival(1, 10, 40)).isOne();
        assertThat(StudentT.survival(1, 10, -40)).isZero();
    }

    @Test
    void theCriticalValuesAreSciPys() {
        double[] expected = Samples.reference("bulletin17c", "criticalT");
        assertThat(StudentT.criticalValue(0.9, 5)).isCloseTo(expected[0], within(1e-7));
        assertThat(StudentT.criticalValue(0.9, 12.5)).isCloseTo(expected[1], within(1e-7));
        assertThat(StudentT.criticalValue(0.9, 20)).isCloseTo(expected[2], within(1e-7));
        assertThat(StudentT.criticalValue(0.9, 40)).isCloseTo(expected[3], within(1e-3));
    }
}

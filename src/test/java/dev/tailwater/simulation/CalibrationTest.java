package dev.tailwater.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small seeded versions of the studies. Each bound is the target less three standard errors of the simulation. */
class CalibrationTest {
    private static double noise(double percent, int samples) {
        return 3 * Math.sqrt(percent * (100 - percent) / samples);
    }

    @ParameterizedTest
    @CsvSource({"30, 0.2", "50, -0.2"})
    void gevIntervalsHold(int size, double shape) {
        Coverage coverage = Studies.gev(600, size, shape, "fitGev", "resamples", 300);
        assertThat(coverage.covered()).isCloseTo(95, within(noise(95, 600)));
        assertThat(coverage.unbounded()).isLessThan(5);
    }

    @Test
    void theUsualBootstrapIsSeenToFallShort() {
        assertThat(Studies.gev(
                                400,
                                30,
                                0.1,
                                "bootstrapCI",
                                "analysis",
                                "fitGev",
                                "scheme",
                                "resample",
                                "resamples",
                                300)
                        .covered())
                .isLessThan(95 - noise(95, 400));
    }

    @Test
    void lMomentIntervalsHold() {
        assertThat(Studies.gev(400, 30, 0.1, "fitGev", "method", "lmoments", "resamples", 300)
                        .covered())
                .isCloseTo(95, within(noise(95, 400)));
    }

    @Test
    void potIntervalsHoldAtAGivenAndAtAChosenThreshold() {
        assertThat(Studies.knownThreshold(500, 60, 0.2, "resamples", 300).covered())
                .isCloseTo(95, within(noise(95, 500)));
        assertThat(Studies.chosenThreshold(120, "highestP", 100).get(1).covered())
                .isGreaterThan(95 - noise(95, 120));
    }

    @Test
    void smevIntervalsHold() {
        assertThat(Studies.smev(400, 20, 0, "calibrated").covered()).isGreaterThan(95 - noise(95, 400));
    }

    @Test
    void falseAlarmsComeAtTheirNominalRate() {
        assertThat(Studies.falseAlarms(600, 30)).containsExactly(new double[] {5, 5}, within(noise(5, 600)));
    }

    @Test
    void pValuesAreUniformUnderATrueGpd() {
        double[] pValues = Studies.pValues(500, 0.1);
        double distance = IntStream.range(0, 500)
                .mapToDouble(i -> Math.abs(pValues[i] - (i + 0.5) / 500))
                .max()
                .orElseThrow();
        // Kolmogorov's critical value at 1 %.
        assertThat(distance).isLessThan(1.63 / Math.sqrt(500));
    }

    /** Murphy, Tawn and Varty give 1.488 for this level in their case 2. */
    @Test
    void eqdHasItsPublishedError() {
        double[] errors = Studies.selectionErrors(100, ThresholdCase.TWO, "eqd");
        assertThat(errors[4]).isCloseTo(1.488, within(3 * errors[5]));
    }
}

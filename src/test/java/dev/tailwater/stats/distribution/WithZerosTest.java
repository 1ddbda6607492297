package dev.tailwater.stats.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class WithZerosTest {
    @Test
    void amongMaximaZerosAreTheCommonestLevels() {
        WithZeros maxima = new WithZeros(new Weibull(1, 1), 0.2, 1);
        assertThat(maxima.survivalProbability(3)).isCloseTo(0.8 * Math.exp(-3), within(1e-15));
        assertThat(maxima.cumulativeProbability(0)).isEqualTo(0.2);
        assertThat(maxima.logDensity(3)).isCloseTo(Math.log(0.8) - 3, within(1e-15));
        assertThat(maxima.inverseSurvivalProbability(0.1)).isCloseTo(Math.log(8), within(1e-14));
        assertThat(maxima.inverseSurvivalProbability(0.8)).isZero();
    }

    /** The other minima are uniform between 1 and 5. */
    @Test
    void amongNegatedMinimaTheyAreTheRarest() {
        WithZeros minima = new WithZeros(new Gpd(-5, 4, -1), 0.2, -1);
        assertThat(minima.survivalProbability(0)).isEqualTo(0.2);
        assertThat(minima.survivalProbability(-2)).isCloseTo(0.4, within(1e-15));
        assertThat(minima.inverseSurvivalProbability(0.4)).isCloseTo(-2, within(1e-14));
        assertThat(minima.inverseSurvivalProbability(0.2)).isZero();
    }

    @Test
    void withoutAFitOnlyTheLevelsOfZeroAreKnown() {
        WithZeros mostlyDry = new WithZeros(null, 0.9, 1);
        assertThat(mostlyDry.inverseSurvivalProbability(0.5)).isZero();
        assertThat(mostlyDry.inverseSurvivalProbability(0.01)).isNaN();
        assertThat(mostlyDry.cumulativeProbability(1)).isNaN();
    }
}

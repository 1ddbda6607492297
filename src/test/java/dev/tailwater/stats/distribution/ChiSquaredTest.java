package dev.tailwater.stats.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChiSquaredTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 6, 80})
    void evenDegreesOfFreedomGivePoissonSums(double x) {
        assertThat(ChiSquared.survival(x, 2)).isCloseTo(Math.exp(-x / 2), withinPercentage(1e-10));
        assertThat(ChiSquared.survival(x, 4)).isCloseTo(Math.exp(-x / 2) * (1 + x / 2), withinPercentage(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.9, 0.95, 0.999})
    void oneDegreeIsTheSquareOfANormal(double confidence) {
        double z = Normal.criticalValue(confidence);
        assertThat(z).isCloseTo(Normal.exceeded((1 - confidence) / 2), within(1e-12));
        assertThat(ChiSquared.survival(z * z, 1)).isCloseTo(1 - confidence, within(1e-13));
    }

    @Test
    void aDevianceRoundedBelowZeroIsNoEvidence() {
        assertThat(ChiSquared.survival(-1e-12)).isOne();
        assertThat(ChiSquared.survival(-1e-12, 3)).isOne();
    }
}

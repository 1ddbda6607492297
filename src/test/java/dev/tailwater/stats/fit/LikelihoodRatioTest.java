package dev.tailwater.stats.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LikelihoodRatioTest {
    private static final MaximumLikelihood FULL = new MaximumLikelihood(-100, -99);

    /** With two degrees of freedom the chi-squared tail is exp(−x / 2). */
    @Test
    void theDevianceIsTwiceTheLossAndIsChiSquared() {
        LikelihoodRatio test = LikelihoodRatio.of(FULL, new MaximumLikelihood(-103, -90), 2);
        assertThat(test.deviance()).isEqualTo(6);
        assertThat(test.pValue()).isCloseTo(Math.exp(-3), within(1e-14));
        assertThat(new LikelihoodRatio(1.959963984540054 * 1.959963984540054, 1).pValue())
                .isCloseTo(0.05, within(1e-12));
    }

    @Test
    void roundingCannotMakeTheSmallerModelTheBetter() {
        assertThat(LikelihoodRatio.of(FULL, new MaximumLikelihood(-99.9999, -99), 1)
                        .pValue())
                .isEqualTo(1);
    }

    @Test
    void akaikesCriterionLeavesOutThePrior() {
        assertThat(FULL.aic(4)).isEqualTo(206);
    }
}

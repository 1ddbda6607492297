package dev.tailwater.stats.bulletin17c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class EmaLimitsTest {
    private static final Moments EXPONENTIAL = new Moments(1, 1, 2);
    private static final double[] PERIODS = {1.01, 1.5, 2, 10, 100, 10_000};

    private static Covariance independent(double ofMean, double ofVariance, double ofSkew, boolean solved) {
        return new Covariance(new double[][] {{ofMean, 0, 0}, {0, ofVariance, 0}, {0, 0, ofSkew}}, solved);
    }

    @Test
    void whereOnlyTheMeanIsUncertainTheLimitsAreNormalOnes() {
        EmaLimits limits = EmaLimits.about(EXPONENTIAL, point -> independent(0.01, 1e-16, 1e-16, true));
        assertThat(limits.isRough()).isFalse();
        List<EmaLimits.Logs> found = limits.at(PERIODS, 0.95);
        for (int k = 0; k < PERIODS.length; k++) {
            assertThat(found.get(k).variance()).isCloseTo(0.01, within(1e-8));
            assertThat(found.get(k).limits().lower()).isCloseTo(Math.log(PERIODS[k]) - 0.1959964, within(1e-6));
            assertThat(found.get(k).limits().upper()).isCloseTo(Math.log(PERIODS[k]) + 0.1959964, within(1e-6));
        }
    }

    /** So uncertain a skew would bring the lower limit down again at long periods. */
    @Test
    void aLimitThatWouldTurnBackIsHeld() {
        List<EmaLimits.Logs> found = EmaLimits.about(new Moments(0, 1, -0.5), point -> independent(0.01, 0.01, 1, true))
                .at(new double[] {2, 10, 1000, 10_000}, 0.95);
        double[] lower =
                found.stream().mapToDouble(logs -> logs.limits().lower()).toArray();
        assertThat(lower).isSorted();
        assertThat(lower[3]).isEqualTo(lower[2]);
    }

    @Test
    void oneUnsolvedCovarianceMakesThemRough() {
        assertThat(EmaLimits.about(EXPONENTIAL, point -> independent(0.01, 0.01, 0.01, point.skew() <= 2))
                        .isRough())
                .isTrue();
    }

    @Test
    void aCovarianceWithoutAGridGivesNoLimits() {
        assertThat(EmaLimits.about(EXPONENTIAL, point -> independent(0.01, 0.01, point.skew() > 2 ? -1 : 0.01, true))
                        .at(PERIODS, 0.9))
                .containsOnly(EmaLimits.Logs.NONE);
    }
}

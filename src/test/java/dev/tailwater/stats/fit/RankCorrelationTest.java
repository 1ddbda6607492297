package dev.tailwater.stats.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class RankCorrelationTest {
    @Test
    void onlyTheOrderCounts() {
        assertThat(RankCorrelation.atLagOne(new double[] {1, 10, 100, 1e3, 1e9}))
                .isCloseTo(1, within(1e-12));
        assertThat(RankCorrelation.atLagOne(new double[] {0, 7, 0, 7, 0, 7, 0})).isCloseTo(-1, within(1e-12));
    }

    /** The ranks 1, 3, 2 are followed by 3, 2, 4: a covariance of -1 over a variance of 2. */
    @Test
    void aWorkedCase() {
        assertThat(RankCorrelation.atLagOne(new double[] {0.1, 30, 2, 400})).isCloseTo(-0.5, within(1e-12));
    }
}

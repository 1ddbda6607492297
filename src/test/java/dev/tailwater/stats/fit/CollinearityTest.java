package dev.tailwater.stats.fit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CollinearityTest {
    @Test
    void aCovariateMustAddToAConstantAndThoseBeforeIt() {
        Collinearity covariates = new Collinearity();
        assertThat(covariates.add(new double[] {1990, 1991, 1992, 1993})).isTrue();
        assertThat(covariates.add(new double[] {7, 5, 3, 1})).isFalse();
        assertThat(covariates.add(new double[] {0, 1, 4, 9})).isTrue();
        assertThat(covariates.add(new double[] {0, 2, 6, 12})).isFalse();
    }
}

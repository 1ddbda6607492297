package dev.tailwater.stats;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EmpiricalTest {
    @Test
    void theLargestOfNineValuesIsExceededOnceInTen() {
        assertThat(Empirical.exceedance(8, 9)).isEqualTo(0.1);
        assertThat(Empirical.exceedance(4, 9)).isEqualTo(0.5);
        assertThat(Empirical.exceedance(0, 9)).isEqualTo(0.9);
    }

    @Test
    void aHistogramHasAnAreaOfOneAndHoldsItsLargestValue() {
        assertThat(Empirical.density(new double[] {10, 11, 12, 16}, 10, 2, 3)).containsExactly(0.25, 0.125, 0.125);
    }
}

package dev.tailwater.stats;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OutliersTest {
    @Test
    void theLargestStandsOutBeyondThreeTimesTheNextOnesDistanceFromTheMedian() {
        // The median is 3 and the next value 4, so the limit is 6.
        assertThat(Outliers.largestStandsOut(new double[] {1, 2, 3, 4, 6})).isFalse();
        assertThat(Outliers.largestStandsOut(new double[] {1, 2, 3, 4, 6.01})).isTrue();
    }

    @Test
    void spikesThatHideEachOtherAreCountedTogether() {
        double[] sorted = {1, 2, 3, 4, 5, 6, 7, 50, 51};
        assertThat(Outliers.largestStandsOut(sorted)).isFalse();
        assertThat(Outliers.count(sorted, 1)).isZero();
        assertThat(Outliers.count(sorted, 3)).isEqualTo(2);
    }

    @Test
    void theOnlyWetYearOfADryRiverIsNotCounted() {
        assertThat(Outliers.count(new double[] {0, 0, 0, 0, 9}, 1)).isZero();
    }
}

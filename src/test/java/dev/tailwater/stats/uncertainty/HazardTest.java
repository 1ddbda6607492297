package dev.tailwater.stats.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class HazardTest {
    @Test
    void twelveBlocksMakeAYear() {
        Hazard months = new Hazard.OfBlocks(12);
        assertThat(months.of(10)).isCloseTo(Math.log(120.0 / 119), within(1e-15));
        assertThat(months.period(Math.log(120.0 / 119))).isCloseTo(10, within(1e-11));
        assertThat(months.yearlyChance(months.of(10))).isCloseTo(1 - Math.pow(119.0 / 120, 12), within(1e-14));
        assertThat(months.yearlyChance(months.of(months.fromAnnualPeriod(50)))).isCloseTo(0.02, within(1e-14));
    }

    @Test
    void peaksComeAsAPoissonProcess() {
        Hazard peaks = new Hazard.OfPeaks();
        assertThat(peaks.yearlyChance(peaks.of(1))).isCloseTo(1 - 1 / Math.E, within(1e-15));
        assertThat(peaks.fromAnnualPeriod(2)).isCloseTo(1 / Math.log(2), within(1e-14));
    }
}

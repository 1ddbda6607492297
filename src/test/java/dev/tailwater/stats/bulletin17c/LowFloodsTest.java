package dev.tailwater.stats.bulletin17c;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.fit.FloodYear;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Floods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LowFloodsTest {
    static List<FloodYear> gauged(double... peaks) {
        return IntStream.range(0, peaks.length)
                .mapToObj(i ->
                        new FloodYear(1961 + i, FloodYear.Kind.SYSTEMATIC, peaks[i], peaks[i], 0, POSITIVE_INFINITY))
                .toList();
    }

    private static LowFloods tested(double... peaks) {
        return LowFloods.tested(gauged(peaks), Budget.unlimited());
    }

    @Test
    void theTestCutsWhereSciPyDoesWhateverTheHistoricPeaks() {
        List<FloodYear> years = new ArrayList<>(gauged(Floods.gauged()));
        years.add(new FloodYear(1900, FloodYear.Kind.HISTORIC, 1e9, 1e9, 1e4, POSITIVE_INFINITY));
        LowFloods low = LowFloods.tested(years, Budget.unlimited());
        assertThat(low.rule()).isEqualTo(LowFloods.Rule.TEST);
        assertThat(low.threshold()).isEqualTo(Calls.number(Floods.reference(), "/lowOutliers/threshold"));
        assertThat(years.stream().filter(low::holds))
                .hasSize(Floods.reference().at("/lowOutliers/count").asInt());
    }

    @Test
    void evenlySpreadPeaksHaveNoLowOne() {
        LowFloods low = tested(100, 110, 120, 130, 140, 150, 160, 170, 180, 190);
        assertThat(low.rule()).isEqualTo(LowFloods.Rule.NONE);
        assertThat(low.cut()).isZero();
    }

    @Test
    void zerosAreLowWithoutAThreshold() {
        LowFloods low = LowFloods.at(0, gauged(40, 0, 25, 90));
        assertThat(low.rule()).isEqualTo(LowFloods.Rule.ZEROS);
        assertThat(low.cut()).isEqualTo(25);
        assertThat(LowFloods.at(0, gauged(40, 25, 90)).rule()).isEqualTo(LowFloods.Rule.NONE);
    }

    /** The ten logarithms have a mean of 2.7 and a variance of 0.9, and K is −0.9043 + 3.345 − 0.4046 for ten. */
    @Test
    void whereHalfAreZerosTheOthersHaveTheSingleTest() {
        double[] peaks = new double[20];
        Arrays.fill(peaks, 11, 20, 1000);
        peaks[10] = 1;
        LowFloods low = tested(peaks);
        assertThat(low.rule()).isEqualTo(LowFloods.Rule.SINGLE_TEST);
        assertThat(Math.log10(low.cut())).isCloseTo(2.7 - 2.0361 * Math.sqrt(0.9), within(1e-12));
        assertThat(low.threshold()).isEqualTo(1000);
    }

    @Test
    void equalPeaksAmongZerosHaveNoTest() {
        LowFloods low = tested(0, 0, 0, 0, 0, 0, 7, 7, 7, 7);
        assertThat(low.rule()).isEqualTo(LowFloods.Rule.ZEROS);
        assertThat(low.cut()).isEqualTo(7);
    }

    @Test
    void aLowFloodBecomesARangeAndEveryYearIsSeenFromTheCut() {
        List<FloodYear> years = gauged(49, 50);
        LowFloods low = LowFloods.at(50, years);
        assertThat(low.rule()).isEqualTo(LowFloods.Rule.GIVEN);
        assertThat(years.stream().map(low::censor))
                .containsExactly(
                        new FloodYear(1961, FloodYear.Kind.SYSTEMATIC, 1e-6, 50, 50, POSITIVE_INFINITY),
                        new FloodYear(1962, FloodYear.Kind.SYSTEMATIC, 50, 50, 50, POSITIVE_INFINITY));
    }

    @Test
    void inAVeryLargeUnitTheRangeStartsLower() {
        List<FloodYear> years = gauged(1e-7, 1e-4);
        assertThat(LowFloods.at(1e-5, years).censor(years.get(0)).lower()).isCloseTo(1e-8, within(1e-20));
    }
}

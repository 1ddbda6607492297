package dev.tailwater.stats.storms;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Series;
import dev.tailwater.stats.series.Spacing;
import dev.tailwater.support.Rows;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CounterTest {
    private static Series hourly(double... readings) {
        return Rows.every(Rows.HOUR, "2001-01-01", readings);
    }

    private static Counter counter(Series readings) {
        return Counter.of(readings, Spacing.of(readings.times()));
    }

    private static double[] depths(Series readings) {
        return counter(readings).depths(100, Budget.unlimited()).values().toArray();
    }

    private static boolean isOne(double... readings) {
        Series series = hourly(readings);
        return Counter.isOne(series, Spacing.of(series.times()));
    }

    /** The total of these hourly depths, which starts again at 09:00. */
    private static double[] sinceNine(double[] depths) {
        double[] totals = depths.clone();
        for (int hour = 1; hour < totals.length; hour++) {
            totals[hour] += hour % 24 == 9 ? 0 : totals[hour - 1];
        }
        return totals;
    }

    @Test
    void theDepthsAreExactDifferences() {
        assertThat(depths(hourly(100.2, 100.3, 100.3, 101))).containsExactly(NaN, 0.1, 0, 0.7);
    }

    @Test
    void aDipAndItsRecoveryAreNoRain() {
        assertThat(depths(hourly(10, 9.8, 9.9, 10, 10.5))).containsExactly(NaN, 0, 0, 0, 0.5);
    }

    @Test
    void afterADayADipIsTheNewLevel() {
        double[] readings = new double[30];
        Arrays.fill(readings, 8);
        readings[0] = 10;
        readings[29] = 9;
        assertThat(depths(hourly(readings))).endsWith(0, 1);
    }

    @Test
    void aFallToUnderHalfIsARestart() {
        Series readings = hourly(10, 12, 1, 3);
        assertThat(depths(readings)).containsExactly(NaN, 2, 1, 2);
        assertThat(counter(readings).restartsDaily()).isFalse();
    }

    @Test
    void theFirstReadingAfterAGapHasNoDepth() {
        assertThat(depths(hourly(1, NaN, 5, 6, -999, 8, 9))).containsExactly(NaN, NaN, NaN, 1, NaN, NaN, 1);
        assertThat(depths(Rows.at(new long[] {0, 60, 120, 300, 360}, 1, 2, 3, 7, 9)))
                .containsExactly(NaN, 1, 1, NaN, 2);
    }

    @Test
    void aLargeTotalThatDropsOutAndComesBackIsAFault() {
        assertThat(depths(hourly(500, 501, 0, 0, 502, 503))).containsExactly(NaN, 1, NaN, NaN, NaN, 1);
        assertThat(depths(hourly(500, 501, 0, 2))).containsExactly(NaN, 1, 0, 2);
        assertThat(depths(hourly(50, 51, 0, 52))).containsExactly(NaN, 1, 0, 52);
    }

    @Test
    void aDailyRestartCountsEvenWhereTheNewTotalIsTheLarger() {
        double[] rain = new double[8 * 24];
        IntStream.range(0, 8).forEach(day -> rain[24 * day + 15] = 2);
        rain[4 * 24 + 9] = 5;
        Series readings = hourly(sinceNine(rain));
        rain[0] = NaN;
        assertThat(counter(readings).restartsDaily()).isTrue();
        assertThat(depths(readings)).containsExactly(rain);
    }

    @Test
    void totalsAreToldFromDepths() {
        double[] rain =
                new SplittableRandom(1).doubles(3000).map(u -> u < 0.8 ? 0 : u).toArray();
        assertThat(isOne(rain)).isFalse();
        assertThat(isOne(sinceNine(rain))).isTrue();
    }

    /** Three rises to two falls. */
    @Test
    void shortShowersMakeATotalOnlyIfItFallsAtOneHour() {
        double[] rain = new double[60 * 24];
        IntStream.range(0, 60).forEach(day -> Arrays.fill(rain, 24 * day + 15, 24 * day + 16 + day % 2, 1));
        double[] totals = sinceNine(rain);
        assertThat(isOne(totals)).isTrue();
        IntStream.range(0, 20).forEach(day -> totals[24 * day + 8] = 0);
        assertThat(isOne(totals)).isFalse();
    }

    @Test
    void fewerThanThirtyRisesAreNoEvidence() {
        assertThat(isOne(IntStream.range(0, 30).asDoubleStream().toArray())).isFalse();
        assertThat(isOne(IntStream.range(0, 31).asDoubleStream().toArray())).isTrue();
    }

    /** For the last five days the restart is at 10:00, and 09:00 is an hour like any other. */
    @Test
    void summerTimeMovesTheDailyRestart() {
        double[] rain = new double[10 * 24];
        double[] totals = new double[rain.length];
        for (int hour = 1; hour < rain.length; hour++) {
            rain[hour] = hour % 24 == 15 ? 2 : 0;
            totals[hour] = rain[hour] + (hour % 24 == (hour < 5 * 24 ? 9 : 10) ? 0 : totals[hour - 1]);
        }
        rain[0] = NaN;
        assertThat(depths(hourly(totals))).containsExactly(rain);
    }

    @Test
    void dailyReadingsHaveNoDailyRestart() {
        Series readings = Rows.every(24 * Rows.HOUR, "2001-01-01", 5, 1, 6, 2, 7, 3, 8);
        assertThat(counter(readings).restartsDaily()).isFalse();
        assertThat(depths(readings)).containsExactly(NaN, 1, 5, 2, 5, 3, 5);
    }
}

package dev.tailwater.stats.storms;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.FixedPoint;
import dev.tailwater.stats.series.Season;
import dev.tailwater.stats.series.Series;
import dev.tailwater.stats.series.Spacing;
import dev.tailwater.stats.series.Times;
import dev.tailwater.support.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StormsTest {
    private static final long HOUR = Rows.HOUR;

    /** The hours of 2001, dry but for these pairs of an hour and its depth. */
    private static Series year(double... wet) {
        double[] depths = new double[8760];
        for (int i = 0; i < wet.length; i += 2) {
            depths[(int) wet[i]] = wet[i + 1];
        }
        return Rows.every(HOUR, "2001-01-01", depths);
    }

    /** Storms of steps of 0.1 or more, over six hours apart, in years of which at most a tenth is missing. */
    private static Storms storms(Series series, Season season, long minDuration, boolean dropEdgeStorms) {
        return Storms.of(
                series,
                new Storms.Rules(Spacing.of(series.times()), season, 0.1, 6 * HOUR, minDuration, 0.1, dropEdgeStorms),
                Budget.unlimited());
    }

    private static Storms storms(Series series) {
        return storms(series, Season.WHOLE_YEAR, 0, false);
    }

    @Test
    void wetStepsOverASeparationApartAreTwoStorms() {
        assertThat(storms(year(100, 1, 106, 1, 113, 1)).kept())
                .containsExactly(new Storms.Storm(100, 106), new Storms.Storm(113, 113));
    }

    @Test
    void drizzleAndMissingAndNegativeDepthsAreDry() {
        assertThat(storms(year(100, 1, 103, 0.09, 104, NaN, 105, -9, 108, 100.3 - 100.2))
                        .kept())
                .containsExactly(new Storms.Storm(100, 100), new Storms.Storm(108, 108));
    }

    @Test
    void aStormLastsToTheEndOfItsLastStep() {
        Storms storms = storms(year(100, 1, 101, 1, 200, 1, 202, 1), Season.WHOLE_YEAR, 3 * HOUR, false);
        assertThat(storms.kept()).containsExactly(new Storms.Storm(200, 202));
        assertThat(storms.found()).isEqualTo(2);
    }

    @Test
    void stormsThatMayRunBeyondTheRecordCanBeDropped() {
        assertThat(storms(year(5, 1, 100, 1, 8754, 1), Season.WHOLE_YEAR, 0, true)
                        .kept())
                .containsExactly(new Storms.Storm(100, 100));
        assertThat(storms(year(6, 1, 8753, 1), Season.WHOLE_YEAR, 0, true).kept())
                .hasSize(2);
    }

    @Test
    void aLongGapIsAnEdgeToo() {
        Series whole = year(100, 1, 998, 1, 1101, 1);
        int[] rows = IntStream.range(0, 8760)
                .filter(row -> row < 1000 || row >= 1100)
                .toArray();
        Series broken = Rows.at(
                Arrays.stream(rows).mapToLong(whole::time).toArray(),
                Arrays.stream(rows).mapToDouble(whole::value).toArray());
        assertThat(storms(broken, Season.WHOLE_YEAR, 0, true).kept()).containsExactly(new Storms.Storm(100, 100));
    }

    /** A year needs 328.5 of its days. 2001 has 329, and 2002 has 328. */
    @Test
    void anIncompleteYearIsDroppedWithItsStorms() {
        double[] depths = new double[3 * 365];
        Arrays.fill(depths, 0, 36, NaN);
        Arrays.fill(depths, 365, 365 + 37, NaN);
        IntStream.of(100, 500, 800, 900).forEach(day -> depths[day] = 5);
        Storms storms = storms(Rows.every(Times.DAY, "2001-01-01", depths));
        assertThat(storms.usedYears()).containsExactly(2001, 2003);
        assertThat(storms.droppedYears()).containsExactly(2002);
        assertThat(storms.years()).containsExactly(2001, 2003, 2003);
        assertThat(storms.perYear()).isEqualTo(1.5);
    }

    @Test
    void aSeasonOverNewYearIsOneYearNamedForItsEnd() {
        double[] depths = new double[90];
        depths[5] = 5;
        depths[70] = 5;
        Storms storms =
                storms(Rows.every(Times.DAY, "2001-12-01", depths), Season.of(IntStream.of(12, 1, 2)), 0, false);
        assertThat(storms.usedYears()).containsExactly(2002);
        assertThat(storms.years()).containsExactly(2002, 2002);
    }

    /** Drizzle within a storm counts, but not that beside it, and no span reaches into the next storm. */
    @ParameterizedTest
    @CsvSource({"1, 3, 7", "2, 3.05, 7", "3, 5.05, 7", "4, 5.15, 7", "24, 5.35, 7"})
    void aStormsMaximumIsItsWettestSpanExactly(int hours, double first, double second) {
        Series series = year(99, 0.05, 100, 0.1, 101, 2, 102, 0.05, 103, 3, 106, 0.2, 113, 7);
        Storms storms = storms(series);
        assertThat(storms.maxima(hours * HOUR, storms.wetRows(FixedPoint.of(series, 24), Budget.unlimited())))
                .containsExactly(first, second);
    }
}

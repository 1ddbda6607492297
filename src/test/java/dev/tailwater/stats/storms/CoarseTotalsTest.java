package dev.tailwater.stats.storms;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Series;
import dev.tailwater.stats.series.Spacing;
import dev.tailwater.support.Rows;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoarseTotalsTest {
    /** 50 hourly rows, rows a day apart, and 50 hourly rows again. */
    private static Series withDailyStretch(int days) {
        return Rows.ones(
                Rows.HOUR, IntStream.range(0, 99 + days).map(row -> row + 23 * Math.max(0, Math.min(days, row - 49))));
    }

    private static Optional<CoarseTotals> in(Series series) {
        return CoarseTotals.in(series, Spacing.of(series.times()));
    }

    @Test
    void dailyRowsAmongHourlyOnesAreLeftOutButNotTheHoursBesideThem() {
        double[] expected = new double[119];
        Arrays.setAll(expected, row -> row >= 50 && row < 69 ? NaN : 1);
        assertThat(in(withDailyStretch(20))
                        .orElseThrow()
                        .leftOut(Budget.unlimited())
                        .values()
                        .toArray())
                .containsExactly(expected);
    }

    @Test
    void aRecordThatStartsWithDailyRowsLosesItsFirstToo() {
        Series series = Rows.ones(Rows.HOUR, IntStream.range(0, 60).map(row -> row + 23 * Math.min(12, row)));
        assertThat(in(series).orElseThrow().rows().stream())
                .containsExactlyElementsOf(IntStream.range(0, 12).boxed().toList());
    }

    @ParameterizedTest
    @CsvSource({"9, false", "10, true"})
    void aStretchNeedsTenIntervals(int days, boolean found) {
        Series series = withDailyStretch(days);
        series.values().set(52, 100);
        assertThat(in(series).isPresent()).isEqualTo(found);
    }

    @Test
    void aLoggerThatWritesSeldomWhileItIsDryHasNone() {
        Series series = withDailyStretch(20);
        IntStream.range(50, 69).forEach(row -> series.values().set(row, 0.1));
        assertThat(in(series)).isEmpty();
    }
}

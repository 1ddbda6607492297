package dev.tailwater.stats.series;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.stats.Budget;
import dev.tailwater.support.Rows;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObservedDaysTest {
    private static final long START = Times.day(Rows.time("2001-01-01"));

    private static ObservedDays on(IntStream days) {
        return ObservedDays.of(Rows.ones(Times.DAY, days), 1, Budget.unlimited());
    }

    @Test
    void onlyDaysWithAValueCount() {
        ObservedDays observed =
                ObservedDays.of(Rows.every(Times.DAY, "2001-01-01", NaN, 1, NaN, 1, 1, NaN), 1, Budget.unlimited());
        assertThat(observed.total()).isEqualTo(3);
        assertThat(observed.span()).isEqualTo(4);
        assertThat(observed.between(START + 1, START + 4)).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"7, 10, 71", "7, 9, 10", "40, 10, 11"})
    void tenLikeIntervalsOfUpToAMonthCountInFull(int step, int intervals, double total) {
        assertThat(on(IntStream.rangeClosed(0, intervals).map(i -> step * i)).total())
                .isEqualTo(total);
    }

    @Test
    void aDerivedSeriesKeepsTheLengthsOfItsDays() {
        ObservedDays weekly = on(IntStream.rangeClosed(0, 10).map(i -> 7 * i));
        assertThat(weekly.keptBy(Rows.ones(Times.DAY, IntStream.of(14, 21, 70))).lengths())
                .containsExactly(7, 7, 1);
    }

    @Test
    void eachMonthIsCountedInYears() {
        assertThat(on(IntStream.range(0, 365 + 31)).yearsByMonth())
                .containsExactly(2, 28 / 28.25, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1);
    }

    @Test
    void readingsWhoseStepChangesAreNotSingleEvents() {
        Series readings = Rows.ones(Times.DAY, IntStream.rangeClosed(0, 24).map(i -> 7 * i + 7 * Math.max(0, i - 12)));
        Spacing spacing = Spacing.of(readings.times());
        assertThat(spacing.isScattered()).isTrue();
        assertThat(ObservedDays.of(readings, 1, Budget.unlimited()).isScattered(spacing))
                .isFalse();
        assertThat(on(IntStream.of(0, 17, 120, 165, 400)).isScattered(spacing)).isTrue();
    }
}

package dev.tailwater.stats.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.support.Rows;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpacingTest {
    private static Spacing of(long unit, int... multiples) {
        return Spacing.of(Rows.ones(unit, IntStream.of(multiples)).times());
    }

    @Test
    void gapsAreToldFromIntervalsOffTheStep() {
        Spacing spacing = of(1, 0, 60, 120, 180, 420, 540, 560);
        assertThat(spacing).isEqualTo(new Spacing(60, 20, 6, 1, 2, 4, 1));
        assertThat(spacing.isUneven()).isTrue();
    }

    @Test
    void theShorterOfTwoCommonestIntervalsIsTheStep() {
        assertThat(of(60, 0, 2, 4, 5, 6).step()).isEqualTo(60);
    }

    @Test
    void oneRowHasNoStep() {
        assertThat(of(60, 0)).isEqualTo(new Spacing(0, 0, 0, 0, 0, 0, 1));
    }

    @Test
    void aFewGapsInALongRecordAreCountedAndLeaveItEven() {
        Spacing spacing = of(
                60,
                IntStream.range(0, 5000)
                        .filter(row -> row != Values.PAGE && row != 3000 && row != 4000)
                        .toArray());
        assertThat(spacing).isEqualTo(new Spacing(60, 60, 4996, 0, 3, 3, 1));
        assertThat(spacing.isUneven()).isFalse();
        assertThat(of(60, 0, 1, 2, 3, 4, 6, 8, 10).isUneven()).isTrue();
    }

    @Test
    void monthsAreRegularThoughTheirLengthsDiffer() {
        Spacing spacing = of(Times.DAY, 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365);
        assertThat(spacing.isMonthly()).isTrue();
        assertThat(spacing.isUneven()).isFalse();
        assertThat(spacing.isScattered()).isFalse();
        assertThat(spacing.daysPerRow()).isCloseTo(365 / 12.0, within(1e-12));
    }

    @Test
    void singleEventsAreScattered() {
        assertThat(of(Times.DAY, 0, 17, 120, 165, 400).isScattered()).isTrue();
    }

    @Test
    void aRowMayBeAQuarterOfAStepOffUnlessSomeAreOfAFinerStep() {
        Spacing daily = of(Rows.HOUR, 0, 24, 48, 71, 95);
        assertThat(daily.isOneStep(30 * Rows.HOUR)).isTrue();
        assertThat(daily.isOneStep(31 * Rows.HOUR)).isFalse();
        assertThat(of(Rows.HOUR, 0, 24, 48, 60).slack()).isZero();
    }
}

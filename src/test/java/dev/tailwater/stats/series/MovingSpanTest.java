package dev.tailwater.stats.series;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailwater.stats.Budget;
import dev.tailwater.support.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MovingSpanTest {
    private static double[] overTwoMinutes(MovingSpan span, Series series) {
        return span.of(series, Spacing.of(series.times()), 120, Budget.unlimited())
                .values()
                .toArray();
    }

    @Test
    void eachRowEndsItsSpan() {
        Series series = Rows.every(60, "2001-01-01", 1, 3, -7);
        assertThat(overTwoMinutes(MovingSpan.SUM, series)).containsExactly(NaN, 4, -4);
        assertThat(overTwoMinutes(MovingSpan.MEAN, series)).containsExactly(NaN, 2, -2);
        assertThat(overTwoMinutes(MovingSpan.VOLUME, series)).containsExactly(NaN, 240, -240);
    }

    @Test
    void aSpanWithAMissingOrAbsentStepIsMissing() {
        Series series = Rows.at(new long[] {0, 60, 120, 180, 240, 360, 420}, 1, 2, NaN, 4, 5, 6, 7);
        assertThat(overTwoMinutes(MovingSpan.SUM, series)).containsExactly(NaN, 3, NaN, NaN, 9, NaN, 13);
    }

    @Test
    void decimalSumsAreExactAndDoNotDrift() {
        assertThat(overTwoMinutes(MovingSpan.SUM, Rows.every(60, "2001-01-01", 0.1, 0.2, 1e6, 0.3, 0, 0)))
                .containsExactly(NaN, 0.3, 1_000_000.2, 1_000_000.3, 0.3, 0);
    }

    @ParameterizedTest
    @CsvSource({"1.23456789e-30, 2", "1.23456789e30, 2", "9.87654321, 100000000"})
    void fixedPointKeepsTheDigitsInAnyUnitAndCannotOverflow(double largest, long terms) {
        FixedPoint exact = FixedPoint.of(largest, terms);
        assertThat(exact.value(terms * exact.units(largest)))
                .isCloseTo(largest * (double) terms, withinPercentage(1e-10));
    }
}

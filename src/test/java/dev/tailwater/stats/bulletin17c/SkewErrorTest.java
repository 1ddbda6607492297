package dev.tailwater.stats.bulletin17c;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailwater.stats.fit.Range;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SkewErrorTest {
    private static final Moments MOMENTS = new Moments(0, 1, 0.5);
    private static final Perception WITH_HISTORY = new Perception(
            List.of(new Range(NEGATIVE_INFINITY, POSITIVE_INFINITY, 40), new Range(1.5, POSITIVE_INFINITY, 60)));

    /** The error is 10^A at 10 years and 10^(A − B) at 100, and there is a case for each piece of A and B. */
    @ParameterizedTest
    @CsvSource({"10, 0, -0.33", "100, 0, -1.27", "100, -0.5, -1.10", "100, 1, -0.90", "10, 2, 0.08", "100, -2, -0.47"})
    void aCompleteRecordFollowsBulletin17b(int years, double skew, double logarithm) {
        assertThat(new SkewError(Perception.complete(years), false).at(MOMENTS.withSkew(skew)))
                .isCloseTo(Math.pow(10, logarithm), within(1e-12));
    }

    @Test
    void aHistoricYearIsWorthLessThanAGaugedOneButMoreThanNone() {
        assertThat(new SkewError(WITH_HISTORY, false).at(MOMENTS))
                .isStrictlyBetween(SkewError.complete(100, 0.5), SkewError.complete(40, 0.5));
    }

    @Test
    void afterTheTestEveryYearCountsInFull() {
        assertThat(new SkewError(WITH_HISTORY, true).at(MOMENTS)).isCloseTo(Math.pow(10, -1.10), within(1e-12));
    }

    @Test
    void beyondTheFormulasRangeItFallsWithTheLength() {
        double shorter = new SkewError(Perception.complete(2000), false).at(MOMENTS);
        assertThat(new SkewError(Perception.complete(4000), false).at(MOMENTS))
                .isCloseTo(shorter / 2, withinPercentage(1));
    }
}

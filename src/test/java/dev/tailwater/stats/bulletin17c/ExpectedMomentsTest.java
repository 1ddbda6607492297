package dev.tailwater.stats.bulletin17c;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.fit.Range;
import dev.tailwater.support.Synthetic;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExpectedMomentsTest {
    /** About their mean of 4, the squares add up to 50 and the cubes to 180. */
    private static final double[] VALUES = {1, 2, 3, 4, 10};

    private static final double SKEW = 5 * 180 / (4 * 3 * Math.pow(12.5, 1.5));

    private static Moments solve(double[] values, double regionalSkew, double regionalYears, Range... ranges) {
        return ExpectedMoments.of(values, List.of(ranges))
                .solve(regionalSkew, regionalYears, Budget.unlimited())
                .orElseThrow();
    }

    @Test
    void exactYearsGiveTheUnbiasedSampleMoments() {
        assertThat(solve(VALUES, 0, 0).distance(new Moments(4, 12.5, SKEW))).isLessThan(1e-12);
    }

    @Test
    void theRegionalSkewCountsForItsYears() {
        assertThat(solve(VALUES, -0.2, 15).skew()).isCloseTo(0.25 * SKEW - 0.75 * 0.2, within(1e-12));
        assertThat(solve(VALUES, -2, POSITIVE_INFINITY).skew()).isEqualTo(-2);
    }

    @Test
    void aFittedSkewHasAFloor() {
        assertThat(solve(Synthetic.map(VALUES, value -> -value), 0, 0).skew()).isEqualTo(-1.41);
    }

    @Test
    void yearsOfWhichNothingIsKnownChangeNothing() {
        Moments moments = solve(VALUES, 0, 0, new Range(NEGATIVE_INFINITY, POSITIVE_INFINITY, 5));
        assertThat(moments.distance(new Moments(4, 12.5, SKEW))).isLessThan(1e-8);
    }

    /** The mean is 30 / 6. About it the exact years' squares are 55, which are corrected, and the other's are 25. */
    @Test
    void aNarrowRangeCountsAsAValueWithoutTheCorrectionForBias() {
        Moments moments = solve(VALUES, 0, 0, new Range(10 - 1e-9, 10 + 1e-9, 1));
        assertThat(moments.mean()).isCloseTo(5, within(1e-12));
        assertThat(moments.variance()).isCloseTo((55 * 5.0 / 4 + 25) / 6, within(1e-12));
    }

    @Test
    void equalValuesHaveNoSolution() {
        assertThat(ExpectedMoments.of(new double[] {2, 2, 2}, List.of()).solve(0, 0, Budget.unlimited()))
                .isEmpty();
    }
}

package dev.tailwater.stats.bulletin17c;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.stats.fit.Range;
import dev.tailwater.support.Samples;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PerceptionTest {
    /** So long that the large-sample formulas hold. */
    private static final int YEARS = 1_000_000;

    /** Each entry to within 1 % of the product of its two standard errors. */
    private static void assertNear(Covariance found, double... timesYears) {
        assertThat(found.solved()).isTrue();
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                assertThat(YEARS * found.matrix()[i][j])
                        .as("entry %d, %d", i, j)
                        .isCloseTo(
                                timesYears[3 * i + j], within(0.01 * Math.sqrt(timesYears[4 * i] * timesYears[4 * j])));
            }
        }
    }

    /** The delta method on the moments of a gamma distribution, here with a standard deviation of 2. */
    @ParameterizedTest
    @ValueSource(doubles = {-1, 0.1, 0.6})
    void aCompleteRecordHasTheCovarianceOfSampleMoments(double skew) {
        double square = skew * skew;
        double meanAndVariance = 8 * skew;
        double varianceAndSkew = 4 * 3 * skew * (1 + square / 4);
        Moments truth = new Moments(3, 4, skew);
        assertNear(
                Perception.complete(YEARS).covariance(truth),
                4,
                meanAndVariance,
                0,
                meanAndVariance,
                16 * (2 + 1.5 * square),
                varianceAndSkew,
                0,
                varianceAndSkew,
                6 + 9 * square + 15.0 / 8 * square * square);
        assertThat(Perception.complete(YEARS).skewInformation(truth)).isCloseTo(1, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"positive, 0.4", "negative, -0.3"})
    void yearsThatShowOnlyLargeFloodsHaveSciPysSandwichCovariance(String name, double skew) {
        Perception perception = new Perception(List.of(
                new Range(NEGATIVE_INFINITY, POSITIVE_INFINITY, YEARS / 5 * 2),
                new Range(4, POSITIVE_INFINITY, YEARS / 5 * 3)));
        Moments truth = new Moments(3, 1, skew);
        assertNear(perception.covariance(truth), Samples.reference("bulletin17c", "covariance." + name));
        assertThat(perception.skewInformation(truth))
                .isCloseTo(Samples.reference("bulletin17c", "information." + name)[0], within(1e-5));
    }
}

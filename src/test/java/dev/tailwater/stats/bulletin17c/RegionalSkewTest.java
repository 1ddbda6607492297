package dev.tailwater.stats.bulletin17c;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailwater.stats.fit.Range;
import dev.tailwater.support.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegionalSkewTest {
    private static final Moments STATION = new Moments(3, 1, 0.4);
    private static final Perception WITH_HISTORY = new Perception(
            List.of(new Range(NEGATIVE_INFINITY, POSITIVE_INFINITY, 40), new Range(4, POSITIVE_INFINITY, 60)));

    private static RegionalSkew weighted(RegionalSkew.Weighting weighting) {
        return new RegionalSkew(-0.1, 0.05, RegionalSkew.Use.WEIGHTED, weighting);
    }

    @Test
    void withAThirdOfTheErrorItCountsForThreeTimesTheYears() {
        assertThat(weighted(RegionalSkew.Weighting.INV).years(WITH_HISTORY, STATION, 0.15))
                .isCloseTo(300, within(1e-10));
    }

    @Test
    void hwnCountsOnlyTheInformationOnTheSkewUnlessThatIsNearZero() {
        RegionalSkew regional = weighted(RegionalSkew.Weighting.HWN);
        assertThat(regional.years(WITH_HISTORY, STATION, 0.15))
                .isCloseTo(300 * Samples.reference("bulletin17c", "information.positive")[0], within(0.01));
        assertThat(regional.years(WITH_HISTORY, STATION.withSkew(0.03), 0.15)).isCloseTo(300, within(1e-10));
    }

    /** In a normal sample of n, the skew's variance is 6n(n − 1) / ((n − 2)(n + 1)(n + 3)). */
    @Test
    void erlCountsTheYearsOfARecordWithTheSameError() {
        double n = weighted(RegionalSkew.Weighting.ERL).years(WITH_HISTORY, STATION.withSkew(0), 0.05);
        assertThat(6 * n * (n - 1) / ((n - 2) * (n + 1) * (n + 3)))
                .isCloseTo(Math.pow(10, -1.27), withinPercentage(0.5));
    }

    /** Its formula is itself a fit to simulations, so the two agree only to a few years. */
    @Test
    void withASkewErlCountsTheYearsThatSciPySimulates() {
        assertThat(weighted(RegionalSkew.Weighting.ERL).years(WITH_HISTORY, STATION.withSkew(1), 0.05))
                .isCloseTo(Samples.reference("bulletin17c", "effectiveYears")[0], withinPercentage(5));
    }

    @Test
    void oneSkewAloneCountsForAllOrNothing() {
        assertThat(RegionalSkew.NONE.years(WITH_HISTORY, STATION, 0.15)).isZero();
        assertThat(new RegionalSkew(0, 1, RegionalSkew.Use.REGIONAL, RegionalSkew.Weighting.HWN)
                        .years(WITH_HISTORY, STATION, 0.15))
                .isInfinite();
    }

    @Test
    void aStationErrorThatIsNotPositiveGivesNoWeight() {
        assertThat(weighted(RegionalSkew.Weighting.INV).years(WITH_HISTORY, STATION, -0.01))
                .isNaN();
    }

    /** Weighted by their inverse errors, two estimates have 1 / (1/0.2 + 1/0.05). */
    @ParameterizedTest
    @CsvSource({"STATION, 0.2", "WEIGHTED, 0.04", "REGIONAL, 0.05"})
    void theJoinedSkewHasTheErrorOfWhatWasUsed(RegionalSkew.Use use, double error) {
        Covariance station = new Covariance(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 0.2}}, true);
        assertThat(new RegionalSkew(0, 0.05, use, RegionalSkew.Weighting.INV)
                        .join(station, () -> 0.2)
                        .ofSkew())
                .isCloseTo(error, within(1e-15));
    }
}

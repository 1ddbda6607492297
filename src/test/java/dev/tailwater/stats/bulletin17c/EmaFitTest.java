package dev.tailwater.stats.bulletin17c;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.fit.FloodYear;
import dev.tailwater.stats.uncertainty.Limits;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Floods;
import dev.tailwater.support.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EmaFitTest {
    private static EmaFit fit(List<FloodYear> years, RegionalSkew regional) {
        return EmaFit.of(years, false, regional, Budget.unlimited()).orElseThrow();
    }

    @Test
    void lowFloodsAndHistoryGiveSciPysMoments() {
        List<FloodYear> years = new ArrayList<>(LowFloodsTest.gauged(Floods.gauged()));
        Floods.peaks().stream()
                .filter(peak -> peak.get("historic").equals(true))
                .map(peak -> (Double) peak.get("value"))
                .forEach(flow ->
                        years.add(new FloodYear(0, FloodYear.Kind.HISTORIC, flow, flow, 12_000, POSITIVE_INFINITY)));
        while (years.size() < 150) {
            years.add(new FloodYear(0, FloodYear.Kind.UNNOTICED, 0, 12_000, 12_000, POSITIVE_INFINITY));
        }
        JsonNode reference = Floods.reference();
        years.replaceAll(LowFloods.at(Calls.number(reference, "/lowOutliers/threshold"), years)::censor);
        Moments moments = fit(years, RegionalSkew.NONE).moments();
        assertThat(new double[] {moments.mean(), moments.deviation(), moments.skew()})
                .containsExactly(
                        reference
                                .get("moments")
                                .valueStream()
                                .mapToDouble(JsonNode::asDouble)
                                .toArray(),
                        within(1e-7));
    }

    /** Ten logarithms without skew, whose error is 10^−0.33. */
    @Test
    void theSkewsOfACompleteRecordAreWeightedByTheirInverseErrors() {
        double error = Math.pow(10, -0.33);
        EmaFit fit = fit(
                LowFloodsTest.gauged(10, 10, 100, 100, 100, 100, 100, 100, 1000, 1000),
                new RegionalSkew(0.4, error / 3, RegionalSkew.Use.WEIGHTED, RegionalSkew.Weighting.HWN));
        assertThat(fit.stationSkew()).isCloseTo(0, within(1e-12));
        assertThat(fit.stationError()).isCloseTo(error, within(1e-9));
        assertThat(fit.moments().distance(new Moments(2, 4.0 / 9, 0.3))).isLessThan(1e-9);
    }

    /** The method approximates the exact limits of a normal quantile: here to within 2 % of the interval's width. */
    @Test
    void atAKnownSkewOfZeroTheLimitsAreNearlyThoseOfTheNoncentralT() {
        double[] peaks = IntStream.range(0, 100).mapToDouble(i -> 100 + 7 * i).toArray();
        EmaFit fit = fit(
                LowFloodsTest.gauged(peaks),
                new RegionalSkew(0, 1e-8, RegionalSkew.Use.REGIONAL, RegionalSkew.Weighting.HWN));
        List<EmaLimits.Logs> found = fit.limits(Budget.unlimited()).at(new double[] {1.25, 2, 10, 100}, 0.9);
        double[] exact = Samples.reference("bulletin17c", "normalLimits");
        for (int k = 0; k < 4; k++) {
            Limits limits = found.get(k).limits().map(fit.moments()::standardise);
            assertThat(new double[] {limits.lower(), limits.upper()})
                    .containsExactly(
                            Arrays.copyOfRange(exact, 2 * k, 2 * k + 2),
                            within(0.02 * (exact[2 * k + 1] - exact[2 * k])));
        }
    }
}

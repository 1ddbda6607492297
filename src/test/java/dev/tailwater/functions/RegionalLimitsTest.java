package dev.tailwater.functions;

import static dev.tailwater.support.Calls.call;
import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static dev.tailwater.support.Calls.warnings;
import static dev.tailwater.support.Calls.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Synthetic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegionalLimitsTest {
    private static Map<String, Object> region(int years, double shape, int seed) {
        return request(
                "resamples",
                300,
                "sites",
                IntStream.range(0, 8)
                        .mapToObj(site -> request(
                                "site",
                                "s" + site,
                                "values",
                                Synthetic.map(
                                        Synthetic.gev(years, shape, 100L * seed + site), value -> 100 + 30 * value)))
                        .toList());
    }

    private static Map<String, Object> summaries(double t) {
        return request(
                "returnPeriods",
                100,
                "resamples",
                100,
                "distribution",
                "glo",
                "sites",
                IntStream.range(0, 6)
                        .mapToObj(site ->
                                request("site", "s" + site, "n", 30, "mean", 10, "t", t, "t3", 0, "t4", 1 / 6.0))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"5, 0.1", "6, 0.4", "30, 1.3"})
    void everyLimitRisesWithThePeriodAndLiesApartFromItsLevel(int years, double shape) {
        for (int seed = 1; seed <= 8; seed++) {
            JsonNode result = result("regional", region(years, shape, seed));
            List<JsonNode> curves = new ArrayList<>(result.findValues("returnLevels"));
            curves.add(result.get("growthCurve"));

            for (JsonNode curve : curves) {
                assertThat(numbers(curve, "lower")).isSorted();
                assertThat(curve.valueStream()
                                .mapToDouble(row -> row.get("upper").asDouble(Double.POSITIVE_INFINITY))
                                .toArray())
                        .isSorted();
                curve.forEach(row -> assertThat(number(row, "/level"))
                        .isStrictlyBetween(
                                number(row, "/lower"), row.get("upper").asDouble(Double.POSITIVE_INFINITY)));
            }
        }
    }

    @Test
    void aLimitIsHeldThoughNoShorterPeriodIsAskedFor() {
        for (int seed = 1; seed <= 8; seed++) {
            JsonNode alone = result("regional", with(region(5, 0.1, seed), "returnPeriods", 10_000));
            JsonNode among =
                    result("regional", with(region(5, 0.1, seed), "returnPeriods", List.of(4, 16, 64, 10_000)));

            assertThat(alone.at("/growthCurve/0")).isEqualTo(among.at("/growthCurve/3"));
        }
    }

    /** A logistic growth curve is 1 + t ln(T − 1). */
    @Test
    void anLCvInPercentIsRefusedAndTheRatioIsNot() {
        assertThat(call("regional", summaries(25)).get("detail").asText()).contains("L-CV t is 25", "0.25", "minLevel");

        JsonNode ratio = result("regional", summaries(0.25));
        assertThat(number(ratio, "/growthCurve/0/level")).isCloseTo(1 + 0.25 * Math.log(99), within(1e-6));
        assertThat(warnings(ratio)).doesNotContain("IMPLAUSIBLE_LEVEL", "SITES_LEFT_OUT");
    }

    @Test
    void valuesThatCanBeNegativeMayHaveAnLCvAbove1WithAWarning() {
        JsonNode result = result("regional", with(summaries(2), "minLevel", -1000));

        assertThat(number(result, "/growthCurve/0/level")).isCloseTo(1 + 2 * Math.log(99), within(1e-6));
        assertThat(warnings(result)).contains("IMPLAUSIBLE_LEVEL");
    }
}

package dev.tailwater.functions;

import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static dev.tailwater.support.Calls.warnings;
import static dev.tailwater.support.Calls.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailwater.functions.request.RequestReader;
import dev.tailwater.stats.Order;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Needs;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold for any record, on seeded ones. */
class PropertiesTest {
    static Stream<Arguments> requests() {
        Map<String, Object> maxima = request("values", Synthetic.gev(45, 0.1, 1));
        Map<String, Object> river =
                request("series", Synthetic.series("1990-01-01", "1d", Synthetic.river(7000, 1)), "resamples", 100);
        Map<String, Object> rain =
                request("series", Synthetic.series("1990-01-01", "1h", Synthetic.rain(8 * 8766, 1)), "resamples", 100);
        return Stream.of(
                arguments("fitGev", maxima),
                arguments("fitGev", with(maxima, "method", "lmoments", "blocksPerYear", 4)),
                arguments("fitGev", with(maxima, "method", "gmle", "tail", "lower")),
                arguments("fitGev", with(maxima, "distribution", "gumbel", "covariate", Synthetic.gpd(45, 0, 2))),
                arguments("fitGev", with(river, "block", "month", "trend", "location")),
                arguments("fitGev", request("table", WorkedNumbersTest.WATER_LEVELS)),
                arguments(
                        "potAuto",
                        with(
                                river,
                                "testResamples",
                                100,
                                "unit",
                                "m3/s",
                                "hydrographRise",
                                "2h",
                                "hydrographRecession",
                                "1d")),
                arguments("potAuto", with(river, "threshold", 40, "method", "lmoments", "decluster", "runs")),
                arguments("potAuto", with(river, "threshold", 3, "tail", "lower", "shape", -0.3)),
                arguments("smevReturnLevels", rain),
                arguments("bootstrapCI", with(maxima, "analysis", "fitGev")),
                arguments("bootstrapCI", with(rain, "analysis", "smevReturnLevels", "durations", "6h")));
    }

    private static Map<String, Object> withSettings(Map<String, Object> request, JsonNode result) {
        Map<String, Object> again = new LinkedHashMap<>(request);
        again.keySet().retainAll(RequestReader.DATA_FIELDS);
        result.get("settings").properties().forEach(setting -> again.put(setting.getKey(), setting.getValue()));
        return again;
    }

    @ParameterizedTest(name = "{index} {0}")
    @MethodSource("requests")
    void settingsSentBackGiveTheSameResult(String function, Map<String, Object> request) {
        JsonNode first = result(function, request);
        assertThat(result(function, withSettings(request, first))).isEqualTo(first);
    }

    @ParameterizedTest(name = "{index} {0}")
    @MethodSource("requests")
    void levelsGrowWithThePeriodAndTheModelGivesThemBack(String function, Map<String, Object> request) {
        JsonNode result = result(function, request);
        JsonNode fit = result.has("durations") ? result.at("/durations/0") : result;
        double[] levels = numbers(fit.get("returnLevels"), "level");
        double[] periods = numbers(fit.get("returnLevels"), "period");
        assertThat(Synthetic.map(levels, level -> request.containsKey("tail") ? -level : level))
                .isSorted()
                .doesNotHaveDuplicates();
        JsonNode evaluated =
                result("evaluate", request("model", fit.get("model"), "returnPeriods", periods, "levels", levels));
        assertThat(numbers(evaluated.get("returnLevels"), "level")).containsExactly(levels);
        assertThat(numbers(evaluated.get("exceedance"), "period")).containsExactly(periods, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"1e-9, 0", "35.3147, 0", "1e12, 0", "1, 1e6", "0.001, -273.15"})
    void aChangeOfUnitOrDatumLeavesTheShapeAloneAndCarriesTheLimitsAlong(double unit, double datum) {
        for (int seed = 0; seed < 12; seed++) {
            boolean peaks = seed % 2 == 1;
            double[] values =
                    peaks ? Synthetic.gpd(60, 0.05 * seed - 0.2, seed) : Synthetic.gev(40, 0.05 * seed - 0.2, seed);
            Map<String, Object> request = request(
                    "values",
                    values,
                    "returnPeriods",
                    100,
                    "resamples",
                    100,
                    "method",
                    seed % 3 == 0 ? "lmoments" : "auto");
            Map<String, Object> changed = with(request, "values", Synthetic.map(values, x -> datum + unit * x));
            JsonNode plain =
                    peaks ? result("potAuto", with(request, "years", 30, "threshold", 0)) : result("fitGev", request);
            JsonNode moved = peaks
                    ? result("potAuto", with(changed, "years", 30, "threshold", datum))
                    : result("fitGev", changed);
            assertThat(number(moved, "/model/shape")).isCloseTo(number(plain, "/model/shape"), within(1e-7));
            for (String field : List.of("/returnLevels/0/level", "/returnLevels/0/lower", "/returnLevels/0/upper")) {
                assertThat((number(moved, field) - datum) / unit)
                        .isCloseTo(number(plain, field), withinPercentage(0.01));
            }
        }
    }

    @Test
    void theOrderOfASampleDoesNotMatter() {
        double[] values = Synthetic.gev(40, 0.1, 1);
        assertThat(result("fitGev", request("values", Order.sorted(values))).get("returnLevels"))
                .isEqualTo(result("fitGev", request("values", values)).get("returnLevels"));
    }

    /** Limits that bracket their level, or null with a warning. */
    static void checkLimits(JsonNode result) {
        for (JsonNode level : result.get("returnLevels")) {
            assertThat(number(level, "/level"))
                    .isBetween(
                            level.get("lower").asDouble(-Double.MAX_VALUE),
                            level.get("upper").asDouble(Double.MAX_VALUE));
            if (level.get("lower").isNull() || level.get("upper").isNull()) {
                assertThat(warnings(result)).contains("NO_LIMIT");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "profile", "delta"})
    void shortTiedAndWildSamplesGetLimitsOrAWarning(String interval) {
        int results = 0;
        for (int seed = 0; seed < 150; seed++) {
            SplittableRandom random = new SplittableRandom(~seed);
            double grain = random.nextBoolean() ? 1 : 1000;
            double[] values = Synthetic.map(
                    Synthetic.gev(5 + random.nextInt(12), random.nextDouble(-1.2, 1.5), seed),
                    x -> Math.rint(grain * x));
            Map<String, Object> request = request(
                    "values", values, "interval", interval, "resamples", 100, "returnPeriods", List.of(2, 1000));
            JsonNode reply = seed % 2 == 0
                    ? Calls.call("fitGev", request)
                    : Calls.call(
                            "potAuto",
                            with(request, "years", 2, "threshold", -grain, "minExceedances", 3, "testResamples", 20));
            if (reply.has("code")) {
                assertThat(reply.get("code").asText()).isEqualTo("TOO_FEW_VALUES");
            } else {
                checkLimits(reply);
                results++;
            }
        }
        assertThat(results).isGreaterThan(120);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "profile", "delta", "bootstrap"})
    void theHardCasesWorkWithTheirIntervalsOn(String interval) {
        int checked = 0;
        for (JsonNode hard : Calls.parse(Samples.bytes(Needs.conformance().resolve("cases/hard.json")))) {
            if (!hard.has("status")) {
                checkLimits(result(
                        hard.get("function").asText(), ((ObjectNode) hard.get("request")).put("interval", interval)));
                checked++;
            }
        }
        assertThat(checked).isPositive();
    }
}

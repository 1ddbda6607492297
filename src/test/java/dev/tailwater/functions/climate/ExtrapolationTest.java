package dev.tailwater.functions.climate;

import static dev.tailwater.support.Calls.call;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static dev.tailwater.support.Calls.warnings;
import static dev.tailwater.support.Calls.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExtrapolationTest {
    private static final String CODE = "COVARIATE_EXTRAPOLATION";

    /** Port Pirie's years are 1923 to 1987, so half their range beyond the last is 2019. */
    private static ObjectNode fitted(String trend) {
        return (ObjectNode) Calls.file("fitGev", Samples.portPirie(), "interval=none&diagnostics=false&trend=" + trend)
                .get("model");
    }

    private static JsonNode until(Object model, int lastYear) {
        return result("evaluate", request("model", model, "startYear", lastYear - 9, "designLife", 10, "risks", 0.05));
    }

    @Test
    void aLifeOrAScenarioIsHeldToTheRangeOfTheFit() {
        ObjectNode model = fitted("location");

        assertThat(model.get("covariateRange")).hasToString("{\"year\":[1923,1987]}");
        assertThat(warnings(until(model, 2019))).isEmpty();
        assertThat(warnings(until(model, 2020))).containsExactly(CODE);
        assertThat(until(model, 2092).at("/warnings/0/message").asText())
                .contains("year 2092", "1923 to 1987", "p = 0.79");
        assertThat(warnings(result(
                        "evaluate", request("model", model, "scenarios", Map.of("year", List.of(1950, 2100))))))
                .containsExactly(CODE);
        assertThat(warnings(result("evaluate", request("model", model)))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"location", "scale", "both", "proportional"})
    void aModelStoredWithoutItsRangeIsJudgedByItsStandardErrors(String trend) {
        ObjectNode model = fitted(trend).without("covariateRange");

        assertThat(warnings(until(model, 2007))).isEmpty();
        assertThat(warnings(until(model, 2037))).containsExactly(CODE);
    }

    @Test
    void aTypedSlopeIsAnAllowanceUnlessItSaysHowUncertainItIs() {
        Map<String, Object> gev = request("distribution", "gev", "location", 4, "scale", 0.2, "shape", 0);
        Map<String, Object> trend = request("slopePerYear", -0.001, "reference", 1987);

        assertThat(warnings(until(with(gev, "trend", trend), 2092))).isEmpty();
        assertThat(warnings(until(with(gev, "trend", with(trend, "pValue", 0.43)), 2092)))
                .containsExactly(CODE);
    }

    @Test
    void aPathOfAnotherCovariateIsHeldToItsRangeToo() {
        Map<String, Object> model = request(
                "distribution",
                "gev",
                "location",
                4,
                "scale",
                0.2,
                "shape",
                0,
                "reference",
                Map.of("gmst", 0.5),
                "effects",
                List.of(request("parameter", "location", "covariate", "gmst", "slope", 0.1)),
                "covariateRange",
                Map.of("gmst", List.of(0, 1)));
        Function<Double, JsonNode> reaching = gmst -> result(
                "evaluate",
                request("model", model, "designLife", 2, "covariatePath", Map.of("gmst", List.of(1.0, gmst))));

        assertThat(warnings(reaching.apply(1.5))).isEmpty();
        assertThat(warnings(reaching.apply(1.6))).containsExactly(CODE);
        assertThat(call("evaluate", request("model", with(model, "covariateRange", Map.of("gmst", List.of(1, 0)))))
                        .get("field")
                        .asText())
                .isEqualTo("model.covariateRange");
    }
}

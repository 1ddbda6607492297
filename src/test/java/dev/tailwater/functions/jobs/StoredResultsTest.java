package dev.tailwater.functions.jobs;

import static dev.tailwater.support.Calls.file;
import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static dev.tailwater.support.Calls.succeeded;
import static dev.tailwater.support.Calls.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailwater.functions.request.Json;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Floods;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code evaluate} on whole results. */
class StoredResultsTest {
    private static final String PERIODS = "returnPeriods=2,100&";
    private static final double[] MAXIMA = Synthetic.evenGev(40, 0.1);
    private static final byte[] REGION = Floods.region();

    private static JsonNode evaluated(JsonNode result, String query) {
        return file("evaluate", Json.write(succeeded(result)), PERIODS + query);
    }

    private static void assertSameLevels(JsonNode evaluated, JsonNode levels) {
        assertThat(numbers(succeeded(evaluated).get("returnLevels"), "level"))
                .containsExactly(numbers(levels, "level"), within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({
        "designLevels, periodBasis=recurrence", "designLevels, block=month&seasons=pool",
                "designLevels, tail=lower&movingMean=7d", "designLevels, minLevel=400",
        "fitGev, method=bayes", "fitGev, method=bayes&shape=0.1", "fitGev, method=bayes&distribution=gumbel",
                "potAuto, method=bayes&testResamples=20",
        "potAuto, method=bayes&tail=lower&testResamples=20", "potAuto, maxLevel=300&testResamples=20"
    })
    void aResultGivesItsOwnLevelsWhateverTheyRestedOn(String function, String options) {
        JsonNode result = file(function, Samples.river(), PERIODS + "interval=none&" + options);
        assertSameLevels(evaluated(result, ""), result.get("returnLevels"));
        assertThat(warnings(evaluated(result, ""))).doesNotContain("POSTERIOR_UNUSED");
    }

    @Test
    void soDoDesignLevelsWithDryYearsOrFromATableAndOnTheJsonRoute() {
        List<Map<String, Double>> table = DoubleStream.of(2, 5, 10, 50, 100)
                .mapToObj(period -> Map.of("returnPeriod", period, "level", Math.log(period)))
                .toList();
        for (Map<String, Object> data :
                List.of(request("values", Arrays.copyOf(MAXIMA, 60)), request("table", table))) {
            JsonNode result = result("designLevels", data);
            assertSameLevels(Calls.call("evaluate", result), result.get("returnLevels"));
            assertSameLevels(Calls.call("evaluate", request("result", result)), result.get("returnLevels"));
            assertSameLevels(Calls.call("evaluate", request("model", result.get("model"))), result.get("returnLevels"));
        }
    }

    @Test
    void aDesignResultHasTheFitsOwnRiskAndTheLevelForIt() {
        JsonNode result = result("designLevels", request("values", MAXIMA, "levels", 16, "designLife", 50));
        JsonNode again = evaluated(result, "levels=16&designLife=50&risks=" + result.at("/exceedance/0/risk"));
        assertThat(number(again, "/exceedance/0/risk")).isEqualTo(number(result, "/exceedance/0/risk"));
        assertThat(number(again, "/designLifeLevels/0/level")).isCloseTo(16, within(1e-7));
    }

    @Test
    void aModelThatWasEditedGivesTheLevelsOfItsParameters() {
        ObjectNode model =
                (ObjectNode) result("designLevels", request("values", MAXIMA)).get("model");
        JsonNode edited = result(
                "evaluate",
                request("model", model.put("location", 20).put("scale", 1).put("shape", 0), "returnPeriods", 100));
        assertThat(number(edited, "/returnLevels/0/level"))
                .isCloseTo(20 + Synthetic.gevQuantile(0, 0.99), within(1e-9));
        assertThat(warnings(edited)).containsExactly("POSTERIOR_UNUSED");
    }

    @Test
    void theResultsOf020AreRebuiltOrSentBack() {
        JsonNode bayes = Calls.parse(Samples.resource("stored/0.2.0/bayes/result.json"));
        assertSameLevels(file("evaluate", Json.write(bayes), "returnPeriods=10,100"), bayes.get("returnLevels"));
        assertThat(file("evaluate", Samples.resource("stored/0.2.0/designLevels/result.json"), "")
                        .get("detail")
                        .asText())
                .contains("Run designLevels again");
    }

    /** An hour holds all the rain of these storms but the smallest, so the curves of the two durations cross. */
    @Test
    void aDurationIsPickedAndStaysAboveTheShorterOnes() {
        double[] rain = new double[24 * Synthetic.days(1981, 20)];
        for (int year = 0; year < 20; year++) {
            double burst = 20 + 8 * Synthetic.gevQuantile(0.1, (year * 7 % 20 + 0.5) / 20);
            rain[8766 * year + 4000] = burst;
            rain[8766 * year + 4001] = Math.max(0, 0.8 * (30 - burst));
        }
        JsonNode result = result(
                "designLevels",
                request(
                        "series",
                        Synthetic.series("1981-01-01", "1h", rain),
                        "durations",
                        List.of(60, 120),
                        "returnPeriods",
                        List.of(2, 100),
                        "diagnostics",
                        false));
        assertThat(result.at("/durations/1/returnLevels/1/level"))
                .isEqualTo(result.at("/durations/0/returnLevels/1/level"));
        assertSameLevels(evaluated(result, "duration=2h"), result.at("/durations/1/returnLevels"));
        assertThat(evaluated(result, "").toString())
                .contains("AMBIGUOUS_INPUT", "\"field\":\"duration\"", "[\"60\",\"120\"]");
        assertThat(evaluated(result, "duration=30").toString()).contains("INVALID_REQUEST", "[\"60\",\"120\"]");
        assertThat(evaluated(result, "duration=60&site=a").get("field").asText())
                .isEqualTo("site");
    }

    @Test
    void aSiteIsPickedAmongMany() {
        JsonNode result = file("designLevels", REGION, PERIODS + "siteColumn=site&diagnostics=false");
        assertSameLevels(
                evaluated(result, "site=" + result.at("/sites/2/site").asText().replace(' ', '+')),
                result.at("/sites/2/result/returnLevels"));
        assertThat(evaluated(result, "").get("choices"))
                .hasSize(result.get("sites").size());
    }

    @Test
    void aRegionGivesGrowthFactorsUntilASiteOrAMeanIsNamed() {
        JsonNode region = file("regional", REGION, PERIODS + "siteColumn=site&unit=m3/s&interval=none&resamples=50");
        JsonNode site = region.at("/sites/0");
        String level = "levels=" + site.at("/returnLevels/1/level");
        assertSameLevels(evaluated(region, ""), region.get("growthCurve"));
        assertThat(Calls.text("evaluate", Json.write(region), "format=html")).contains("Growth factor");
        assertThat(evaluated(region, level).toString()).contains("AMBIGUOUS_INPUT", "\"field\":\"site\"");
        assertThat(number(
                        evaluated(
                                region,
                                level + "&site=" + site.get("site").asText().replace(' ', '+')),
                        "/exceedance/0/period"))
                .isCloseTo(100, within(1e-6));
        assertSameLevels(evaluated(region, "indexFlood=" + site.get("mean")), site.get("returnLevels"));
        double litres = 1000 * number(site, "/returnLevels/1/level");
        for (String pick : List.of(
                "indexFlood=" + 1000 * number(site, "/mean"),
                "site=" + site.get("site").asText().replace(' ', '+'))) {
            assertThat(number(evaluated(region, "toUnit=l/s&" + pick), "/returnLevels/1/level"))
                    .isCloseTo(litres, within(1e-4));
        }
        assertThat(evaluated(region, "indexFlood=100&unit=cfs").get("detail").asText())
                .contains("set toUnit");
    }

    @Test
    void aStoredModelIsConvertedWithItsTrendAndItsAllowance() {
        double[] rising =
                IntStream.range(0, 40).mapToDouble(i -> MAXIMA[i] + 0.05 * i).toArray();
        JsonNode fit = result(
                "fitGev",
                request(
                        "series",
                        Synthetic.series("1981", "P1Y", rising),
                        "unit",
                        "degC",
                        "trend",
                        "location",
                        "interval",
                        "none",
                        "factor",
                        1.1,
                        "offset",
                        2));
        String future = "scenarios=year%0A2200&";
        JsonNode own = evaluated(fit, future);
        JsonNode converted = evaluated(fit, future + "toUnit=degF");
        for (String figure : List.of("/scenarios/0/returnLevels/1/level", "/returnLevels/1/withAllowance")) {
            assertThat(number(converted, figure)).isCloseTo(32 + 1.8 * number(own, figure), within(1e-9));
        }
        assertThat(warnings(converted)).contains("COVARIATE_EXTRAPOLATION");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'function':'inspect'}",
                "{'function':'fitGev','sites':[1,{'site':'a'}]}",
                "{'function':'x','durations':[{}]}",
                "{'function':'regional','growthCurve':1}",
                "{'function':'compare','analyses':[{'result':3}],'recommended':1}",
                "{'model':{'distribution':'gev','location':0,'scale':1,'shape':0,'posterior':{'level':'design','values':[1]}}}"
            })
    void whatNoReleaseWroteIsRefused(String json) {
        assertThat(Calls.call("evaluate", json.replace('\'', '"')).get("status").asInt())
                .isEqualTo(400);
    }
}

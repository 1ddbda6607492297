package dev.tailwater.functions;

import static dev.tailwater.support.Calls.call;
import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static dev.tailwater.support.Calls.succeeded;
import static dev.tailwater.support.Calls.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.functions.request.Json;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Replay;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DesignLevelsTest {
    private static final double[] MAXIMA = Synthetic.evenGev(30, 0.1);

    @Test
    void underAGivenPriorTheLevelIsThePredictiveOneOfTheBayesianFit() {
        JsonNode design = Replay.result(
                "designLevels", request("values", MAXIMA, "unit", "m3/s", "shapePrior", List.of(0.03, 0.15)));
        JsonNode fit = result("fitGev", request("values", MAXIMA, "method", "bayes", "quantity", "flow"))
                .get("returnLevels");
        Map.of("level", "predictive", "median", "level", "lower", "lower", "upper", "upper")
                .forEach((own, other) ->
                        assertThat(numbers(design.get("returnLevels"), own)).containsExactly(numbers(fit, other)));
        assertThat(design.at("/basis/quantity").asText() + " " + design.at("/basis/years"))
                .isEqualTo("flow 30");
        assertThat(design.at("/basis/prior/source").asText()).contains("rivers");
        assertThat(design.at("/basis/reason").asText().split("\\. ")).hasSize(3);
        assertThat(Calls.text("designLevels", Samples.portPirie(), "format=csv"))
                .startsWith("period,level,lower,upper,median\n");
    }

    @Test
    void answersWhereverFitGevDoes() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            double lift = trial % 4 == 0 ? 0 : 2;
            double unit = trial % 3 == 0 ? 1.5 : 1e-9;
            double[] values = Synthetic.map(
                    Synthetic.gev(5 + random.nextInt(trial % 2 == 0 ? 4 : 40), random.nextDouble(-1.5, 1.5), trial),
                    x -> unit * Math.rint((x + lift) / unit));
            Map<String, Object> request = request(
                    "values",
                    values,
                    "quantity",
                    List.of("other", "flow", "rain", "other").get(trial % 5 == 0 ? 0 : trial % 4),
                    "tail",
                    trial % 5 == 0 ? "lower" : "upper",
                    "returnPeriods",
                    List.of(1.01, 2, 100, 1e4));
            if (!call("fitGev", with(request, "interval", "none", "quantity", null))
                    .has("code")) {
                JsonNode levels = result("designLevels", request).get("returnLevels");
                for (String name : List.of("level", "median")) {
                    assertThat(Synthetic.map(
                                    numbers(levels, name),
                                    level -> request.get("tail").equals("lower") ? 0 - level : level))
                            .as("%s of %s", name, Arrays.toString(values))
                            .isSorted();
                }
                levels.forEach(level -> assertThat(number(level, "/median"))
                        .isBetween(number(level, "/lower"), level.get("upper").asDouble(Double.MAX_VALUE)));
            }
        }
    }

    @Test
    void aPeriodIsOneOverAYearlyChanceWhateverTheBlocks() {
        Map<String, Object> monthly =
                request("values", Synthetic.evenGev(2400, 0), "blocksPerYear", 12, "returnPeriods", 2);
        assertThat(number(Replay.result("designLevels", monthly), "/returnLevels/0/level"))
                .isCloseTo(10 + Synthetic.gevQuantile(0, Math.pow(0.5, 1 / 12.0)), within(0.02));
    }

    @Test
    void aTableIsPassedThroughAndSaysThatItHasNoAllowance() {
        byte[] table = Samples.resource("stored/0.1.0/table/record.csv");
        JsonNode design = succeeded(Calls.file("designLevels", table, "returnPeriods=100"));
        assertThat(number(design, "/returnLevels/0/level"))
                .isCloseTo(
                        number(Calls.file("fitGev", table, "returnPeriods=99.49916"), "/returnLevels/0/level"),
                        within(1e-6));
        assertThat(design.at("/basis/reason").asText()).contains("no allowance");
        assertThat(Calls.text("designLevels", table, "format=html")).contains("design level");
    }

    @Test
    void depthsAreThoseOfEachDurationsSumsAndNeverFall() {
        double[] rain = Synthetic.rain(24 * Synthetic.days(1990, 12), 3);
        Map<String, Object> request = request(
                "series",
                Synthetic.series("1990-01-01", "1h", rain),
                "returnPeriods",
                List.of(2, 1000),
                "yearStartMonth",
                1);
        JsonNode durations = Replay.result("designLevels", with(request, "durations", List.of(60, 120, 180, 240, 2880)))
                .get("durations");
        assertThat(durations.at("/1/returnLevels"))
                .isEqualTo(result("designLevels", with(request, "movingSum", "2h", "quantity", "rain"))
                        .get("returnLevels"));
        for (String figure : List.of("0/level", "1/level", "1/lower", "1/upper", "1/median")) {
            assertThat(numbers(durations, "returnLevels/" + figure)).isSorted();
        }
        assertThat(result("designLevels", request).has("durations")).isFalse();
        Replay.refuses(call("designLevels", with(request, "durations", 90)), "INVALID_REQUEST", "durations");
        Replay.refuses(
                call("designLevels", request("values", MAXIMA, "durations", 60)), "INVALID_REQUEST", "durations");
    }

    @Test
    void eachOfManySitesGetsItsLevels() {
        byte[] sites = Samples.resource("pinned/0.1.0/sites.csv");
        assertThat(Calls.file("designLevels", sites, "valueColumns=north,south").at("/sites/1/result/returnLevels"))
                .isEqualTo(
                        Calls.file("designLevels", sites, "valueColumn=south").get("returnLevels"));
        for (String function : List.of("designLevels", "compare")) {
            assertThat(Calls.text(function, sites, "valueColumns=*&format=html"))
                    .contains("100-year design level");
        }
    }

    @Test
    void aComparisonRecommendsItAndNamesTheMethodToDistrust() {
        double[] spiked = Synthetic.evenGev(20, 0);
        System.arraycopy(new double[] {60, 67, 74}, 0, spiked, 0, 3);
        Map<String, Object> request = request("values", spiked, "quantity", "waves");
        JsonNode compared = result("compare", request);
        JsonNode design = result("designLevels", request);
        assertThat(compared.at("/recommended/returnLevels")).isEqualTo(design.get("returnLevels"));
        assertThat(compared.at("/recommended/basis")).isEqualTo(design.get("basis"));
        assertThat(Calls.text("compare", Json.write(request), "format=html"))
                .contains("Distrust “Block maxima” here", "A curve runs out of the frame")
                .doesNotContain("more extreme level");
        assertThat(result("compare", with(request, "years", 20, "threshold", 8, "minExceedances", 10))
                        .get("recommended")
                        .isNull())
                .isTrue();
    }
}

package dev.tailwater.functions.design;

import static dev.tailwater.support.Calls.call;
import static dev.tailwater.support.Calls.file;
import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static dev.tailwater.support.Calls.succeeded;
import static dev.tailwater.support.Calls.warnings;
import static dev.tailwater.support.Calls.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailwater.functions.request.Json;
import dev.tailwater.functions.run.Engine;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Floods;
import dev.tailwater.support.NetCdfBuilder;
import dev.tailwater.support.Replay;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kinds of record that {@code designLevels} takes, and what it decides of each. */
class DesignRecordsTest {
    private static final double[] DRY_RIVER = {
        21, 340, 87, 165, 8, 521, 133, 48, 205, 76, 154, 289, 19, 372, 126, 61, 918, 143, 38, 97
    };
    private static final LocalDate START = LocalDate.of(1990, 1, 1);

    /** Daily flows with one flood a year, within 20 days of a day of the year. */
    private static double[] seasonal(int days, int floodDay) {
        double[] flows = new double[days];
        Arrays.setAll(flows, day -> 5 + day * 7919 % 100 / 100.0);
        double[] peaks = Synthetic.gev(40, 0.1, 4);
        for (int year = 0; year < peaks.length; year++) {
            int day = (int) (365.25 * year) + floodDay + year * 17 % 41 - 20;
            for (int after = 0; day >= 0 && after < 5 && day + after < days; after++) {
                flows[day + after] += (100 + 30 * peaks[year]) / (1 + after);
            }
        }
        return flows;
    }

    private static Map<String, Object> of(double[] flows) {
        return request(
                "series",
                Synthetic.series(START.toString(), "1d", flows),
                "unit",
                "m3/s",
                "returnPeriods",
                List.of(2, 100));
    }

    private static double[] levels(JsonNode result) {
        return numbers(result.get("returnLevels"), "level");
    }

    private static void assertEvaluates(JsonNode result) {
        JsonNode again = result(
                "evaluate",
                request("model", result.get("model"), "returnPeriods", numbers(result.get("returnLevels"), "period")));
        assertThat(warnings(again)).doesNotContain("POSTERIOR_UNUSED");
        assertThat(levels(again)).containsExactly(levels(result), within(1e-5));
    }

    @Test
    void floodsAreFittedByTheirSquareRootsInAnyUnit() {
        Map<String, Object> request =
                request("values", DRY_RIVER, "quantity", "flow", "returnPeriods", List.of(2, 100));
        JsonNode result = Replay.result("designLevels", request);
        double[] expected = Samples.reference("design", "roots");
        assertThat(levels(result)[1]).isCloseTo(expected[1], withinPercentage(0.2));
        assertThat(levels(result(
                        "designLevels", with(request, "values", Synthetic.map(DRY_RIVER, flow -> 35.3 * flow))))[1])
                .isCloseTo(35.3 * levels(result)[1], withinPercentage(1e-6));
        assertThat(result.at("/settings/shapePrior").isNull()).isTrue();
        assertThat(result.at("/basis/reason").asText()).contains("square roots", "dry rivers");
        assertEvaluates(result);
    }

    /** A program written against a plain GEV must not get the roots' parameters. */
    @Test
    void theModelsParametersAreAGevOfTheFlowsThemselves() {
        JsonNode result = result(
                "designLevels", request("values", DRY_RIVER, "quantity", "flow", "returnPeriods", List.of(2, 10, 100)));
        for (JsonNode row : result.get("returnLevels")) {
            double standard = Synthetic.gevQuantile(number(result, "/model/shape"), 1 - 1 / number(row, "/period"));
            assertThat(number(result, "/model/location") + number(result, "/model/scale") * standard)
                    .isCloseTo(number(row, "/median"), withinPercentage(1));
        }
    }

    @Test
    void aFlowThatRunsBackwardsIsFittedAsItIs() {
        JsonNode result = result(
                "designLevels", request("values", Synthetic.map(DRY_RIVER, flow -> flow - 30), "quantity", "flow"));
        assertThat(number(result, "/basis/prior/power")).isEqualTo(1);
        assertEvaluates(result);
    }

    @ParameterizedTest
    @CsvSource({"200, 1", "50, 10", "320, 6"})
    void theYearStartsInJanuaryOrOctoberIfEitherIsQuietAndElseFarFromTheFloods(int floodDay, int month) {
        JsonNode result = Replay.result("designLevels", of(seasonal(Synthetic.days(1990, 30), floodDay)));
        assertThat(number(result, "/settings/yearStartMonth")).isEqualTo(month);
        assertThat(result.at("/basis/reason").asText()).contains("years begin in", "few of the extremes");
        assertThat(warnings(result)).doesNotContain("INCOMPLETE_BLOCKS");
    }

    @Test
    void theRecordFloodOfAnUnfinishedYearIsKept() {
        double[] flows = seasonal(Synthetic.days(1990, 30) + 195, 200);
        flows[flows.length - 1] = 600;
        JsonNode result = Replay.result("designLevels", of(flows));
        assertThat(number(result, "/largest/0/value")).isEqualTo(600);
        assertThat(number(result, "/sample/partial/0/share")).isBetween(0.2, 0.7);
        JsonNode dropping = Replay.result("designLevels", with(of(flows), "minCoverage", 0.8));
        assertThat(number(dropping, "/largest/0/value")).isLessThan(600);
        assertThat(levels(result)[1]).isGreaterThan(1.1 * levels(dropping)[1]);
        assertEvaluates(result);
    }

    @Test
    void aYearWithoutItsFloodSeasonCountsForNextToNothing() {
        double[] flows = seasonal(Synthetic.days(1990, 30), 195);
        int june = Synthetic.days(1990, 10) + 152;
        Arrays.fill(flows, june + 12, june + 80, Double.NaN);
        JsonNode result = Replay.result("designLevels", of(flows));
        assertThat(number(result, "/sample/size")).isEqualTo(29);
        assertThat(result.at("/sample/partial/0/fitted").asBoolean(true)).isFalse();
        assertThat(levels(result)[0])
                .isCloseTo(levels(result("designLevels", with(of(flows), "exclude", 2000)))[0], withinPercentage(0.5));
        assertThat(warnings(result)).contains("INCOMPLETE_BLOCKS");
        assertEvaluates(result);

        JsonNode whole = result("designLevels", with(of(flows), "minCoverage", 0.8));
        assertThat(number(whole, "/sample/size")).isEqualTo(30);
        assertThat(whole.get("warnings").toString()).contains("count as whole");
    }

    @Test
    void yearsThatWereLeftOutMeanTheSameDaysWhenTheSettingsAreSentBack() {
        Map<String, Object> request = of(seasonal(Synthetic.days(1990, 30), 50));
        JsonNode result = result("designLevels", with(request, "from", 1993, "exclude", "2000/2001"));
        assertThat(result.at("/settings/exclude/0").asText()).isEqualTo("2000-01-01/2001-12-31");
        assertThat(warnings(result)).doesNotContain("INCOMPLETE_BLOCKS");
        assertThat(levels(Floods.again("designLevels", result, "series", request.get("series"))))
                .containsExactly(levels(result));
    }

    @Test
    void aComparisonRecommendsTheSameAndItsSettingsRepeatThat() {
        Map<String, Object> request = of(seasonal(Synthetic.days(1990, 30), 50));
        JsonNode compared = Replay.result("compare", with(request, "resamples", 20, "testResamples", 20));
        assertThat(levels(compared.get("recommended"))).containsExactly(levels(result("designLevels", request)));
        assertThat(number(compared, "/settings/yearStartMonth")).isEqualTo(1);
        assertThat(result("compare", with(request, "yearStartMonth", 1, "interval", "none", "testResamples", 20))
                        .at("/recommended/basis/reason")
                        .asText())
                .contains("begin in January");
    }

    @Test
    void eachCellOfAGridChoosesItsOwnYear() {
        int days = Synthetic.days(1990, 12);
        double[][] cells = {seasonal(days, 200), seasonal(days, 50), seasonal(days, 335)};
        byte[] grid = NetCdfBuilder.over(days, "days since 1990-01-01", "")
                .dimension("cell", 3)
                .variable("v", NetCdfBuilder.Type.DOUBLE, "time cell", i -> cells[i % 3][i / 3], "units", "m3/s")
                .bytes();
        JsonNode sites =
                succeeded(file("designLevels", grid, "returnPeriods=2,100")).get("sites");
        assertThat(numbers(sites, "result/settings/yearStartMonth")).doesNotHaveDuplicates();
        for (int cell = 0; cell < 3; cell++) {
            assertThat(levels(sites.get(cell).get("result")))
                    .containsExactly(levels(result("designLevels", of(cells[cell]))));
        }
    }

    @Test
    void historicFloodsAndRangesNarrowTheLimits() {
        Map<String, Object> request = request(
                "peaks",
                Floods.peaksAnd(request("year", 1890, "lower", 13_000, "upper", 16_000)),
                "quantity",
                "flow",
                "returnPeriods",
                List.of(2, 100),
                "perception",
                Floods.HISTORY);
        JsonNode result = result("designLevels", request);
        JsonNode gauged = result(
                "designLevels",
                request("values", Floods.gauged(), "quantity", "flow", "returnPeriods", List.of(2, 100)));
        ToDoubleFunction<JsonNode> width =
                own -> number(own, "/returnLevels/1/upper") / number(own, "/returnLevels/1/lower");
        assertThat(width.applyAsDouble(result)).isLessThan(width.applyAsDouble(gauged));
        assertThat(number(result, "/basis/years")).isEqualTo(150);
        assertThat(Floods.again("designLevels", result, "peaks", request.get("peaks")))
                .isEqualTo(result);
        assertThat(Calls.text("designLevels", Json.write(request), "format=html"))
                .contains("known only as a range", "Design level")
                .doesNotContain("NaN");
        assertEvaluates(result);
    }

    @Test
    void aListOfPeaksHasThePredictiveLevelOfPotAutoAtAYearlyChance() {
        double[] peaks = Synthetic.map(Synthetic.gpd(60, 0.1, 2), excess -> 200 + Math.rint(80 * excess));
        Map<String, Object> request = request("values", peaks, "years", 25, "quantity", "flow");
        JsonNode result = Replay.result("designLevels", with(request, "returnPeriods", 2));
        double threshold = number(result, "/settings/threshold");
        assertThat(threshold).isEqualTo(Arrays.stream(peaks).min().orElseThrow() - 0.5);
        assertThat(levels(result)[0])
                .isCloseTo(
                        number(
                                result(
                                        "potAuto",
                                        with(
                                                request,
                                                "method",
                                                "bayes",
                                                "threshold",
                                                threshold,
                                                "returnPeriods",
                                                1 / Math.log(2))),
                                "/returnLevels/0/predictive"),
                        withinPercentage(1e-6));
        assertThat(result.at("/basis/reason").asText()).contains("60 peaks over", "in 25 years");
        assertEvaluates(result);
        Replay.refuses(call("designLevels", with(request, "blocksPerYear", 12)), "INVALID_REQUEST", "blocksPerYear");
        Replay.refuses(call("designLevels", request("values", peaks, "threshold", 199)), "INVALID_REQUEST", "years");
        Replay.refuses(call("designLevels", with(of(seasonal(3000, 50)), "years", 8)), "INVALID_REQUEST", "years");
    }

    @Test
    void theSettingsOfAnEarlierReleaseGiveItsLevels() {
        JsonNode stored = Calls.parse(Samples.resource("stored/0.2.0/designLevels/result.json"));
        Engine engine = Calls.reading(Samples.gauge());
        JsonNode now = succeeded(call(
                engine, "designLevels", ((ObjectNode) stored.get("settings").deepCopy()).put("source", "record")));
        for (String figure : List.of("level", "median", "lower", "upper")) {
            assertThat(numbers(now.get("returnLevels"), figure))
                    .containsExactly(numbers(stored.get("returnLevels"), figure), within(1e-6));
        }
    }

    @Test
    void aFewWholeYearsShowTheSeasonThoughMostLackIt() {
        double[] flows = seasonal(Synthetic.days(1990, 30), 195);
        double[] last = levels(result("designLevels", with(of(flows), "from", 2013)));
        IntConsumer withoutSummer = year ->
                Arrays.fill(flows, Synthetic.days(1990, year) + 130, Synthetic.days(1990, year) + 260, Double.NaN);
        IntStream.range(0, 23).forEach(withoutSummer);
        assertThat(levels(result("designLevels", of(flows)))[0]).isCloseTo(last[0], withinPercentage(3));
        IntStream.range(23, 26).forEach(withoutSummer);
        assertThat(call("designLevels", of(flows)).path("detail").asText())
                .contains("lack the season")
                .doesNotContain("minCoverage");
    }

    @Test
    void aThresholdThatTheRecordContradictsIsRefused() {
        Map<String, Object> slip = request("peaks", Floods.peaks(), "perception", "1871:1960:1200");
        Replay.refuses(call("designLevels", slip), "INVALID_REQUEST", "perception");
        assertThat(call("fitGev", with(slip, "interval", "none")).toString()).contains("but only 3 of the 90 years");
        double[] peaks = Synthetic.map(Synthetic.gpd(100, 0.1, 2), excess -> 100 + 40 * excess);
        Replay.refuses(
                call("designLevels", request("values", peaks, "years", 40, "threshold", 50)),
                "INVALID_REQUEST",
                "threshold");
    }

    /** A history that is just what the gauged years lead one to expect changes little. */
    @Test
    void aRiverThatRunsDryCanHaveAHistory() {
        List<Map<String, Object>> peaks = new ArrayList<>();
        IntStream.range(0, 40)
                .forEach(i -> peaks.add(request("year", 1970 + i, "value", i % 2 == 0 ? 0 : DRY_RIVER[i / 2])));
        Map<String, Object> request = request("peaks", peaks, "quantity", "flow", "returnPeriods", List.of(10, 100));
        double gauged = number(result("designLevels", request), "/returnLevels/1/median");
        peaks.add(request("year", 1900, "value", 1000, "historic", true));
        JsonNode result = result("designLevels", with(request, "perception", "1870:1969:780"));
        assertThat(number(result, "/model/posterior/ranges/0/blocks")).isCloseTo(99 * 21 / 41.0, within(1e-9));
        assertThat(number(result, "/returnLevels/1/median")).isCloseTo(gauged, withinPercentage(10));
        assertThat(Calls.text("designLevels", Json.write(with(request, "perception", "1870:1969:780")), "format=html"))
                .doesNotContain("NaN");
        assertEvaluates(result);
    }
}

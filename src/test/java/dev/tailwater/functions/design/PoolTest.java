package dev.tailwater.functions.design;

import static dev.tailwater.support.Calls.call;
import static dev.tailwater.support.Calls.file;
import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static dev.tailwater.support.Calls.succeeded;
import static dev.tailwater.support.Calls.warnings;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Replay;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sites that inform each other's priors. */
class PoolTest {
    private static final String POOLED = "siteColumn=site&quantity=flow&returnPeriods=100&pool=true";

    /** Each site's floods are the squares of a GEV sample with its own shape. */
    private static String region(int years, double... shapes) {
        StringBuilder text = new StringBuilder("site,year,flow\n");
        for (int site = 0; site < shapes.length; site++) {
            double[] roots = Synthetic.gev(years, shapes[site], site);
            for (int year = 0; year < years; year++) {
                text.append("s" + site + "," + (1900 + year) + "," + (site + 1) * Math.pow(8 + roots[year], 2) + "\n");
            }
        }
        return text.toString();
    }

    private static double[] shapes(int count, double shape) {
        double[] shapes = new double[count];
        Arrays.fill(shapes, shape);
        return shapes;
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.25, 0.15})
    void thePriorMovesToTheRegionsShapeAndTheLevelsToTheTruth(double shape) {
        JsonNode sites = succeeded(file("designLevels", region(40, shapes(40, shape)), POOLED))
                .get("sites");
        double truth = Math.pow(8 + Synthetic.gevQuantile(shape, 0.99), 2);
        Function<String, Double> error = median -> IntStream.range(0, 40)
                .mapToDouble(site -> Math.abs(Math.log(number(sites.get(site), median) / (site + 1) / truth)))
                .sum();
        assertThat(number(sites.get(0), "/result/basis/prior/mean")).isCloseTo(shape, within(0.05));
        assertThat(error.apply("/result/returnLevels/0/median"))
                .isLessThan(error.apply("/result/basis/alone/returnLevels/0/median"));
        assertThat(numbers(sites, "result/basis/pooledSites")).containsOnly(40);
    }

    @Test
    void aSiteSaysWhatTheRegionChangedAndCanBeEvaluated() {
        String file = region(30, shapes(6, 0.1));
        JsonNode site = succeeded(file("designLevels", file, POOLED)).at("/sites/2/result");
        JsonNode alone =
                file("designLevels", file, POOLED.replace("true", "false")).at("/sites/2/result");
        assertThat(site.at("/basis/alone/returnLevels")).isEqualTo(alone.get("returnLevels"));
        assertThat(alone.get("basis").has("pooledSites")).isFalse();
        assertThat(site.at("/basis/reason").asText()).contains("5 other sites", "takes the 100-year level from");
        assertThat(number(
                        result("evaluate", request("model", site.get("model"), "returnPeriods", 100)),
                        "/returnLevels/0/level"))
                .isEqualTo(number(site, "/returnLevels/0/level"));
        assertThat(Calls.text("designLevels", file.getBytes(UTF_8), POOLED + "&format=html"))
                .doesNotContain("NaN");
    }

    @Test
    void aSiteUnlikeItsRegionIsWarnedOfAndHardlyMovesTheOthers() {
        double[] shapes = shapes(12, -0.15);
        double without = number(file("designLevels", region(80, shapes), POOLED), "/sites/0/result/basis/prior/mean");
        shapes[11] = 0.8;
        JsonNode sites = file("designLevels", region(80, shapes), POOLED).get("sites");
        assertThat(warnings(sites.at("/11/result"))).contains("PRIOR_CONFLICT");
        assertThat(warnings(sites.at("/0/result"))).doesNotContain("PRIOR_CONFLICT");
        assertThat(number(sites, "/0/result/basis/prior/mean")).isCloseTo(without, within(0.03));
    }

    @Test
    void rainPoolsItsSpreadToo() {
        String rain = Synthetic.csv(
                "site,year,rain",
                8 * 40,
                i -> "s" + i / 40 + "," + (1950 + i % 40) + ","
                        + (50 + (i < 40 ? 35 : 10) * (1 + Synthetic.gev(40, 0.1, i / 40)[i % 40])));
        JsonNode sites = succeeded(file("designLevels", rain, "siteColumn=site&pool=true"))
                .get("sites");
        assertThat(number(sites, "/0/result/basis/prior/spread/centre")).isCloseTo(10.4 / 63.7, withinPercentage(15));
        assertThat(sites.at("/0/result/warnings").toString()).contains("PRIOR_CONFLICT", "of its median");
    }

    @Test
    void tooFewSitesAGridAndAGivenPriorAreRefused() {
        Replay.refuses(
                file("designLevels", region(30, shapes(4, 0)) + "dry,1990,1\n", POOLED), "INVALID_REQUEST", "pool");
        Replay.refuses(
                file("designLevels", region(30, shapes(6, 0)), POOLED + "&shapePrior=0,0.1"),
                "INVALID_REQUEST",
                "pool");
        Replay.refuses(file("designLevels", Samples.grid(), "pool=true"), "INVALID_REQUEST", "pool");
        Replay.refuses(
                call("designLevels", request("values", Synthetic.evenGev(30, 0), "pool", true)),
                "INVALID_REQUEST",
                "pool");
    }
}

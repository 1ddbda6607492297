package dev.tailwater.functions;

import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static dev.tailwater.support.Calls.succeeded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.time.LocalDate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitGevTest {
    private static JsonNode portPirie(String query) {
        return succeeded(Calls.file("fitGev", Samples.portPirie(), query));
    }

    private static double[] fields(JsonNode node, String... names) {
        return Stream.of(names).mapToDouble(name -> number(node, "/" + name)).toArray();
    }

    @ParameterizedTest
    @CsvSource({"mle, method=mle", "gumbel, distribution=gumbel", "held, shape=0.1", "gmle, method=gmle"})
    void fitsAsEvdDoes(String reference, String option) {
        assertThat(fields(
                        portPirie("interval=none&" + option).get("model"),
                        "location",
                        "scale",
                        "shape",
                        "logLikelihood"))
                .containsExactly(Samples.evd(reference), within(2e-6));
    }

    @Test
    void hasEvdsStandardErrorsAndTestStatistic() {
        JsonNode fit = portPirie("interval=none");
        assertThat(fields(fit.at("/model/standardErrors"), "location", "scale", "shape"))
                .containsExactly(Samples.evd("errors"), within(1e-6));
        assertThat(number(fit, "/goodnessOfFit/ks/statistic")).isCloseTo(Samples.evd("ks")[0], within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"profile", "delta"})
    void hasEvdsIntervals(String interval) {
        assertThat(fields(portPirie("returnPeriods=100&interval=" + interval).at("/returnLevels/0"), "lower", "upper"))
                .containsExactly(Samples.evd(interval), within(1e-5));
    }

    /** The expected values solve Hosking's equations with SciPy's brentq. */
    @Test
    void solvesTheLMomentEquations() {
        assertThat(fields(portPirie("method=lmoments&interval=none").get("model"), "location", "scale", "shape"))
                .containsExactly(new double[] {3.87314762, 0.20322229, -0.05121192}, within(1e-6));
    }

    @Test
    void hasEvdsTrend() {
        assertThat(fields(
                        portPirie("trend=location").get("model"),
                        "location",
                        "trend/slopePerYear",
                        "trend/standardError",
                        "trend/deviance",
                        "trend/pValue"))
                .containsExactly(Samples.evd("trend"), within(1e-6));
    }

    @Test
    void aTrendRunsInTimeAndNotInRowNumber() {
        double[] levels = Samples.portPirieLevels();
        String everyOtherYear = Synthetic.csv("year,level", 65, i -> (1800 + 2 * i) + "," + levels[i]);
        assertThat(number(
                        Calls.file("fitGev", everyOtherYear, "trend=location&interval=none"),
                        "/model/trend/slopePerYear"))
                .isCloseTo(Samples.evd("trend")[1] / 2, within(1e-7));
    }

    @Test
    void levelsAndLimitsMoveToTheReferenceYear() {
        JsonNode last = portPirie("trend=location&returnPeriods=100").at("/returnLevels/0");
        JsonNode future =
                portPirie("trend=location&returnPeriods=100&referenceYear=2187").at("/returnLevels/0");
        assertThat(number(future, "/level") - number(last, "/level"))
                .isCloseTo(200 * Samples.evd("trend")[1], within(1e-4));
        assertThat(number(future, "/upper") - number(future, "/lower"))
                .isGreaterThan(1.3 * (number(last, "/upper") - number(last, "/lower")));
    }

    @Test
    void aCovariateTakesThePlaceOfTime() {
        double[] levels = Samples.portPirieLevels();
        JsonNode listed = result(
                "fitGev",
                request(
                        "values",
                        levels,
                        "covariate",
                        IntStream.range(1923, 1988).toArray(),
                        "referenceCovariate",
                        1987));
        assertThat(fields(
                        listed.get("model"),
                        "location",
                        "trend/slope",
                        "trend/standardError",
                        "trend/deviance",
                        "trend/pValue"))
                .containsExactly(Samples.evd("trend"), within(1e-6));
        JsonNode column = Calls.file(
                "fitGev",
                Synthetic.csv("index,level", 65, i -> (1923 + i) + "," + levels[i]),
                "covariateColumn=index&referenceCovariate=1987");
        assertThat(column.get("returnLevels")).isEqualTo(listed.get("returnLevels"));
    }

    @Test
    void minimaMirrorMaxima() {
        JsonNode high = result("fitGev", request("values", Samples.portPirieLevels(), "returnPeriods", 100));
        JsonNode low = result(
                "fitGev",
                request(
                        "values",
                        Synthetic.map(Samples.portPirieLevels(), x -> -x),
                        "returnPeriods",
                        100,
                        "tail",
                        "lower"));
        assertThat(low.at("/model/tail").asText()).isEqualTo("lower");
        assertThat(Synthetic.map(
                        fields(
                                low,
                                "model/location",
                                "returnLevels/0/level",
                                "returnLevels/0/upper",
                                "returnLevels/0/lower"),
                        x -> -x))
                .containsExactly(fields(
                        high,
                        "model/location",
                        "returnLevels/0/level",
                        "returnLevels/0/lower",
                        "returnLevels/0/upper"));
    }

    @Test
    void waterYearsAreCutAtTheirMonthAndIncompleteOnesListed() {
        double[] flow = Synthetic.river(Synthetic.days(2000, 10), 1);
        flow[273] = 900;
        flow[274] = 800;
        JsonNode fit = result(
                "fitGev",
                request(
                        "series",
                        Synthetic.series("2000-01-01", "1d", flow),
                        "yearStartMonth",
                        10,
                        "interval",
                        "none"));
        assertThat(fit.at("/sample/size").asInt()).isEqualTo(9);
        assertThat(fit.at("/sample/times/0").asText()).isEqualTo("2000-10-01");
        assertThat(number(fit, "/sample/values/0")).isEqualTo(800);
        assertThat(fit.at("/sample/dropped").findValuesAsText("block")).containsExactly("2000", "2010");
    }

    @Test
    void monthlyBlocksGiveLevelsInYears() {
        JsonNode fit = result(
                "fitGev",
                request(
                        "series",
                        Synthetic.series("2000-01-01", "1d", Synthetic.gev(Synthetic.days(2000, 10), 0.1, 1)),
                        "block",
                        "month",
                        "returnPeriods",
                        50));
        assertThat(fit.at("/sample/size").asInt()).isEqualTo(120);
        double[] model = fields(fit.get("model"), "location", "scale", "shape");
        assertThat(number(fit, "/returnLevels/0/level"))
                .isCloseTo(model[0] + model[1] * Synthetic.gevQuantile(model[2], 1 - 1.0 / 600), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1400, 9300})
    void sevenCenturiesOfDaysAreAnalysedLikeAnyRecord(int firstYear) {
        double[] flow = Synthetic.river(Synthetic.days(firstYear, 700), 3);
        LocalDate start = LocalDate.of(firstYear, 1, 1);
        String file = Synthetic.csv("date,flow", flow.length, day -> start.plusDays(day) + "," + flow[day]);
        double[] maxima = new double[700];
        for (int day = 0; day < flow.length; day++) {
            int year = start.plusDays(day).getYear() - firstYear;
            maxima[year] = Math.max(maxima[year], flow[day]);
        }
        JsonNode fit = succeeded(Calls.file("fitGev", file, "interval=profile"));
        assertThat(numbers(fit.at("/sample/values"), "")).containsExactly(maxima);
        assertThat(fit.get("model"))
                .isEqualTo(result("fitGev", request("values", maxima, "interval", "none"))
                        .get("model"));
        assertThat(number(Calls.file("potAuto", file, "threshold=150&testResamples=20&interval=none"), "/sample/years"))
                .isCloseTo(700, within(0.02));
    }
}

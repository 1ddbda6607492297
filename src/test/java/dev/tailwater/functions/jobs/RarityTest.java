package dev.tailwater.functions.jobs;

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
import dev.tailwater.functions.request.Json;
import dev.tailwater.ingest.netcdf.NetCdfContents;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

/** Periods, their limits and risks, against closed forms and sums that share no code with the product. */
class RarityTest {
    private static final double[] MAXIMA = Synthetic.evenGev(30, 0);

    private static JsonNode design(Object... options) {
        return result("designLevels", with(request("values", MAXIMA, "diagnostics", false), options));
    }

    /** The mean of a function of the yearly chance, over the posterior of a Gumbel distribution with flat priors on location and log scale. */
    private static double overPosterior(double[] values, double level, DoubleUnaryOperator ofChance) {
        double sum = 0;
        double total = 0;
        for (double location = 8.5; location < 11.5; location += 0.01) {
            for (double logScale = -1; logScale < 1; logScale += 0.01) {
                double scale = Math.exp(logScale);
                double log = 0;
                for (double value : values) {
                    log -= logScale + (value - location) / scale + Math.exp((location - value) / scale);
                }
                total += Math.exp(log);
                sum += Math.exp(log) * ofChance.applyAsDouble(-Math.expm1(-Math.exp((location - level) / scale)));
            }
        }
        return sum / total;
    }

    @Test
    void aDesignFitAveragesTheChanceAndTheRiskOverItsPosterior() {
        JsonNode row = design("shapePrior", List.of(0, 1e-4), "levels", 14, "designLife", 50)
                .at("/exceedance/0");
        assertThat(number(row, "/probability")).isCloseTo(overPosterior(MAXIMA, 14, p -> p), withinPercentage(0.1));
        assertThat(number(row, "/risk"))
                .isCloseTo(overPosterior(MAXIMA, 14, p -> 1 - Math.pow(1 - p, 50)), withinPercentage(0.1));
        assertThat(overPosterior(MAXIMA, 14, p -> 1 / p < number(row, "/lower") ? 1 : 0))
                .isCloseTo(0.025, within(0.001));
        assertThat(overPosterior(MAXIMA, 14, p -> 1 / p > number(row, "/upper") ? 1 : 0))
                .isCloseTo(0.025, within(0.001));
    }

    @Test
    void dryYearsLowerTheRiskAsTheyDoTheChance() {
        double[] withZeros = Arrays.copyOf(MAXIMA, 50);
        JsonNode row = design("values", withZeros, "shapePrior", List.of(0, 1e-4), "levels", 14, "designLife", 50)
                .at("/exceedance/0");
        assertThat(number(row, "/probability"))
                .isCloseTo(overPosterior(MAXIMA, 14, p -> 0.6 * p), withinPercentage(0.1));
        assertThat(number(row, "/risk"))
                .isCloseTo(overPosterior(MAXIMA, 14, p -> 1 - Math.pow(1 - 0.6 * p, 50)), withinPercentage(0.5));
    }

    @Test
    void aLowIsRarerTheLowerItIsAndDryYearsAreItsLargestEvents() {
        double[] lows = Synthetic.map(MAXIMA, x -> Math.max(0, 12.5 - x));
        JsonNode result = design(
                "values", lows, "tail", "lower", "quantity", "flow", "levels", List.of(0, 1, 2), "designLife", 10);
        assertThat(number(result, "/exceedance/0/probability")).isBetween(2 / 30.0, 3 / 30.0);
        assertThat(numbers(result.get("exceedance"), "period")).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(number(result, "/exceedance/1/period"))
                .isStrictlyBetween(number(result, "/exceedance/1/lower"), number(result, "/exceedance/1/upper"));
        assertThat(numbers(result.get("largest"), "value")).startsWith(0, 0).isSorted();
    }

    @Test
    void aRecurrenceIsTheAnnualPeriodOfItsPoissonChance() {
        double[] annual = Synthetic.map(new double[] {0.5, 1, 100}, period -> -1 / Math.expm1(-1 / period));
        JsonNode result = design("periodBasis", "recurrence", "returnPeriods", List.of(0.5, 1, 100));
        double[] levels = numbers(result.get("returnLevels"), "level");
        assertThat(levels)
                .containsExactly(numbers(design("returnPeriods", annual).get("returnLevels"), "level"), within(1e-7));
        assertThat(numbers(design("periodBasis", "recurrence", "levels", levels).get("exceedance"), "period"))
                .containsExactly(new double[] {0.5, 1, 100}, within(1e-5));
        assertThat(result.at("/warnings").toString()).doesNotContain("more often");
        assertThat(design("periodBasis", "recurrence", "returnPeriods", 0.1)
                        .at("/warnings")
                        .toString())
                .contains("once in 0.1 years or more often");
        assertThat(Calls.call("designLevels", request("values", MAXIMA, "returnPeriods", 1))
                        .get("detail")
                        .asText())
                .contains("periodBasis=recurrence");
    }

    @Test
    void aLevelBeyondEveryLimitHasNoneAndOneBelowThemAllComesEachYear() {
        JsonNode result = result(
                "fitGev",
                request(
                        "values",
                        Synthetic.evenGev(200, -0.4),
                        "interval",
                        "profile",
                        "diagnostics",
                        false,
                        "levels",
                        List.of(100, -100)));
        assertThat(result.at("/exceedance/0").toString())
                .isEqualTo("{\"level\":100.0,\"probability\":0.0,\"period\":null,\"lower\":null,\"upper\":null}");
        assertThat(result.at("/exceedance/1").toString())
                .isEqualTo("{\"level\":-100.0,\"probability\":1.0,\"period\":1.0,\"lower\":1.0,\"upper\":1.0}");
        assertThat(warnings(result)).contains("NO_LIMIT");
    }

    @Test
    void aDesignLifeAloneAsksAboutTheLevelsToBuildTo() {
        JsonNode result = design("returnPeriods", List.of(10, 100), "factor", 1.1, "designLife", 50);
        assertThat(numbers(result.get("exceedance"), "level"))
                .containsExactly(numbers(result.get("returnLevels"), "withAllowance"));
    }

    @Test
    void aTrendRunsThroughTheLifeAsItDoesInEvaluate() {
        double[] rising =
                IntStream.range(0, 30).mapToDouble(i -> MAXIMA[i] + 0.05 * i).toArray();
        Map<String, Object> life = request("levels", 16, "designLife", 20, "startYear", 2030);
        Map<String, Object> asked = with(
                life,
                "series",
                Synthetic.series("1991", "P1Y", rising),
                "trend",
                "location",
                "interval",
                "none",
                "factor",
                2,
                "scenarios",
                Map.of("year", List.of(2040)));
        JsonNode fit = result("fitGev", asked);
        assertThat(fit.get("exceedance"))
                .isEqualTo(result("evaluate", with(life, "model", fit.get("model")))
                        .get("exceedance"));
        assertThat(number(fit, "/scenarios/0/returnLevels/0/withAllowance"))
                .isEqualTo(2 * number(fit, "/scenarios/0/returnLevels/0/level"));
    }

    @Test
    void eachDurationHasItsOwnRowsAndTheHeadline() {
        String query = "durations=60,1440&returnPeriods=100&diagnostics=false&interval=none&";
        JsonNode plain = succeeded(file("designLevels", Samples.rain(), query));
        JsonNode result =
                file("designLevels", Samples.rain(), query + "levels=" + plain.at("/durations/1/returnLevels/0/level"));
        assertThat(number(result, "/durations/1/exceedance/0/period")).isCloseTo(100, within(1e-4));
        assertThat(numbers(result.get("exceedance"), "minutes")).containsExactly(60, 1440);
        assertThat(Jsoup.parse(Calls.text("designLevels", Samples.rain(), query + "format=html"))
                        .select(".headline")
                        .text())
                .matches("The 100-year design depth is [\\d.]+ mm for 1 h and [\\d.]+ mm for 24 h\\.");
        assertThat(Calls.text("designLevels", Samples.river(), "movingMean=7d&tail=lower&format=html"))
                .contains("The 100-year 7-day design low is");
    }

    @Test
    void aGridHasItsPeriodsAndAllowancesInNetCdf() {
        byte[] grid = Samples.grid();
        String query =
                "diagnostics=false&interval=none&returnPeriods=100&factor=1.5&levels=40,60&exclude=2000&toUnit=mm";
        JsonNode sites = succeeded(file("fitGev", grid, query)).get("sites");
        Map<String, double[]> file =
                NetCdfContents.of(Calls.reply(Calls.engine(2), "/files/fitGev", grid, query + "&format=netcdf")
                        .body());
        int site = IntStream.range(0, sites.size())
                .filter(k -> sites.get(k).has("result"))
                .findFirst()
                .orElseThrow();
        assertThat(file.get("exceedance_level")).containsExactly(40, 60);
        assertThat(file.get("exceedance_probability")[sites.size() + site])
                .isEqualTo(number(sites.get(site), "/result/exceedance/1/probability"));
        assertThat(file.get("return_level_withAllowance")[site]).isEqualTo(1.5 * file.get("return_level")[site]);
    }

    @Test
    void theListOfLevelsHasALimit() {
        assertThat(Calls.call("designLevels", request("values", MAXIMA, "levels", new double[201]))
                        .get("code")
                        .asText())
                .isEqualTo("TOO_LARGE");
    }

    /** At each limit of a period, the level's other limit must have just reached the level. */
    private static void assertLimitsAreThoseOfTheLevels(
            String function, Map<String, Object> request, String at, double level, int sign) {
        JsonNode row = result(function, with(request, "levels", level)).at(at + "/exceedance/0");
        assertThat(number(row, "/period")).isStrictlyBetween(number(row, "/lower"), number(row, "/upper"));
        for (String end : List.of("lower", "upper")) {
            double period = number(row, "/" + end);
            JsonNode about = result(function, with(request, "returnPeriods", List.of(0.995 * period, 1.005 * period)))
                    .at(at + "/returnLevels");
            double[] limits = numbers(about, end.equals("lower") == sign > 0 ? "upper" : "lower");
            assertThat(sign > 0 ? limits[0] <= level && limits[1] > level : limits[0] > level && limits[1] <= level)
                    .as("%s: %s", end, about)
                    .isTrue();
        }
    }

    @Test
    void theLimitsOfRunningDryAreWhereThoseOfTheLowsReachZero() {
        Map<String, Object> lows = request(
                "values",
                Synthetic.map(MAXIMA, x -> Math.max(0, 11.3 - x)),
                "tail",
                "lower",
                "quantity",
                "flow",
                "diagnostics",
                false);
        assertLimitsAreThoseOfTheLevels("designLevels", lows, "", 0, -1);
        assertLimitsAreThoseOfTheLevels(
                "designLevels", request("values", Arrays.copyOf(MAXIMA, 50), "diagnostics", false), "", 0, 1);
    }

    /** Its growth curve is below 0 at the shortest periods, where it has no limits. */
    @Test
    void aRegionsLimitsComeFromThePeriodsThatHaveSome() {
        List<Object> sites = IntStream.range(0, 4)
                .<Object>mapToObj(site -> Map.of(
                        "site",
                        "s" + site,
                        "values",
                        Synthetic.map(Synthetic.gev(30, 0, site), x -> Math.max(1, 100 + 50 * x))))
                .toList();
        assertLimitsAreThoseOfTheLevels(
                "regional", request("sites", sites, "distribution", "glo", "resamples", 200), "/sites/0", 300, 1);
    }

    @Test
    void aComparisonAnswersForTheDurationsToo() {
        String query = "durations=180,1440&returnPeriods=100&diagnostics=false&interval=none&levels=50&";
        JsonNode design = succeeded(file("designLevels", Samples.rain(), query));
        JsonNode compared = succeeded(file("compare", Samples.rain(), query + "testResamples=20"));
        assertThat(compared.at("/recommended/durations")).isEqualTo(design.get("durations"));
        assertThat(Calls.text("compare", Samples.rain(), query + "testResamples=20&format=html"))
                .contains("mm for 3 h and");
        assertThat(number(
                        file("evaluate", Json.write(compared), "analysis=designLevels&duration=24h&returnPeriods=100"),
                        "/returnLevels/0/level"))
                .isCloseTo(number(design, "/durations/1/returnLevels/0/level"), within(1e-7));
    }
}

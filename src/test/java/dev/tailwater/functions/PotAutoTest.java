package dev.tailwater.functions;

import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static dev.tailwater.support.Calls.succeeded;
import static dev.tailwater.support.Calls.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PotAutoTest {
    private static JsonNode river(String query) {
        return succeeded(Calls.file("potAuto", Samples.river(), query));
    }

    @Test
    void agreesWithEvdAtAFixedThreshold() {
        JsonNode fit = river("threshold=200&decluster=runs&interval=none");
        double[] evd = Samples.evd("pot");
        assertThat(number(fit, "/sample/size")).isEqualTo(evd[0]);
        assertThat(number(fit, "/model/scale")).isCloseTo(evd[1], withinPercentage(0.001));
        assertThat(number(fit, "/model/shape")).isCloseTo(evd[2], within(1e-5));
        assertThat(number(fit, "/model/standardErrors/scale")).isCloseTo(evd[3], withinPercentage(0.01));
        assertThat(number(fit, "/model/standardErrors/shape")).isCloseTo(evd[4], withinPercentage(0.01));
        assertThat(number(fit, "/goodnessOfFit/ks/statistic")).isCloseTo(Samples.evd("pot.ks")[0], within(1e-5));
        assertThat(number(fit, "/goodnessOfFit/rightTailAd/statistic"))
                .isCloseTo(Samples.evd("pot.ad")[0], within(1e-5));
        assertThat(number(fit, "/extremalIndex")).isCloseTo(Samples.evd("pot.extremalIndex")[0], within(1e-9));
    }

    @Test
    void theScanChoosesItsHighestPValue() {
        JsonNode fit = river("interval=none");
        double[] pValues = numbers(fit.get("thresholdScan"), "pValue");
        double[] thresholds = numbers(fit.get("thresholdScan"), "threshold");
        int best = IntStream.range(0, 20)
                .reduce((a, b) -> pValues[b] > pValues[a] ? b : a)
                .orElseThrow();
        assertThat(thresholds).hasSize(20).isSorted();
        // R's quantiles at 0.80, 0.95 and 0.99.
        assertThat(new double[] {thresholds[0], thresholds[15], thresholds[19]})
                .containsExactly(new double[] {44.8, 104.815, 209.901}, within(1e-9));
        assertThat(number(fit, "/model/threshold")).isEqualTo(thresholds[best]);
        assertThat(fit.at("/settings/threshold").isNull()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"highestP", "forwardStop", "eqd"})
    void anAutomaticThresholdIsChosenAgainInTheIntervals(String selection) {
        JsonNode chosen = river("returnPeriods=100&resamples=200&testResamples=200&selection=" + selection);
        JsonNode given = river("returnPeriods=100&resamples=200&threshold=" + chosen.at("/model/threshold"));
        assertThat(chosen.at("/interval/thresholdChosenAgain").asBoolean()).isTrue();
        assertThat(given.at("/interval/thresholdChosenAgain").asBoolean()).isFalse();
        assertThat(number(chosen, "/returnLevels/0/lower")).isLessThanOrEqualTo(number(given, "/returnLevels/0/lower"));
        assertThat(number(chosen, "/returnLevels/0/upper"))
                .isGreaterThanOrEqualTo(number(given, "/returnLevels/0/upper"));
    }

    /** With an exponential tail the level is u + σ ln(λT), whose variance is σ² (ln²(λT) + 1) / n. The 1 is the rate's. */
    @Test
    void intervalsIncludeTheUncertaintyOfTheRate() {
        double[] peaks = Synthetic.gpd(80, 0, 1);
        double scale = Arrays.stream(peaks).average().orElseThrow();
        JsonNode level = result(
                        "potAuto",
                        request(
                                "values",
                                peaks,
                                "years",
                                40,
                                "threshold",
                                0,
                                "shape",
                                0,
                                "interval",
                                "delta",
                                "returnPeriods",
                                2))
                .at("/returnLevels/0");
        assertThat(number(level, "/level")).isCloseTo(scale * Math.log(4), within(1e-9));
        assertThat(number(level, "/upper") - number(level, "/level"))
                .isCloseTo(1.959964 * scale * Math.sqrt((Math.pow(Math.log(4), 2) + 1) / 80), within(1e-6));
    }

    @Test
    void gapsDoNotLowerTheRate() {
        double[] flow = Synthetic.river(7305, 1);
        Arrays.fill(flow, 1000, 1000 + 1461, Double.NaN);
        JsonNode fit = result(
                "potAuto",
                request("series", Synthetic.series("2000-01-01", "1d", flow), "threshold", 30, "interval", "none"));
        assertThat(number(fit, "/model/rate")).isCloseTo(number(fit, "/sample/size") / 16, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"P1M, 384", "7d, 1670", "P3M, 128"})
    void aRowOfACoarseSeriesStandsForItsStep(String step, int rows) {
        Map<String, Object> request =
                request("series", Synthetic.series("1980-01-01", step, Synthetic.gpd(rows, 0, 1)), "interval", "none");
        assertThat(number(result("potAuto", with(request, "threshold", 0.1)), "/sample/years"))
                .isCloseTo(32, within(0.02));
        assertThat(result("fitGev", request).at("/sample/size").asInt()).isEqualTo(32);
    }

    @Test
    void aListOfDatedPeaksNeedsItsYears() {
        double[] peaks = Synthetic.gpd(90, 0, 1);
        String file = Synthetic.csv(
                "date,peak", 90, i -> LocalDate.of(1990, 1, 1).plusDays(120L * i + i * i % 97) + "," + peaks[i]);
        assertThat(Calls.file("potAuto", file, "threshold=0").path("field").asText())
                .isEqualTo("years");
        assertThat(number(Calls.file("potAuto", file, "threshold=0&years=30"), "/model/rate"))
                .isEqualTo(3);
    }

    @Test
    void lowFlowsMirrorFloods() {
        double[] flow = Synthetic.river(7305, 1);
        JsonNode high =
                result("potAuto", request("series", Synthetic.series("2000-01-01", "1d", flow), "threshold", 30));
        JsonNode low = result(
                "potAuto",
                request(
                        "series",
                        Synthetic.series("2000-01-01", "1d", Synthetic.map(flow, x -> -x)),
                        "threshold",
                        -30,
                        "tail",
                        "lower"));
        assertThat(number(low, "/model/threshold")).isEqualTo(-30);
        assertThat(Synthetic.map(numbers(low.get("returnLevels"), "lower"), x -> -x))
                .containsExactly(numbers(high.get("returnLevels"), "upper"));
    }

    @Test
    void aHydrographRisesToItsLevelAndFallsBack() {
        JsonNode fit = river("threshold=200&returnPeriods=100&interval=none&hydrographRise=2h&hydrographRecession=4h");
        double level = number(fit, "/returnLevels/0/level");
        assertThat(numbers(fit.at("/hydrographs/0/values"), ""))
                .containsExactly(
                        Synthetic.map(new double[] {0, 0.5, 1, 0.75, 0.5, 0.25, 0}, share -> share * level),
                        within(1e-9));
    }

    @Test
    void theCapAppliesByDefaultOnlyToCubicMetres() {
        Map<String, Object> request = request(
                "values",
                Synthetic.map(Synthetic.gpd(80, 0.1, 1), x -> 1e5 * x),
                "years",
                40,
                "threshold",
                0,
                "returnPeriods",
                1000);
        assertThat(number(result("potAuto", request), "/returnLevels/0/level")).isGreaterThan(400_000);
        JsonNode capped = result("potAuto", with(request, "unit", "m³/s"));
        assertThat(number(capped, "/returnLevels/0/level")).isEqualTo(400_000);
        assertThat(number(capped, "/returnLevels/0/upper")).isEqualTo(400_000);
    }
}

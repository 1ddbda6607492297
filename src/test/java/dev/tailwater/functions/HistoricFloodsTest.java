package dev.tailwater.functions;

import static dev.tailwater.support.Calls.call;
import static dev.tailwater.support.Calls.file;
import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static dev.tailwater.support.Calls.succeeded;
import static dev.tailwater.support.Calls.warnings;
import static dev.tailwater.support.Calls.with;
import static dev.tailwater.support.Floods.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.stats.fit.FloodYear;
import dev.tailwater.stats.fit.PlottingPosition;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Floods;
import dev.tailwater.support.Samples;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoricFloodsTest {
    private static final String QUERY = "perception=" + Floods.HISTORY;

    @Test
    void theCensoredFitAndItsProfileAreSciPys() {
        List<Map<String, Object>> peaks = Floods.peaks().stream()
                .map(peak -> peak.get("historic").equals(true)
                        ? with(
                                peak,
                                "value",
                                null,
                                "lower",
                                0.9 * (Double) peak.get("value"),
                                "upper",
                                1.1 * (Double) peak.get("value"))
                        : peak.get("year").equals(2020) ? request("year", 2020, "lower", 5000) : peak)
                .toList();
        JsonNode result = result("fitGev", request("peaks", peaks, "perception", Floods.HISTORY, "returnPeriods", 100));
        JsonNode expected = Floods.reference().get("censoredGev");
        assertThat(number(result, "/model/logLikelihood")).isCloseTo(number(expected, "/logLikelihood"), within(1e-6));
        assertThat(number(result, "/model/shape")).isCloseTo(number(expected, "/parameters/2"), within(1e-5));
        assertThat(Stream.of("level", "lower", "upper")
                        .mapToDouble(field -> number(result, "/returnLevels/0/" + field))
                        .toArray())
                .containsExactly(numbers(expected.get("level"), ""), within(0.1));
        assertThat(result.get("record").toString()).isEqualTo("{\"years\":150,\"exact\":59,\"censored\":91}");
        assertThat(result.at("/interval/method").asText()).isEqualTo("profile");
        assertThat(result.at("/goodnessOfFit/ks").isNull()).isTrue();
        assertThat(warnings(result)).isEmpty();
        assertThat(Floods.again("fitGev", result, "peaks", peaks)).isEqualTo(result);
    }

    @Test
    void aVeryNarrowRangeIsItsValue() {
        JsonNode exact = result(
                "fitGev", request("peaks", Floods.peaksAnd(request("year", 2021, "value", 5000)), "interval", "delta"));
        JsonNode range = result(
                "fitGev",
                request(
                        "peaks",
                        Floods.peaksAnd(request("year", 2021, "lower", 4999.9, "upper", 5000.1)),
                        "interval",
                        "delta"));
        assertThat(numbers(range.get("returnLevels"), "upper"))
                .containsExactly(numbers(exact.get("returnLevels"), "upper"), within(0.01));
        assertThat(number(range, "/model/logLikelihood"))
                .isCloseTo(number(exact, "/model/logLikelihood") + Math.log(0.2), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "fitGev,",
        "fitDistribution,distribution=glo",
        "bulletin17c,",
        "designLevels,",
        "compare,",
        "potAuto,years=60&threshold=2000",
        "bootstrapCI,analysis=fitGev"
    })
    void noAnalysisCountsAHistoricPeakAsAYear(String function, @Nullable String options) {
        String query = Objects.requireNonNullElse(options, "");
        String levels = function.equals("compare") ? "/comparison" : "/returnLevels";
        JsonNode result = succeeded(file(function, Floods.peakFile(), query));
        assertThat(result.at(levels))
                .isNotEmpty()
                .isEqualTo(file(function, Floods.peakFile().replaceAll(".*\t7\n", ""), query)
                        .at(levels));
        assertThat(result.findValues("warnings").toString())
                .contains("HISTORIC_PEAKS", "1902, 1928, 1938", "perception");
        assertThat(number(result, "/data/valid")).isEqualTo(63);
    }

    @Test
    void compareUsesTheThresholdsInItsRecommendationToo() {
        JsonNode result = succeeded(file("compare", Floods.peakFile(), QUERY));
        assertThat(number(result, "/analyses/0/result/record/years")).isEqualTo(150);
        assertThat(result.at("/recommended/returnLevels"))
                .isNotEmpty()
                .isEqualTo(file("designLevels", Floods.peakFile(), QUERY).get("returnLevels"));
        assertThat(number(result, "/recommended/basis/years")).isEqualTo(150);
        assertThat(warnings(file("inspect", Floods.peakFile(), ""))).doesNotContain("HISTORIC_PEAKS");
    }

    @Test
    void theLastItemWinsAndAThresholdOfZeroLeavesGaps() {
        JsonNode result = file("fitGev", Floods.peakFile(), QUERY + ",1871:1910:0");
        assertThat(number(result, "/record/years")).isEqualTo(111);
        assertThat(result.get("warnings").toString()).contains("1903 to 1910");
        JsonNode partly = file("fitGev", Floods.peakFile(), "perception=1911:1960:12000");
        assertThat(number(partly, "/record/years")).isEqualTo(110);
        assertThat(partly.get("warnings").toString()).contains("flood of 1902 was");
    }

    @Test
    void aSeriesCanHaveAHistory() {
        JsonNode plain = succeeded(file("fitGev", Samples.river(), "interval=none"));
        JsonNode quiet = file("fitGev", Samples.river(), "interval=none&perception=1700:1899:" + plain.at("/data/max"));
        assertThat(number(quiet, "/record/censored")).isEqualTo(200);
        assertThat(number(quiet, "/returnLevels/8/level")).isLessThan(number(plain, "/returnLevels/8/level"));
    }

    @ParameterizedTest
    @CsvSource({
        "method,lmoments",
        "method,gmle",
        "interval,bootstrap",
        "trend,location",
        "tail,lower",
        "zeros,conditional",
        "blocksPerYear,12"
    })
    void whatACensoredRecordCannotHaveIsRefusedOnItsOwnField(String field, String value) {
        assertRefused(
                file("fitGev", Floods.peakFile(), QUERY + "&" + field + "=" + value), "INVALID_REQUEST", field, "");
    }

    @Test
    void aRangeIsNeverPassedOverInSilence() {
        Map<String, Object> request = request("peaks", Floods.peaksAnd(request("year", 2021, "lower", 30_000)));
        assertThat(number(result("designLevels", request), "/model/posterior/ranges/0/lower"))
                .isEqualTo(30_000);
        assertRefused(call("fitDistribution", request), "INVALID_REQUEST", "peaks", "fitGev");
        assertRefused(
                call("bootstrapCI", with(request, "analysis", "fitGev")), "INVALID_REQUEST", "interval", "profile");
    }

    /** Hirsch and Stedinger's rule by hand: 2 of 10 years reach the threshold, and 3 gauged peaks share the rest. */
    @Test
    void plottingPositionsAllowForTheUnnoticedYears() {
        double none = Double.POSITIVE_INFINITY;
        List<FloodYear> years = Stream.concat(
                        DoubleStream.of(1, 2, 3, 7, 9)
                                .mapToObj(peak -> new FloodYear(0, FloodYear.Kind.SYSTEMATIC, peak, peak, -none, none)),
                        Collections.nCopies(5, new FloodYear(0, FloodYear.Kind.UNNOTICED, -none, 5, 5, none)).stream())
                .toList();
        assertThat(PlottingPosition.of(years).stream()
                        .mapToDouble(PlottingPosition::probability)
                        .toArray())
                .containsExactly(new double[] {0.2 / 3, 0.4 / 3, 0.4, 0.6, 0.8}, within(1e-12));
    }

    @Test
    void theReportShowsTheThresholds() {
        assertThat(Calls.text("fitGev", Floods.peakFile().getBytes(UTF_8), QUERY + "&format=html"))
                .contains("Historic peak", "Below the perception threshold", "87 years")
                .doesNotContain("NaN", "Q-Q plot");
    }
}

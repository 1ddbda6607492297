package dev.tailwater.functions;

import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static dev.tailwater.support.Calls.succeeded;
import static dev.tailwater.support.Calls.warnings;
import static dev.tailwater.support.Calls.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BootstrapCiTest {
    static byte[] sampleFor(String analysis) {
        return analysis.equals("fitGev")
                ? Samples.portPirie()
                : analysis.equals("potAuto") ? Samples.river() : Samples.rain();
    }

    static Stream<Arguments> schemes() {
        return Stream.of("fitGev", "potAuto", "smevReturnLevels")
                .flatMap(analysis -> Stream.of("resample", "parametric", "years", "calibrated")
                        .map(scheme -> arguments(analysis, scheme)));
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void everySchemeBracketsTheFitAndGivesTheSameBytesOnAnyNumberOfThreads(String analysis, String scheme) {
        String query = "analysis=" + analysis + "&scheme=" + scheme + "&resamples=200"
                + (analysis.equals("potAuto") ? "&testResamples=100" : "");
        byte[] alone = Calls.reply(Calls.engine(1), "/files/bootstrapCI", sampleFor(analysis), query)
                .body();
        for (int threads : new int[] {2, 7}) {
            assertThat(Calls.reply(Calls.engine(threads), "/files/bootstrapCI", sampleFor(analysis), query)
                            .body())
                    .isEqualTo(alone);
        }
        JsonNode result = succeeded(Calls.parse(alone));
        JsonNode fit = result.has("durations") ? result.at("/durations/0") : result;
        assertThat(result.at("/interval/scheme").asText()).isEqualTo(scheme);
        assertThat(result.at("/interval/resamples").asInt()).isEqualTo(200);
        assertThat(number(fit, "/model/shape"))
                .isStrictlyBetween(number(fit, "/model/limits/shape/0"), number(fit, "/model/limits/shape/1"));
        fit.get("returnLevels")
                .forEach(level -> assertThat(number(level, "/level"))
                        .isStrictlyBetween(number(level, "/lower"), number(level, "/upper")));
        assertThat(Calls.file("bootstrapCI", sampleFor(analysis), query + "&seed=1")
                        .findValue("returnLevels"))
                .isNotEqualTo(fit.get("returnLevels"));
    }

    @ParameterizedTest
    @CsvSource({"fitGev, calibrated", "potAuto, years", "smevReturnLevels, years"})
    void eachAnalysisHasItsDefaultScheme(String analysis, String scheme) {
        assertThat(Calls.file("bootstrapCI", sampleFor(analysis), "resamples=20&analysis=" + analysis)
                        .at("/interval/scheme")
                        .asText())
                .isEqualTo(scheme);
    }

    /** So the coverage that is measured for the one holds for the other. */
    @Test
    void itsDefaultLimitsForAGevAreThoseOfFitGev() {
        for (int seed = 0; seed < 10; seed++) {
            Map<String, Object> request = request("values", Synthetic.gev(30, 0.1, seed));
            assertThat(result("bootstrapCI", with(request, "analysis", "fitGev"))
                            .get("returnLevels"))
                    .isEqualTo(result("fitGev", request).get("returnLevels"));
        }
    }

    @Test
    void failedRefitsAreCounted() {
        JsonNode result = result(
                "bootstrapCI",
                request("analysis", "fitGev", "scheme", "resample", "values", Synthetic.evenGev(8, -0.2)));
        assertThat(result.at("/interval/failed").asInt()).isBetween(100, 900);
        assertThat(warnings(result)).contains("FEW_RESAMPLES");
    }

    /** With the shape held at 0, the scale's estimate over the truth is exactly Gamma(n) / n: R's qgamma gives these. */
    @Test
    void theCalibratedLimitsOfAnExponentialScaleAreTheExactOnes() {
        double[] peaks = Synthetic.gpd(30, 0, 1);
        double mean = Arrays.stream(peaks).average().orElseThrow();
        JsonNode result = result(
                "bootstrapCI",
                request(
                        "analysis",
                        "potAuto",
                        "values",
                        peaks,
                        "years",
                        10,
                        "threshold",
                        0,
                        "shape",
                        0,
                        "resamples",
                        20_000));
        assertThat(number(result, "/model/limits/scale/0")).isCloseTo(mean * 30 / 41.64884, withinPercentage(0.5));
        assertThat(number(result, "/model/limits/scale/1")).isCloseTo(mean * 30 / 20.24087, withinPercentage(0.5));
    }
}

package dev.tailwater.functions;

import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Needs;
import dev.tailwater.support.Synthetic;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The numbers worked in the TU Delft MUDE lectures, a water-level tutorial and pyTENAX, to their printed digits. */
class WorkedNumbersTest {
    static final List<Map<String, Object>> WATER_LEVELS = IntStream.range(0, 11)
            .mapToObj(i -> request(
                    "returnPeriod", new int[] {1, 10, 30, 50, 100, 300, 1000, 3000, 10_000, 30_000, 100_000}[i],
                    "level", new double[] {3.50, 5.06, 5.64, 5.83, 6.03, 6.26, 6.44, 6.56, 6.67, 6.76, 6.87}[i]))
            .toList();

    private static double level(int period, Object... model) {
        return number(
                result("evaluate", request("model", request(model), "returnPeriods", period)), "/returnLevels/0/level");
    }

    @Test
    void aCarbonDioxideConcentration() {
        JsonNode row = result(
                        "evaluate",
                        request(
                                "model",
                                request("distribution", "gev", "location", 5000, "scale", 250, "shape", 5),
                                "levels",
                                40_000))
                .at("/exceedance/0");
        assertThat(number(row, "/probability")).isCloseTo(0.24, within(0.005));
        assertThat(number(row, "/period")).isCloseTo(4.23, within(0.005));
    }

    @Test
    void aDesignWaveFromRoundedParameters() {
        assertThat(level(
                        100, "distribution", "gpd", "threshold", 2.5, "scale", 0.69, "shape", -0.27, "rate", 54 / 20.0))
                .isCloseTo(4.49, within(0.005));
    }

    /** The lecture sets these as exercises; the answers are those of its formulas. */
    @Test
    void aDesignWindFromPeaksAndFromMonthlyMaxima() {
        assertThat(level(25, "distribution", "gpd", "threshold", 40, "scale", 4.1, "shape", 0.3, "rate", 68 / 17.0))
                .isCloseTo(80.74, within(0.005));
        assertThat(level(25, "distribution", "gev", "location", 37, "scale", 5, "shape", 0.3, "blocksPerYear", 12))
                .isCloseTo(112.54, within(0.005));
    }

    @Test
    void theGumbelQuantileHasTheLogarithmThatTheLectureLacks() {
        assertThat(level(100, "distribution", "gumbel", "location", 0, "scale", 1))
                .isCloseTo(4.60, within(0.005));
    }

    @Test
    void theRiskInADesignLife() {
        Map<String, Object> gumbel = request("distribution", "gumbel", "location", 0, "scale", 1);
        JsonNode row = result(
                        "evaluate", request("model", gumbel, "levels", -Math.log(-Math.log(0.99)), "designLife", 50))
                .at("/exceedance/0");
        assertThat(number(row, "/risk")).isCloseTo(1 - Math.pow(0.99, 50), within(1e-12));
    }

    /** The tutorial prints SciPy's shape, which has the other sign. */
    @Test
    void aTableOfWaterLevels() {
        JsonNode gev = result("fitGev", request("table", WATER_LEVELS)).get("model");
        assertThat(number(gev, "/shape")).isCloseTo(-0.231, within(0.0005));
        assertThat(number(gev, "/location")).isCloseTo(3.86, within(0.005));
        assertThat(number(gev, "/scale")).isCloseTo(0.743, within(0.0005));
        assertThat(number(gev, "/loss")).isCloseTo(0.564946, within(5e-7));
        JsonNode gumbel = result("fitGev", request("table", WATER_LEVELS, "distribution", "gumbel", "lastPoints", 5))
                .get("model");
        assertThat(number(gumbel, "/location")).isCloseTo(5.81, within(0.005));
        assertThat(number(gumbel, "/scale")).isCloseTo(0.0923, within(0.00005));
        assertThat(number(gumbel, "/loss")).isCloseTo(0.0315669, within(5e-8));
    }

    @Test
    void theBuoysYearlyMaxima() {
        JsonNode fit = Calls.file("fitGev", Needs.record("mude_buoy_hs.csv.gz"), "minCoverage=0&returnPeriods=100");
        assertThat(number(fit, "/returnLevels/0/level")).isCloseTo(4.5, within(0.05));
    }

    /** The lecture thins its peaks by rows and not by hours, so the rows are given an even clock. It also counts 2.5 itself. */
    @Test
    void theBuoysFiftyFourPeaks() throws IOException {
        String text = new String(
                new GZIPInputStream(new ByteArrayInputStream(Needs.record("mude_buoy_hs.csv.gz"))).readAllBytes(),
                UTF_8);
        double[] rows = text.lines()
                .skip(1)
                .mapToDouble(line -> line.endsWith(",") ? 0 : Double.parseDouble(line.split(",")[1]))
                .toArray();
        JsonNode fit = result(
                "potAuto",
                request(
                        "series",
                        Synthetic.series("1985-01-01", "1h", rows),
                        "dailyMaxima",
                        false,
                        "window",
                        "48h",
                        "threshold",
                        2.499_999,
                        "years",
                        20,
                        "returnPeriods",
                        100));
        assertThat(fit.at("/sample/size").asInt()).isEqualTo(54);
        assertThat(number(fit, "/model/scale")).isCloseTo(0.69, within(0.005));
        assertThat(number(fit, "/model/shape")).isCloseTo(-0.27, within(0.005));
        assertThat(number(fit, "/returnLevels/0/level")).isCloseTo(4.50, within(0.005));
    }

    @Test
    void aadorfsTenMinuteRain() {
        JsonNode fit = Calls.file(
                        "smevReturnLevels",
                        Needs.record("aadorf_ordinary_10min.csv"),
                        "durations=10&returnPeriods=100,200")
                .at("/durations/0");
        assertThat(number(fit, "/model/shape")).isCloseTo(0.60029, within(5e-6));
        assertThat(number(fit, "/model/scale")).isCloseTo(0.87976, within(5e-6));
        assertThat(numbers(fit.get("returnLevels"), "level"))
                .containsExactly(new double[] {33.18, 37.65}, within(0.005));
        assertThat(fit.get("tailTest").toString()).isEqualTo("{\"rejected\":false,\"lowestCensoring\":0.75}");
    }

    @ParameterizedTest
    @CsvSource({"swiss_rain_10min, 2270, 1", "florida_rain_hourly, 2239, 1", "berlin_rain_hourly, 2310, 5"})
    void theStormsAtGapsAndEnds(String record, int storms, int atEdges) {
        byte[] file = Needs.record(record + ".csv.gz");
        assertThat(Calls.file("smevReturnLevels", file, "interval=none")
                        .at("/storms/found")
                        .asInt())
                .isEqualTo(storms);
        assertThat(Calls.file("smevReturnLevels", file, "interval=none&dropEdgeStorms=true&minStormDuration=0min")
                        .at("/storms/kept")
                        .asInt())
                .isEqualTo(storms - atEdges);
    }
}

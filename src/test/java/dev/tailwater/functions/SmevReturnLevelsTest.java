package dev.tailwater.functions;

import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static dev.tailwater.support.Calls.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SmevReturnLevelsTest {
    private static final int YEAR = 8760;

    private static JsonNode smev(double[] hourly, Object... options) {
        return result(
                "smevReturnLevels",
                with(
                        request(
                                "series",
                                Synthetic.series("2001-01-01T00:00", "1h", hourly),
                                "censoring",
                                List.of(0, 1),
                                "interval",
                                "none"),
                        options));
    }

    /** Ten lone wet hours, of 1 to 10 mm. */
    private static double[] showers(int years) {
        double[] rain = new double[years * YEAR];
        IntStream.rangeClosed(1, 10).forEach(i -> rain[100 * i] = i);
        return rain;
    }

    @Test
    void eventsOnAWeibullLineGiveItsParametersAndTheClosedFormLevel() {
        double[] events = IntStream.rangeClosed(1, 600)
                .mapToDouble(i -> 2 * Math.pow(-Math.log(1 - i / 601.0), 1 / 0.7))
                .toArray();
        JsonNode fit = result(
                        "smevReturnLevels",
                        request(
                                "values",
                                events,
                                "eventYears",
                                IntStream.range(0, 600).map(i -> 2000 + i % 10).toArray(),
                                "returnPeriods",
                                100))
                .at("/durations/0");
        assertThat(number(fit, "/model/shape")).isCloseTo(0.7, within(1e-9));
        assertThat(number(fit, "/model/scale")).isCloseTo(2, within(1e-9));
        assertThat(number(fit, "/returnLevels/0/level"))
                .isCloseTo(2 * Math.pow(-Math.log(1 - Math.pow(0.99, 1 / 60.0)), 1 / 0.7), within(1e-7));
    }

    @Test
    void stormsPartOnlyBeyondTheSeparation() {
        double[] rain = showers(1);
        rain[124] = 1;
        rain[225] = 1;
        assertThat(smev(rain).at("/storms/found").asInt()).isEqualTo(11);
    }

    @Test
    void aWindowSlidesWithinItsStorm() {
        double[] rain = showers(1);
        System.arraycopy(new double[] {0.05, 9, 0.05, 12, 11, 0, 0, 8}, 0, rain, 5000, 8);
        JsonNode fit = smev(rain, "durations", List.of(60, 180, "24h"));
        assertThat(numbers(fit.get("durations"), "annualMaxima/0/value")).containsExactly(12, 23.05, 40.05);
    }

    @Test
    void absentRowsAreDrySteps() {
        double[] rain = showers(1);
        rain[5000] = 20;
        rain[5004] = 30;
        LocalDateTime start = LocalDateTime.of(2001, 1, 1, 0, 0);
        String file = Synthetic.csv(
                "time,rain", YEAR, hour -> hour > 5000 && hour < 5004 ? "" : start.plusHours(hour) + "," + rain[hour]);
        assertThat(numbers(
                        Calls.file("smevReturnLevels", file, "durations=240,300&censoring=0,1")
                                .get("durations"),
                        "annualMaxima/0/value"))
                .containsExactly(30, 50);
    }

    @Test
    void aYearWithoutStormsCountsAndAnIncompleteOneDoesNot() {
        double[] rain = showers(3);
        Arrays.fill(rain, 2 * YEAR, 2 * YEAR + 1000, Double.NaN);
        JsonNode fit = smev(rain);
        assertThat(fit.get("years").toString()).isEqualTo("{\"used\":[2001,2002],\"dropped\":[2003]}");
        assertThat(number(fit, "/storms/perYear")).isEqualTo(5);
    }

    @Test
    void shortStormsAndEdgeStormsAreDroppedOnRequest() {
        double[] rain = showers(1);
        rain[3] = 4;
        assertThat(smev(rain, "dropEdgeStorms", true).at("/storms/kept").asInt())
                .isEqualTo(10);
        IntStream.rangeClosed(1, 6).forEach(i -> rain[100 * i + 1] = 1);
        assertThat(smev(rain, "minStormDuration", "2h").get("storms").toString())
                .isEqualTo("{\"found\":11,\"kept\":6,\"perYear\":6.0}");
    }

    @Test
    void theDefaultDurationsAreThoseThatTheStepAllows() {
        assertThat(numbers(smev(showers(1)).get("durations"), "minutes")).containsExactly(60, 180, 360, 720, 1440);
        assertThat(Calls.file("smevReturnLevels", Samples.rain(), "durations=90")
                        .get("field")
                        .asText())
                .isEqualTo("durations");
    }
}

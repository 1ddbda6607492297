package dev.tailwater.functions.jobs;

import static dev.tailwater.support.Calls.file;
import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.succeeded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Synthetic;
import java.time.LocalDate;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A river whose five largest floods have one shape, and whose others have another. */
class HydrographTest {
    private static final double[] SHAPE = {0.05, 0.4, 1, 0.7, 0.45, 0.2, 0.08};
    private static final String ASKED = "hydrograph=observed&returnPeriods=100&interval=none&diagnostics=false&";

    private static double[] river() {
        double[] flows = new double[Synthetic.days(1981, 20)];
        Arrays.fill(flows, 1);
        for (int year = 0; year < 20; year++) {
            int rank = year * 7 % 20;
            double peak = 100 - 25 * Math.log(-Math.log((19.5 - rank) / 20));
            for (int day = 0; day < SHAPE.length; day++) {
                flows[365 * year + 150 + day] = peak * (rank < 5 ? SHAPE[day] : day == 2 ? 1 : 0.3);
            }
        }
        return flows;
    }

    private static JsonNode of(double[] flows, String unit, String query) {
        return file(
                "designLevels",
                Synthetic.csv(
                        "date,flow (" + unit + ")",
                        flows.length,
                        day -> LocalDate.of(1981, 1, 1).plusDays(day) + ","
                                + (Double.isNaN(flows[day]) ? "" : flows[day])),
                ASKED + query);
    }

    private static void assertHasTheShape(JsonNode result) {
        double level = number(succeeded(result), "/returnLevels/0/level");
        assertThat(numbers(result.at("/hydrographs/0/values"), ""))
                .containsExactly(Synthetic.map(SHAPE, share -> share * level), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"m3/s, m3, 86400", "cfs, ft3, 86400", "ML/d, m3, 1000"})
    void itHasTheShapeOfTheLargestFloodsAndTheirVolume(String unit, String volumeUnit, double perDay) {
        JsonNode result = of(river(), unit, "");
        assertHasTheShape(result);
        assertThat(number(result, "/hydrographs/0/volume"))
                .isCloseTo(2.88 * perDay * number(result, "/returnLevels/0/level"), withinPercentage(1e-9));
        assertThat(result.at("/hydrographs/0/volumeUnit").asText()).isEqualTo(volumeUnit);
        assertThat(result.at("/data/notes").toString()).contains("a daily mean");
    }

    @Test
    void aGapOrASecondPeakInOneFloodDoesNotChangeIt() {
        double[] flows = river();
        Arrays.fill(flows, 153, 163, 0.5 * flows[152]);
        flows[161] = 0.98 * flows[152];
        flows[365 * 3 + 151] = Double.NaN;
        assertHasTheShape(of(flows, "m3/s", ""));
    }

    @Test
    void itsLimbsCanBeGiven() {
        assertThat(of(river(), "m3/s", "hydrographRise=1d&hydrographRecession=10d")
                        .at("/hydrographs/0/values"))
                .hasSize(12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tail=lower", "quantity=seaLevel", "durations=1440", "kind=sample&blocksPerYear=365"})
    void whatIsNoFloodOfARiverIsRefused(String query) {
        assertThat(of(river(), "m3/s", query).get("field").asText()).isEqualTo("hydrograph");
    }
}

package dev.tailwater.functions.records;

import static dev.tailwater.support.Calls.file;
import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static dev.tailwater.support.Calls.succeeded;
import static dev.tailwater.support.Calls.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Synthetic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code toUnit}. The factors are those of the units' definitions. */
class UnitsTest {
    private static JsonNode converted(String from, String to, double value) {
        return Calls.call("inspect", Calls.request("values", List.of(value, value - 1), "unit", from, "toUnit", to));
    }

    @ParameterizedTest
    @CsvSource({
        "cfs, m3/s, 1000, 28.316846592",
        "ft^3/s, cumecs, 1000, 28.316846592",
        "ft³/s, l/s, 10, 283.16846592",
        "ML/d, m³/s, 86.4, 1",
        "cms, m3 s-1, 5, 5",
        "kcfs, cfs, 2.5, 2500",
        "0.1 mm, mm, 3, 0.3",
        "in, mm, 2, 50.8",
        "ft, m, 10, 3.048",
        "cm, metres, 250, 2.5",
        "kg m-2 s-1, mm/day, 2, 172800",
        "in/h, mm/h, 2, 50.8",
        "kt, m/s, 36, 18.52",
        "mph, km/h, 100, 160.9344",
        "0.1 m/s, m/s, 123, 12.3",
        "degF, degC, 32, 0",
        "°C, °F, 100, 212",
        "K, Celsius, 300, 26.85",
        "0.1 degC, degC, 215, 21.5"
    })
    void theUsualSpellingsConvertToCleanFigures(String from, String to, double value, double expected) {
        JsonNode data = succeeded(converted(from, to, value)).get("data");
        assertThat(number(data, "/max")).isEqualTo(expected);
        assertThat(data.get("unit").asText()).isEqualTo(to);
    }

    @ParameterizedTest
    @CsvSource({
        "cfs, mm, INVALID_REQUEST toUnit, m3/s",
        "mm/h, mm, INVALID_REQUEST toUnit, m/s",
        "m, furlongs, INVALID_REQUEST toUnit, m3/s",
        "widgets, mm, AMBIGUOUS_INPUT unit, mm",
        ", degC, AMBIGUOUS_INPUT unit, degC"
    })
    void aRefusalNamesTheOptionAndItsChoices(String from, String to, String refusal, String choice) {
        JsonNode reply = converted(from, to, 5);
        assertThat(Typed.refusal(reply)).isEqualTo(refusal);
        assertThat(reply.at("/choices/0").asText()).isEqualTo(choice);
    }

    @Test
    void levelsInOptionsAreInTheNewUnitAndMissingValuesInTheOld() {
        double[] river = Synthetic.river(Synthetic.days(1981, 30), 1);
        double[] marked = river.clone();
        marked[500] = 7777;
        river[500] = Double.NaN;
        String quick = "interval=none&testResamples=20&returnPeriods=100&";
        JsonNode own = succeeded(file("potAuto", Typed.days("flow (m3/s)", river), quick + "threshold=60"));
        JsonNode litres = succeeded(file(
                "potAuto", Typed.days("flow (m3/s)", marked), quick + "toUnit=l/s&threshold=60000&missingValues=7777"));
        assertThat(number(litres, "/returnLevels/0/level"))
                .isCloseTo(1000 * number(own, "/returnLevels/0/level"), withinPercentage(1e-6));
        assertThat(warnings(litres)).isEqualTo(warnings(own));
    }

    @Test
    void aDaysDepthMayBeWrittenWithItsDayAndRainStaysRainInMetres() {
        double[] rain = Synthetic.map(
                Synthetic.gpd(Synthetic.days(1981, 20), 0.1, 1), x -> Math.max(0, Math.rint(100 * (x - 1)) / 10));
        JsonNode result =
                succeeded(file("designLevels", Typed.days("value (mm/day)", rain), "toUnit=m&diagnostics=false"));
        assertThat(number(result, "/data/max"))
                .isCloseTo(Arrays.stream(rain).max().orElseThrow() / 1000, within(1e-12));
        assertThat(result.at("/basis/quantity").asText()).isEqualTo("rain");
    }

    @Test
    void rangesOfFloodsAreConvertedToo() {
        double[] maxima = Synthetic.evenGev(30, 0);
        IntFunction<JsonNode> fit = scale -> {
            List<Object> peaks = new ArrayList<>(List.of(Map.of("year", 1980, "lower", 14, "upper", 16)));
            IntStream.range(0, 30).forEach(i -> peaks.add(Map.of("year", 1981 + i, "value", maxima[i])));
            return result(
                    "fitGev",
                    request("peaks", peaks, "interval", "none", "unit", "m", "toUnit", scale == 1 ? null : "cm"));
        };
        assertThat(number(fit.apply(100), "/model/scale"))
                .isCloseTo(100 * number(fit.apply(1), "/model/scale"), withinPercentage(1e-4));
    }
}

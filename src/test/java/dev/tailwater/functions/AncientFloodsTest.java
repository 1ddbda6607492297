package dev.tailwater.functions;

import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.functions.request.Json;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Synthetic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AncientFloodsTest {
    private static Map<String, Object> floods(int year) {
        double[] gauged = Synthetic.gev(40, 0.1, 1);
        List<Object> peaks = new ArrayList<>();
        IntStream.range(0, 40).forEach(i -> peaks.add(request("year", 1970 + i, "value", 100 + 30 * gauged[i])));
        peaks.add(request("year", year, "value", 900, "historic", true));
        return request("peaks", peaks, "perception", List.of("-20000:1969:500"), "returnPeriods", 100);
    }

    /** Within one span of perception, the year of a flood has no bearing on the fit. */
    @ParameterizedTest
    @ValueSource(ints = {-20_000, -12_500, -3711, -50, 0})
    void aFloodKeepsItsYearHoweverOld(int year) {
        for (String function : List.of("bulletin17c", "fitGev")) {
            JsonNode result = result(function, floods(year));

            assertThat(Integer.parseInt(result.at("/data/start").asText())).isEqualTo(year);
            assertThat(result.at("/data/end").asText()).isEqualTo("2009");
            assertThat(number(result, "/returnLevels/0/level"))
                    .isCloseTo(number(result(function, floods(1000)), "/returnLevels/0/level"), withinPercentage(1e-4));
            assertThat(Calls.text(function, Json.write(floods(year)), "format=html"))
                    .contains("</html>");
        }
    }
}

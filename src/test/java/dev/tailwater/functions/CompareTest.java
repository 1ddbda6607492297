package dev.tailwater.functions;

import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static dev.tailwater.support.Calls.succeeded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.util.List;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;

class CompareTest {
    @Test
    void runsEveryAnalysisThatSuitsTheData() {
        assertThat(functions(Samples.portPirie())).containsExactly("fitGev");
        assertThat(functions(Samples.river())).containsExactly("fitGev", "potAuto");
        assertThat(functions(Samples.rain())).containsExactly("fitGev", "potAuto", "smevReturnLevels");
    }

    private static List<String> functions(byte[] file) {
        JsonNode analyses = succeeded(Calls.file("compare", file, "interval=none&testResamples=20"))
                .get("analyses");
        return StreamSupport.stream(analyses.spliterator(), false)
                .map(entry -> entry.at("/result/function").asText())
                .toList();
    }

    @Test
    void everyPeriodIsOneOverTheYearlyProbability() {
        JsonNode compared =
                Calls.file("compare", Samples.rain(), "returnPeriods=2&block=month&testResamples=20&resamples=100");
        for (int i = 0; i < 3; i++) {
            JsonNode model = compared.at("/analyses/" + i + "/result").findValue("model");
            JsonNode evaluated = result(
                    "evaluate", request("model", model, "levels", number(compared, "/comparison/" + i + "/level")));
            assertThat(number(evaluated, "/exceedance/0/probability")).isCloseTo(0.5, within(1e-9));
        }
    }

    @Test
    void aStoredComparisonAsksWhichModelToEvaluate() {
        String stored = Calls.text("compare", Samples.river(), "interval=none&testResamples=20");
        assertThat(Calls.file("evaluate", stored, "").get("choices").toString())
                .isEqualTo("[\"fitGev\",\"potAuto\",\"designLevels\"]");
    }

    @Test
    void anAnalysisThatFailsLeavesTheOthers() {
        JsonNode compared = result(
                "compare",
                request(
                        "series",
                        Synthetic.series("2000-01-01", "1d", Synthetic.river(1461, 1)),
                        "minExceedances",
                        10));
        assertThat(compared.at("/analyses/0/error/code").asText()).isEqualTo("TOO_FEW_VALUES");
        assertThat(compared.get("comparison").findValuesAsText("function")).containsOnly("potAuto");
    }
}

package dev.tailwater.functions;

import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.succeeded;
import static dev.tailwater.support.Calls.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.functions.maxima.FitGev;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.peaks.PotAuto;
import dev.tailwater.functions.run.Operation;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.problem.Problem;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import dev.tailwater.transport.Route;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadRequestTest {
    private static final String VALUES = "\"values\":[4.1,3.8,3.7,3.9,4.4,4.0,3.6,4.2,3.9,4.7]";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            fitGev           | {V,"returnPeriod":100}                   | INVALID_REQUEST  | returnPeriod   | returnPeriods
            fitGev           | {V,"confidence":95}                      | INVALID_REQUEST  | confidence     | 0.95
            fitGev           | {V,"returnPeriods":[1]}                  | INVALID_REQUEST  | returnPeriods  | longer than 1
            fitGev           | {V,"method":"moments"}                   | INVALID_REQUEST  | method         | lmoments
            fitGev           | {V,"resamples":100001}                   | TOO_LARGE        | resamples      | 100,000
            fitGev           | {V,"resamples":1e30}                     | TOO_LARGE        | resamples      | 100,000
            fitGev           | {V,"trend":"location"}                   | INVALID_REQUEST  | trend          | time
            fitGev           | {V,"covariate":[1,2]}                    | INVALID_REQUEST  | covariate      | 2 entries for 10
            fitGev           | {V,"lastPoints":5}                       | INVALID_REQUEST  | lastPoints     | table
            fitGev           | {V,"distribution":"gumbel","shape":0.2}  | INVALID_REQUEST  | shape          | shape 0
            fitGev           | {V,"table":[]}                           | INVALID_REQUEST  | table          | exactly one
            fitGev           | {}                                       | INVALID_REQUEST  | values         | no data
            fitGev           | {"values":[1,"2",3]}                     | INVALID_REQUEST  | values         | Entry 2
            fitGev           | {"values":[1e999]}                       | INVALID_REQUEST  | values         | finite
            fitGev           | {"values":[1,2,3,4]}                     | TOO_FEW_VALUES   |                | needs 5
            fitGev           | {"values":[1,2,1,2,1,2]}                 | TOO_FEW_VALUES   |                | distinct
            fitGev           | {"values":[1,NaN]}                       | INVALID_REQUEST  |                | null
            fitGev           | {"values":[1,2                           | INVALID_REQUEST  |                | line 1
            fitGev           | {V,V}                                    | INVALID_REQUEST  |                | Duplicate
            fitGev           | [1,2,3]                                  | INVALID_REQUEST  |                | JSON object
            fitGev           | {"series":{"times":["2001-13-30"]}}      | INVALID_REQUEST  | series.times   | ISO 8601
            fitGev           | {"series":{"times":["2001"],V}}          | INVALID_REQUEST  | series         | 1 times and 10
            fitGev           | {"source":"a.csv"}                       | FORBIDDEN_SOURCE | source         | /files/
            potAuto          | {V}                                      | INVALID_REQUEST  | years          | how long
            potAuto          | {V,"years":5,"window":7}                 | INVALID_REQUEST  | window         | unit
            potAuto          | {V,"years":5,"method":"gmle"}            | INVALID_REQUEST  | method         | mle
            potAuto          | {V,"years":5,"threshold":9}              | TOO_FEW_VALUES   |                | 0 peaks
            potAuto          | {V,"years":5,"hydrographRise":"2h"}      | INVALID_REQUEST  | hydrographRecession | required
            smevReturnLevels | {V}                                      | INVALID_REQUEST  | eventYears     | each
            smevReturnLevels | {V,"censoring":[1,0.9]}                  | INVALID_REQUEST  | censoring      | lower first
            bootstrapCI      | {V}                                      | INVALID_REQUEST  | analysis       | fitGev
            evaluate         | {"model":{"distribution":"gumbel","location":1,"scale":0}} | INVALID_REQUEST | model.scale | above 0
            fitGEV           | {V}                                      | NOT_FOUND        |                | nearest is fitGev
            """)
    void namesTheFieldTheCauseAndTheMend(String function, String body, String code, String field, String said) {
        JsonNode problem = Calls.call(function, body.replace("V,", VALUES + ",").replace("V}", VALUES + "}"));
        assertThat(problem.path("code").asText()).isEqualTo(code);
        assertThat(problem.path("field").asText(null)).isEqualTo(field);
        assertThat(problem.get("detail").asText()).contains(said).doesNotContain("Exception", "com.fasterxml");
    }

    @Test
    void anyValueOfAnyOptionGivesAResultOrAProblem() {
        List<Object> odd = List.of(
                0,
                -1,
                1,
                0.5,
                12,
                1e-300,
                1e99,
                "",
                "x",
                "1h",
                "0d",
                true,
                List.of(),
                List.of(0, 0),
                List.of(List.of(1)),
                Map.of("a", 1));
        Map<String, Object> series = request(
                "series",
                Synthetic.series("2000-01-01", "1d", Synthetic.map(Synthetic.river(2922, 1), x -> x < 5 ? 0 : x)));
        for (Operation operation : Catalogue.ALL.subList(0, 3)) {
            Map<String, Object> quick = with(series, "resamples", 10, "returnPeriods", 10);
            quick.putAll(
                    operation instanceof PotAuto
                            ? request("testResamples", 5, "quantileStep", 0.05)
                            : operation instanceof FitGev ? request() : request("censoring", "0.5,1"));
            succeeded(Calls.call(operation.name(), quick));
            for (Option<?> option : operation.options()) {
                for (Object value : odd) {
                    JsonNode reply = Calls.call(operation.name(), with(quick, option.name(), value));
                    assertThat(reply.path("status").asInt(200)).isLessThan(500);
                    assertThat(reply.toString())
                            .as("%s=%s", option.name(), value)
                            .doesNotContain("NaN", "Infinity");
                }
            }
        }
    }

    @Test
    void workThatCannotFinishInTimeIsRefused() {
        Route route = Route.of("POST", "/files/potAuto");
        assertThatThrownBy(() -> route.answer(
                        Calls.engine(2),
                        Payload.of(Samples.river()),
                        null,
                        "testResamples=100000",
                        Duration.ofMillis(50)))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.code()).isEqualTo(Problem.Code.TOO_LARGE))
                .hasMessageContaining("TAILWATER_MAX_SECONDS");
    }
}

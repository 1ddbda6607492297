package dev.tailwater.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.functions.Catalogue;
import dev.tailwater.functions.request.Json;
import dev.tailwater.functions.run.Operation;
import dev.tailwater.support.Calls;
import dev.tailwater.transport.Presentation;
import dev.tailwater.transport.Reply;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the functions declare of themselves, and the page reads from OpenAPI. */
class DescriptionsTest {
    private static final JsonNode API = Calls.parse(Json.write(OpenApi.document()));

    static Stream<String> functions() {
        return Catalogue.ALL.stream().map(Operation::name);
    }

    private static JsonNode route(String function) {
        return API.get("paths").get("/files/" + function).get("post");
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    @Test
    void theRecommendedFunctionIsOfferedFirst() {
        assertThat(functions().map(name -> route(name).get("x-rank").asInt())).doesNotHaveDuplicates();
        assertThat(functions()
                        .min(Comparator.comparingInt(
                                name -> route(name).get("x-rank").asInt())))
                .contains("designLevels");
        assertThat(route("potAuto").get("x-title").asText()).isEqualTo("Peaks over a threshold");
        assertThat(texts(route("potAuto").get("x-outputs"))).containsExactly("levels", "netcdf", "model");
    }

    @ParameterizedTest
    @MethodSource("functions")
    void aMainOptionIsOneThatTheFunctionTakes(String function) {
        assertThat(texts(route(function).get("x-main-options")))
                .isNotEmpty()
                .isSubsetOf(route(function).get("parameters").findValuesAsText("name"));
    }

    @ParameterizedTest
    @MethodSource("functions")
    void netCdfIsRefusedUnlessDeclaredAndTheRefusalNamesThoseThatHaveIt(String function) {
        List<String> declaring = functions()
                .filter(name -> texts(route(name).get("x-outputs")).contains("netcdf"))
                .toList();
        Operation operation = Catalogue.named(function);
        assertThat(route(function).at("/responses/200/content").has("application/x-netcdf"))
                .isEqualTo(declaring.contains(function));
        if (declaring.contains(function)) {
            assertThatCode(() -> Presentation.of(operation, Reply.Format.NETCDF, null, "", ""))
                    .doesNotThrowAnyException();
        } else {
            assertThatThrownBy(() -> Presentation.of(operation, Reply.Format.NETCDF, null, "", ""))
                    .hasMessageContainingAll(declaring.toArray(String[]::new));
        }
    }
}

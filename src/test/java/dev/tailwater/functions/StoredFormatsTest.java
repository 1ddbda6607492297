package dev.tailwater.functions;

import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.succeeded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What users stored with a release must open whole. Each folder has the options.json and result.json of a sample. */
class StoredFormatsTest {
    static Stream<Path> folders() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/test/resources/stored"))) {
            return files.filter(file -> file.endsWith("result.json")).map(Path::getParent).sorted().toList().stream();
        }
    }

    private static JsonNode read(Path folder, String name) {
        return Calls.parse(Samples.bytes(folder.resolve(name)));
    }

    private static void assertSameLevels(JsonNode now, JsonNode stored) {
        assertThat(numbers(now.findValue("returnLevels"), "level"))
                .containsExactly(numbers(stored.findValue("returnLevels"), "level"), within(1e-6));
    }

    private static void assertHasFieldsOf(JsonNode now, JsonNode stored) {
        stored.properties().forEach(field -> {
            assertThat(now.has(field.getKey())).as(field.getKey()).isTrue();
            assertHasFieldsOf(now.get(field.getKey()), field.getValue());
        });
        if (stored.has(0)) {
            assertHasFieldsOf(now.path(0), stored.get(0));
        }
    }

    @ParameterizedTest
    @MethodSource("folders")
    void aStoredModelGivesItsLevels(Path folder) {
        JsonNode stored = read(folder, "result.json");
        assertSameLevels(
                Calls.file("evaluate", Samples.bytes(folder.resolve("result.json")), "returnPeriods=10,100"), stored);
    }

    @ParameterizedTest
    @MethodSource("folders")
    void storedOptionsAndSettingsGiveTheStoredResult(Path folder) {
        JsonNode stored = read(folder, "result.json");
        String function = stored.get("function").asText();
        byte[] record = BootstrapCiTest.sampleFor(stored.path("analysis").asText(function));
        Engine engine = new Engine(1 << 28, 2, source -> Payload.of(record));
        for (JsonNode options :
                List.of(read(folder, "options.json"), stored.get("settings").deepCopy())) {
            JsonNode now = succeeded(Calls.call(engine, function, ((ObjectNode) options).put("source", "record")));
            assertSameLevels(now, stored);
            assertHasFieldsOf(now, stored);
        }
    }
}

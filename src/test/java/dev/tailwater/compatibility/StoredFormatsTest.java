package dev.tailwater.compatibility;

import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static dev.tailwater.support.Calls.succeeded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailwater.functions.run.Engine;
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

    private static byte[] record(Path folder) {
        return switch (folder.getFileName().toString()) {
            case "fitGev", "bootstrapCI" -> Samples.portPirie();
            case "potAuto", "minima", "compare" -> Samples.river();
            case "smevReturnLevels" -> Samples.rain();
            case "designLevels" -> sample("designLevels/synthetic-gauge.csv");
            case "bayes", "climate", "fitDistribution" -> sample("fitGev/synthetic-sea-levels.csv");
            case "bulletin17c", "historic" -> sample("bulletin17c/synthetic-peaks.txt");
            case "regional" -> sample("regional/synthetic-region.csv");
            case "grid" -> sample("fitGev/synthetic-grid.nc");
            case "lowFlows", "changingPeaks" -> Samples.river();
            case "table" -> Samples.bytes(folder.resolve("record.csv"));
            default -> Samples.resource("pinned/0.1.0/sites.csv");
        };
    }

    private static byte[] sample(String name) {
        return Samples.bytes(Path.of("events/uploads", name));
    }

    /** Bayesian levels and design levels come from a posterior, and not from one model. */
    static Stream<Path> withModels() throws IOException {
        return folders().filter(folder -> !folder.endsWith("designLevels") && !folder.endsWith("bayes"));
    }

    @ParameterizedTest
    @MethodSource("withModels")
    void everyStoredModelGivesItsLevels(Path folder) {
        List<JsonNode> fits = read(folder, "result.json").findParents("model");
        assertThat(fits).isNotEmpty();
        for (JsonNode fit : fits) {
            JsonNode levels = fit.has("growthCurve") ? fit.get("growthCurve") : fit.get("returnLevels");
            JsonNode now = fits.size() == 1
                    ? Calls.file("evaluate", Samples.bytes(folder.resolve("result.json")), "returnPeriods=10,100")
                    : result(
                            "evaluate", request("model", fit.get("model"), "returnPeriods", numbers(levels, "period")));
            assertThat(numbers(now.get("returnLevels"), "level"))
                    .containsExactly(numbers(levels, "level"), within(1e-9));
        }
    }

    /** Levels, limits, parameters and every other field, of every table. */
    @ParameterizedTest
    @MethodSource("folders")
    void storedOptionsAndSettingsGiveTheStoredResult(Path folder) {
        JsonNode stored = read(folder, "result.json");
        Engine engine = Calls.reading(record(folder));
        for (JsonNode options :
                List.of(read(folder, "options.json"), stored.get("settings").deepCopy())) {
            JsonNode now = succeeded(Calls.call(
                    engine, stored.get("function").asText(), ((ObjectNode) options).put("source", "record")));
            Corrections.since(stored.get("version").asText())
                    .explain("stored-" + folder.getFileName(), Differences.ofReply(stored, now));
        }
    }
}

package dev.tailwater.ingest.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.tailwater.ingest.layout.ColumnRole;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** What pandas says of its table in a Parquet file's footer, and stores in no column. */
record PandasMetadata(JsonNode said) {
    private static final int FIRST_YEAR = 1600;
    private static final int LAST_YEAR = 2200;

    /** An index of evenly spaced years, of which only the first and the step are kept. */
    record Years(String name, long first, long step) {}

    /** From JSON. Only periods cannot be read without it, so if it is otherwise empty or malformed it says nothing. */
    static PandasMetadata of(String json) throws IOException {
        JsonFactory lenient = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .build();
        try {
            return new PandasMetadata(
                    json.isEmpty() ? MissingNode.getInstance() : new ObjectMapper(lenient).readTree(json));
        } catch (JsonProcessingException malformed) {
            if (json.contains("period[")) {
                throw new IOException("what pandas says of its periods is malformed", malformed);
            }
            return new PandasMetadata(MissingNode.getInstance());
        }
    }

    /** The frequency of each column of periods, which Parquet stores as bare counts. */
    Map<String, String> periods() {
        return ofColumns(column -> {
            String type = column.path("numpy_type").asText();
            return type.startsWith("period[") ? type.replaceAll("period\\[\\d*|]", "") : "";
        });
    }

    /** The zone of each column that has one. */
    Map<String, String> zones() {
        return ofColumns(column -> column.path("metadata").path("timezone").asText(""));
    }

    private Map<String, String> ofColumns(Function<JsonNode, String> property) {
        Map<String, String> found = new HashMap<>();
        for (JsonNode column : said.path("columns")) {
            found.put(column.path("field_name").asText(column.path("name").asText()), property.apply(column));
        }
        found.values().removeIf(String::isEmpty);
        return found;
    }

    /**
     * A range index that is named as the years, or that runs through years where nothing else dates the rows.
     *
     * @param dated whether a column does
     */
    Optional<Years> years(long rows, boolean dated) {
        JsonNode index = said.path("index_columns").path(0);
        String name = index.path("name").asText("");
        long first = index.path("start").asInt();
        long step = index.path("step").asInt();
        long last = first + (rows - 1) * step;
        boolean fits = index.path("kind").asText().equals("range")
                && step != 0
                && Math.ceil((double) (index.path("stop").asInt() - first) / (double) step) == (double) rows;
        boolean named = ColumnRole.of(name) == ColumnRole.YEAR;
        boolean likely = !dated && Math.min(first, last) >= FIRST_YEAR && Math.max(first, last) <= LAST_YEAR;
        return fits && (named || likely)
                ? Optional.of(new Years(named ? name : "year", first, step))
                : Optional.empty();
    }
}

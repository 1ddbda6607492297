package dev.tailwater.ingest.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.tailwater.ingest.container.Unpacked;
import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Turns a run of JSON into rows of cells, with a column for each field. */
final class JsonRows {
    private static final int MOST_COLUMNS = 1000;

    /** Times of these names say when a row was written, not what it is of. */
    private static final Pattern BOOKKEEPING =
            Pattern.compile("(?i).*(modif|updat|creat|issued|generated|published|prod).*");

    private final Sheet.Opener<JsonParser> document;
    private final Unpacked file;
    private final Budget budget;
    private final Map<String, Integer> columns = new LinkedHashMap<>();

    JsonRows(Sheet.Opener<JsonParser> document, Unpacked file, Budget budget) {
        this.document = document;
        this.file = file;
        this.budget = budget;
    }

    /** The run's rows, numbered from 1. To be called once. */
    Sheet.Stored of(JsonSurvey.Run run) throws IOException {
        CellSpool.Kept kept = CellSpool.of(file, budget, out -> {
            if (run.arrays().size() > 1) {
                readParallel(run, out);
            } else if (run.first().entries() == JsonSurvey.Entries.KEYED) {
                readKeyed(run.first(), out);
            } else {
                readArray(run.first(), out);
            }
        });
        List<String> names = names(run.first());
        return new Sheet.Stored(kept.cells(), names, finestTime(kept.cells(), names));
    }

    private void readArray(JsonSurvey.Array array, CellSpool out) throws IOException {
        boolean pairs = array.entries() == JsonSurvey.Entries.PAIRS;
        try (JsonParser json = seek(array.path())) {
            for (int entry = 0; json.nextToken() != JsonToken.END_ARRAY; entry++) {
                StoredCells row = out.at((pairs ? entry / 2 : entry) + 1);
                readValue(json, pairs ? (entry % 2 == 0 ? "time" : "value") : "", row);
            }
        }
    }

    private void readKeyed(JsonSurvey.Array object, CellSpool out) throws IOException {
        try (JsonParser json = seek(object.path())) {
            int line = 0;
            for (String time; (time = json.nextFieldName()) != null; ) {
                StoredCells row = out.at(++line);
                row.putText(column("time"), time);
                readValue(json, json.nextToken() == JsonToken.START_OBJECT ? "" : "value", row);
            }
        }
    }

    /** Each array has a parser of its own. */
    private void readParallel(JsonSurvey.Run run, CellSpool out) throws IOException {
        List<JsonParser> parsers = new ArrayList<>();
        try {
            for (JsonSurvey.Array array : run.arrays()) {
                column(array.name());
                budget.reserve(1 << 16);
                parsers.add(seek(array.path()));
            }
            for (int line = 1; line <= run.first().length(); line++) {
                for (int c = 0; c < parsers.size(); c++) {
                    parsers.get(c).nextToken();
                    put(parsers.get(c), out.at(line), c);
                    parsers.get(c).skipChildren();
                }
            }
        } finally {
            for (JsonParser json : parsers) {
                json.close();
            }
        }
    }

    /** A parser at the start of the array with this path. */
    private JsonParser seek(List<String> path) throws IOException {
        JsonParser json = document.open();
        try {
            json.nextToken();
            for (String step : path) {
                boolean named = json.currentToken() == JsonToken.START_OBJECT;
                for (int index = 0; ; index++) {
                    budget.checkTime();
                    String name = named ? json.nextFieldName() : String.valueOf(index);
                    if (json.nextToken() == null) {
                        throw new EOFException();
                    }
                    if (step.equals(name)) {
                        break;
                    }
                    json.skipChildren();
                }
            }
            return json;
        } catch (IOException | RuntimeException failure) {
            json.close();
            throw failure;
        }
    }

    private void readValue(JsonParser json, String name, StoredCells row) throws IOException {
        if (json.currentToken() == JsonToken.START_OBJECT) {
            for (String field; (field = json.nextFieldName()) != null; ) {
                json.nextToken();
                readValue(json, JsonSurvey.join(name, field), row);
            }
        } else if (json.currentToken() == JsonToken.START_ARRAY) {
            for (int index = 0; json.nextToken() != JsonToken.END_ARRAY; index++) {
                // The first entry of a field's list stands for the field, as a value does beside its flag.
                boolean standsForField = index == 0 && !name.isEmpty();
                readValue(json, standsForField ? name : JsonSurvey.join(name, String.valueOf(index + 1)), row);
            }
        } else {
            put(json, row, column(name));
        }
    }

    private static void put(JsonParser json, StoredCells row, int column) throws IOException {
        if (json.currentToken().isNumeric()) {
            row.putNumber(column, json.getDoubleValue());
        } else if (json.currentToken() != JsonToken.VALUE_NULL) {
            row.putText(column, json.getText());
        }
    }

    private int column(String name) {
        Integer known = columns.get(name);
        if (known == null && (columns.size() == MOST_COLUMNS || name.length() > 1000)) {
            throw Problem.tooLarge(
                    "The JSON's rows have over 1000 fields, or a name that is too long. Leave out those that are not needed.");
        }
        return known != null ? known : columns.merge(name, columns.size(), (first, second) -> first);
    }

    /** The shortest end of each field's path that is its own. Rows that are arrays may have their names nearby. */
    private List<String> names(JsonSurvey.Array array) {
        List<String> paths = List.copyOf(columns.keySet());
        if (paths.stream().allMatch(path -> path.matches("\\d+"))) {
            String[] listed = array.nearby("columns").split(",", -1);
            return IntStream.range(0, paths.size())
                    .mapToObj(c -> listed.length == paths.size() ? listed[c].strip() : array.nearby("columns\\." + c))
                    .toList();
        }
        return paths.stream().map(path -> ownEnd(path, paths)).toList();
    }

    private static String ownEnd(String path, List<String> paths) {
        for (int dot = path.lastIndexOf('.'); dot >= 0; dot = path.lastIndexOf('.', dot - 1)) {
            String end = path.substring(dot);
            long sharing =
                    paths.stream().filter(other -> ("." + other).endsWith(end)).count();
            if (sharing == 1 && !end.matches("\\.\\d+")) {
                return end.substring(1);
            }
        }
        return path;
    }

    /** Of the fields that hold whole times, the one that tells most rows apart, or else has a clock; -1 if none. */
    private static int finestTime(Sheet.Opener<Cells> cells, List<String> names) throws IOException {
        Map<Integer, Set<String>> times = new TreeMap<>();
        try (Cells row = cells.open()) {
            for (int count = 0; count < Sheet.HEAD_ROWS && row.next(); count++) {
                for (int c = 0; c < names.size(); c++) {
                    String text = row.text(c);
                    if (text.length() > 5
                            && JsonSurvey.isTime(names.get(c), text)
                            && !BOOKKEEPING.matcher(names.get(c)).matches()) {
                        times.computeIfAbsent(c, first -> new HashSet<>()).add(text);
                    }
                }
            }
        }
        Comparator<Set<String>> finer = Comparator.<Set<String>>comparingInt(Set::size)
                .thenComparing(texts -> texts.stream().anyMatch(text -> text.contains(":")));
        return times.isEmpty()
                ? -1
                : Collections.max(times.entrySet(), Map.Entry.comparingByValue(finer))
                        .getKey();
    }
}

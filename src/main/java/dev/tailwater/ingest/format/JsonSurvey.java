package dev.tailwater.ingest.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.tailwater.ingest.layout.ColumnRole;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.Words;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.stats.Budget;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Streams a publisher's JSON once to find its runs of times with numbers, and what is said near each. */
final class JsonSurvey {
    /** How many entries of an array show what it holds. */
    private static final int SAMPLE = 50;

    private static final int MOST_LEAVES = 300;
    private static final Pattern MILLISECONDS = Pattern.compile("-?\\d{11,13}");

    private final JsonParser json;
    private final Budget budget;
    private final List<Array> arrays = new ArrayList<>();
    private final List<String> path = new ArrayList<>();

    /** What an array's entries are. */
    enum Entries {
        /** Objects or arrays, each with a time and a number. */
        ROWS,
        /** Times and numbers in turn. */
        PAIRS,
        /** The fields of an object, each named by its time. */
        KEYED,
        TIMES,
        NUMBERS,
        WORDS
    }

    /**
     * An array that may be a record or a column of one.
     *
     * @param near the plain fields of each object around it, by their dotted paths, the nearest object first
     */
    record Array(List<String> path, Entries entries, int length, List<Map<String, String>> near) {
        List<String> parent() {
            return path.subList(0, Math.max(0, path.size() - 1));
        }

        /** Whether it holds both the times and the numbers. */
        boolean isRun() {
            return entries.compareTo(Entries.TIMES) < 0;
        }

        String name() {
            return String.join(".", path);
        }

        /** What the nearest object that has such a field says in it; empty if none does, or it has several. */
        String nearby(String field) {
            Pattern wanted = Pattern.compile("(?i)(.*\\.)?(" + field + ")");
            for (Map<String, String> fields : near) {
                Map<String, String> matching = new HashMap<>(fields);
                matching.keySet().removeIf(name -> !wanted.matcher(name).matches());
                Set<String> said = new HashSet<>(matching.values());
                if (!said.isEmpty()) {
                    return said.size() == 1 ? said.iterator().next() : "";
                }
            }
            return "";
        }
    }

    /** One array of rows or pairs, or parallel arrays of which the first holds the times. */
    record Run(List<Array> arrays) {
        Array first() {
            return arrays.get(0);
        }
    }

    private JsonSurvey(JsonParser json, Budget budget) {
        this.json = json;
        this.budget = budget;
    }

    /** The runs of a document, the longest first. */
    static List<Run> runs(JsonParser json, Budget budget) throws IOException {
        JsonSurvey survey = new JsonSurvey(json, budget);
        json.nextToken();
        survey.scan("", new LinkedHashMap<>());
        if (json.nextToken() != null) {
            throw Problem.unreadable(
                    json.currentLocation().getLineNr(),
                    "more follows the JSON document. Join the documents in one array, or save the record as CSV.");
        }
        List<Run> runs = new ArrayList<>();
        Set<List<String>> timed = new HashSet<>();
        for (Array array : survey.arrays) {
            if (array.isRun()) {
                runs.add(new Run(List.of(array)));
            } else if (array.entries() == Entries.TIMES && timed.add(array.parent())) {
                survey.parallelTo(array).ifPresent(runs::add);
            }
        }
        runs.sort(Comparator.comparingInt(run -> -run.first().length()));
        return runs;
    }

    /** The arrays as long as one of times: those beside it, or else any. */
    private Optional<Run> parallelTo(Array times) {
        budget.checkTime();
        List<Array> beside = new ArrayList<>(List.of(times));
        List<Array> numbers = new ArrayList<>(List.of(times));
        for (Array other : arrays) {
            if (other.length == times.length && !other.isRun() && !other.path.equals(times.path)) {
                if (other.parent().equals(times.parent())) {
                    beside.add(other);
                }
                if (other.entries == Entries.NUMBERS) {
                    numbers.add(other);
                }
            }
        }
        List<Array> columns = beside.stream().anyMatch(column -> column.entries == Entries.NUMBERS) ? beside : numbers;
        return columns.size() > 1 ? Optional.of(new Run(columns)) : Optional.empty();
    }

    /** Reads the current value, and adds its plain fields to those of what holds it. Null is an empty text. */
    private void scan(String name, Map<String, String> leaves) throws IOException {
        budget.checkTime();
        JsonToken token = json.currentToken();
        if (token == JsonToken.START_OBJECT) {
            scanObject(name, leaves);
        } else if (token == JsonToken.START_ARRAY) {
            scanArray(name, leaves);
        } else {
            put(leaves, name, token == null || token == JsonToken.VALUE_NULL ? "" : json.getText());
        }
    }

    private void scanObject(String name, Map<String, String> leaves) throws IOException {
        int before = arrays.size();
        Map<String, String> own = new LinkedHashMap<>();
        int fields = 0;
        int timed = 0;
        for (String field; (field = json.nextFieldName()) != null; fields++) {
            json.nextToken();
            if (timed == SAMPLE) {
                if (fields > SizeLimits.ROWS) {
                    throw SizeLimits.tooManyRows();
                }
                json.skipChildren();
                continue;
            }
            scanAt(field, field, own);
            timed += timed == fields && arrays.size() == before && isTimeKey(field) ? 1 : 0;
        }
        boolean keyed = timed > 1 && timed == Math.min(fields, SAMPLE);
        if (keyed && own.values().stream().anyMatch(JsonSurvey::isNumber)) {
            found(Entries.KEYED, fields);
            return;
        }
        if (arrays.size() > before) {
            own.forEach((field, text) -> budget.reserve(150 + 2L * (field.length() + text.length())));
            arrays.subList(before, arrays.size()).forEach(array -> array.near().add(own));
        }
        own.forEach((field, text) -> put(leaves, join(name, field), text));
    }

    private void found(Entries entries, int length) {
        budget.reserve(400 + 50L * path.size());
        arrays.add(new Array(List.copyOf(path), entries, length, new ArrayList<>()));
    }

    private void scanAt(String step, String name, Map<String, String> leaves) throws IOException {
        path.add(step);
        scan(name, leaves);
        path.remove(path.size() - 1);
    }

    private void scanArray(String name, Map<String, String> leaves) throws IOException {
        int before = arrays.size();
        int length = 0;
        List<Map<String, String>> sample = new ArrayList<>();
        boolean holdsRuns = false;
        for (; json.nextToken() != JsonToken.END_ARRAY; length++) {
            if (length > 2 * SizeLimits.ROWS) {
                throw SizeLimits.tooManyRows();
            }
            if (length < SAMPLE || holdsRuns) {
                Map<String, String> entry = new LinkedHashMap<>();
                scanAt(String.valueOf(length), "", entry);
                holdsRuns |= arrays.size() > before;
                sample.addAll(length < SAMPLE ? List.of(entry) : List.of());
            } else {
                json.skipChildren();
            }
        }
        boolean plain = sample.stream().allMatch(entry -> entry.keySet().equals(Set.of("")));
        long timedRows = plain ? 0 : sample.stream().filter(JsonSurvey::isRow).count();
        Entries entries = plain ? ofPlain(name, sample) : 2 * timedRows > sample.size() ? Entries.ROWS : null;
        int rows = entries == Entries.PAIRS ? length / 2 : length;
        // The cells of a row that is itself an array are no column.
        boolean inRow = plain && name.isEmpty() && !path.isEmpty();
        // Nor is the position that GeoJSON gives each row.
        boolean position = plain && length <= 3 && name.equals("coordinates");
        if (entries != null && rows > 1 && !inRow && !position && (entries != Entries.WORDS || rows > 3)) {
            found(entries, rows);
        }
        int shown = !plain && entries != null ? 0 : inRow ? sample.size() : Math.min(sample.size(), 8);
        for (int i = 0; i < shown; i++) {
            String prefix = join(name, String.valueOf(i));
            sample.get(i).forEach((field, text) -> put(leaves, join(prefix, field), text));
        }
    }

    private static Entries ofPlain(String name, List<Map<String, String>> sample) {
        IntPredicate time = i -> isTime(name, sample.get(i).getOrDefault("", ""));
        IntPredicate number = i -> isNumber(sample.get(i).getOrDefault("", ""));
        int count = sample.size();
        if (IntStream.range(0, count).allMatch(time)) {
            return Entries.TIMES;
        }
        if (IntStream.range(0, count).allMatch(i -> i % 2 == 0 ? time.test(i) : number.test(i))) {
            return Entries.PAIRS;
        }
        return 2 * IntStream.range(0, count).filter(number).count() > count ? Entries.NUMBERS : Entries.WORDS;
    }

    private static boolean isRow(Map<String, String> fields) {
        return fields.entrySet().stream().anyMatch(field -> isTime(field.getKey(), field.getValue()))
                && fields.entrySet().stream()
                        .anyMatch(field -> isNumber(field.getValue()) && !isTime(field.getKey(), field.getValue()));
    }

    private static boolean isTimeKey(String field) {
        return field.matches("(1[6-9]|2[0-3])\\d\\d(0[1-9]|1[0-2])[0-3]\\d(\\d\\d){0,3}") || isTime("", field);
    }

    private static boolean isNumber(String text) {
        return Kind.of(text) == Kind.NUMBER || Words.isMissing(text);
    }

    /** A date, milliseconds since 1970, or any number in a field that is named as a time. */
    static boolean isTime(String field, String text) {
        Kind kind = Kind.of(text);
        if (kind != Kind.NUMBER) {
            return kind == Kind.DATE;
        }
        ColumnRole role = ColumnRole.of(field.substring(field.lastIndexOf('.') + 1));
        return role == ColumnRole.TIME
                || role == ColumnRole.YEAR
                || (role == ColumnRole.OTHER && MILLISECONDS.matcher(text).matches() && text.endsWith("000"));
    }

    static String join(String outer, String inner) {
        return outer.isEmpty() || inner.isEmpty() ? outer + inner : outer + "." + inner;
    }

    private static void put(Map<String, String> leaves, String name, String text) {
        if (leaves.size() < MOST_LEAVES && name.length() <= 200) {
            leaves.put(name, text.length() > 200 ? text.substring(0, 200) : text);
        }
    }
}

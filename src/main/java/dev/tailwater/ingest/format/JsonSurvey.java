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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

        String name() {
            return String.join(".", path);
        }

        /** What the nearest object that has such a field says in it; empty if none does, or it has several. */
        String nearby(String field) {
            Pattern wanted = Pattern.compile("(?i)(.*\\.)?(" + field + ")");
            return near.stream()
                    .map(fields -> fields.entrySet().stream()
                            .filter(leaf -> wanted.matcher(leaf.getKey()).matches())
                            .map(Map.Entry::getValue)
                            .distinct()
                            .toList())
                    .filter(said -> !said.isEmpty())
                    .findFirst()
                    .map(said -> said.size() == 1 ? said.get(0) : "")
                    .orElse("");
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
            if (array.entries().compareTo(Entries.TIMES) < 0) {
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
        List<Array> asLong = arrays.stream()
                .filter(other -> other.length() == times.length()
                        && other.entries().compareTo(Entries.TIMES) >= 0
                        && !other.path().equals(times.path()))
                .toList();
        return Stream.of(
                        asLong.stream()
                                .filter(other -> other.parent().equals(times.parent()))
                                .toList(),
                        asLong.stream()
                                .filter(other -> other.entries() == Entries.NUMBERS)
                                .toList())
                .filter(columns -> columns.stream().anyMatch(column -> column.entries() == Entries.NUMBERS))
                .findFirst()
                .map(columns -> new Run(
                        Stream.concat(Stream.of(times), columns.stream()).toList()));
    }

    /** Reads the current value, and adds its plain fields to those of what holds it. Null is an empty text. */
    private void scan(String name, Map<String, String> leaves) throws IOException {
        budget.checkTime();
        if (json.currentToken() == JsonToken.START_OBJECT) {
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
            if (timed > 1
                    && timed == Math.min(fields, SAMPLE)
                    && own.values().stream().anyMatch(JsonSurvey::isNumber)) {
                budget.reserve(400 + 50L * path.size());
                arrays.add(new Array(List.copyOf(path), Entries.KEYED, fields, new ArrayList<>()));
                return;
            }
            if (arrays.size() > before) {
                own.forEach((field, text) -> budget.reserve(150 + 2L * (field.length() + text.length())));
                arrays.subList(before, arrays.size())
                        .forEach(array -> array.near().add(own));
            }
            own.forEach((field, text) -> put(leaves, join(name, field), text));
        } else if (json.currentToken() == JsonToken.START_ARRAY) {
            scanArray(name, leaves);
        } else {
            put(
                    leaves,
                    name,
                    json.currentToken() == null || json.currentToken() == JsonToken.VALUE_NULL ? "" : json.getText());
        }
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
        Entries entries = plain
                ? ofPlain(
                        name,
                        sample.stream().map(entry -> entry.getOrDefault("", "")).toList())
                : 2 * sample.stream().filter(JsonSurvey::isRow).count() > sample.size() ? Entries.ROWS : null;
        int rows = entries == Entries.PAIRS ? length / 2 : length;
        // The cells of a row that is itself an array are no column.
        boolean inRow = plain && name.isEmpty() && !path.isEmpty();
        if (entries != null && rows > 1 && !inRow && (entries != Entries.WORDS || rows > 3)) {
            budget.reserve(400 + 50L * path.size());
            arrays.add(new Array(List.copyOf(path), entries, rows, new ArrayList<>()));
        }
        for (int i = 0; i < sample.size() && (plain || entries == null); i++) {
            String prefix = join(name, String.valueOf(i));
            sample.subList(i, inRow || i < 8 ? i + 1 : i)
                    .forEach(entry -> entry.forEach((field, text) -> put(leaves, join(prefix, field), text)));
        }
    }

    private static Entries ofPlain(String name, List<String> texts) {
        IntPredicate time = i -> isTime(name, texts.get(i));
        IntPredicate number = i -> isNumber(texts.get(i));
        if (IntStream.range(0, texts.size()).allMatch(time)) {
            return Entries.TIMES;
        }
        if (IntStream.range(0, texts.size()).allMatch(i -> i % 2 == 0 ? time.test(i) : number.test(i))) {
            return Entries.PAIRS;
        }
        return 2 * IntStream.range(0, texts.size()).filter(number).count() > texts.size()
                ? Entries.NUMBERS
                : Entries.WORDS;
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

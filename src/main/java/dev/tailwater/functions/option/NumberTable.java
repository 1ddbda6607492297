package dev.tailwater.functions.option;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.NullNode;
import dev.tailwater.ingest.container.Encoding;
import dev.tailwater.ingest.layout.ColumnRole;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Equally long lists of numbers by name, such as a covariate for each year. NaN is a missing entry.
 *
 * <p>A request gives one as a JSON object, as the text of one, or as the text or bytes of a file with a header.
 */
public record NumberTable(Map<String, double[]> columns) {
    public static final String YEAR = "year";
    private static final int MOST_COLUMNS = 100;
    private static final int MOST_NUMBERS = 1_000_000;
    private static final int FEWEST_COUNTED = 5;
    private static final OptionType<Double> ENTRY = OptionType.orMissing(OptionType.number());
    private static final Set<String> BLANKS = Set.of("", "na", "n/a", "nan", "null");
    private static final String EXPECTED =
            "an object of equally long lists of numbers, such as {\"year\": [1990, 1991], \"gmst\": [0.35, 0.37]}, or CSV text with a header";
    private static final Map<String, Object> LIST =
            Map.of("type", "array", "items", Map.of("type", List.of("number", "null")));

    /** An option that takes a table. */
    public static Option<NumberTable> option(String name, Object example) {
        Map<String, Object> schema =
                Map.of("type", List.of("object", "string"), "format", "table", "additionalProperties", LIST);
        return Option.optional(
                name, new OptionType<>(EXPECTED, schema, raw -> read(name, raw), NumberTable::write), example);
    }

    /** A file as the value of such an option: its text, or its bytes if it is packed, a workbook or in a wide encoding. */
    public static Object given(byte[] file) {
        return IntStream.range(0, file.length).anyMatch(at -> file[at] == 0)
                ? file
                : Encoding.decode(file, 0, file.length);
    }

    public int rows() {
        return columns.values().iterator().next().length;
    }

    /** The column of this name, or else the first whose name differs only in case. The years may bear another name. */
    public double @Nullable [] column(String name) {
        double[] named = columns.get(spelling(name, columns.keySet()).orElse(name));
        if (named != null || !name.equals(YEAR)) {
            return named;
        }
        return columns.entrySet().stream()
                .flatMap(column -> asYears(column.getKey(), column.getValue()).stream())
                .findFirst()
                .orElse(null);
    }

    /** A column dates the rows if each has a year of its own, and it is headed as a time or counts those years one by one. */
    private static Optional<double[]> asYears(String heading, double[] column) {
        ColumnRole role = ColumnRole.of(heading);
        boolean headed = role == ColumnRole.YEAR || role == ColumnRole.TIME;
        boolean counts = column.length >= FEWEST_COUNTED
                && column[0] >= 1600
                && column[0] <= 2200
                && IntStream.range(1, column.length).allMatch(row -> Math.abs(column[row] - column[row - 1]) == 1);
        if (!headed && !counts) {
            return Optional.empty();
        }
        double[] years = Arrays.stream(column).map(NumberTable::yearOf).toArray();
        double[] known = Arrays.stream(years)
                .filter(year -> !Double.isNaN(year))
                .sorted()
                .toArray();
        boolean dates = known.length > 0
                && known[0] >= 1000
                && known[known.length - 1] <= 9999
                && IntStream.range(1, known.length).allMatch(i -> known[i] > known[i - 1]);
        return dates ? Optional.of(years) : Optional.empty();
    }

    /** Of a time written as 1995.5, 199507 or 19950731. */
    private static double yearOf(double time) {
        return Math.floor(time / (time >= 1e7 ? 10_000 : time >= 1e5 ? 100 : 1));
    }

    /** The name itself if it is known, or else the first that differs only in case. */
    static Optional<String> spelling(String name, Collection<String> known) {
        return known.contains(name)
                ? Optional.of(name)
                : known.stream().filter(name::equalsIgnoreCase).findFirst();
    }

    /** Each year's row. A year that has several is listed with -1. */
    public Map<Double, Integer> rowsByYear() {
        double[] years = requireNonNull(column(YEAR));
        Map<Double, Integer> rows = new HashMap<>();
        for (int row = 0; row < years.length; row++) {
            rows.merge(years[row], row, (first, second) -> -1);
        }
        return rows;
    }

    /** Text that is no plain grid of numbers under their names is left to the reader of records. */
    private static @Nullable NumberTable read(String option, Object raw) {
        if (raw instanceof byte[] file) {
            return of(option, TableFile.read(option, file));
        }
        if (!(raw instanceof String text) || text.stripLeading().startsWith("{")) {
            return of(option, OptionType.fields(raw));
        }
        try {
            return of(option, csv(option, text));
        } catch (Problem notPlain) {
            try {
                return of(option, TableFile.read(option, text.getBytes(UTF_8)));
            } catch (Problem unread) {
                throw notPlain;
            }
        }
    }

    private static @Nullable NumberTable of(String option, @Nullable Map<?, ?> given) {
        if (given == null || given.isEmpty()) {
            return null;
        }
        long numbers = given.values().stream()
                .mapToLong(list -> list instanceof List<?> items ? items.size() : 1)
                .sum();
        if (given.size() > MOST_COLUMNS || numbers > MOST_NUMBERS) {
            throw tooLarge(option);
        }
        Map<String, double[]> columns = new LinkedHashMap<>();
        given.forEach((name, list) -> columns.put(name.toString(), column(option, name.toString(), list)));
        NumberTable table = new NumberTable(columns);
        columns.forEach((name, column) -> {
            if (column.length == 0 || column.length != table.rows()) {
                throw Problem.invalid(
                        option,
                        "Column " + Problem.quote(name) + " of " + option + " has " + column.length + " entries"
                                + (column.length == table.rows() ? "" : ", and the first has " + table.rows())
                                + ". Give each row an entry in every column, with null for none.");
            }
        });
        return table;
    }

    static Problem tooLarge(String option) {
        return Problem.tooLarge(option + " has over " + MOST_COLUMNS
                        + " columns or a million numbers. Leave out those that are not used.")
                .about(option);
    }

    private static double[] column(String option, String name, @Nullable Object list) {
        List<?> items = list instanceof List<?> given ? given : Collections.singletonList(list);
        double[] column = new double[items.size()];
        for (int row = 0; row < column.length; row++) {
            Object item = items.get(row);
            Double entry = ENTRY.reader().read(item == null || item instanceof NullNode ? "null" : item);
            if (entry == null) {
                throw Problem.invalid(
                        option,
                        "Row " + (row + 1) + " of column " + Problem.quote(name) + " in " + option + " is "
                                + Problem.quote(String.valueOf(item))
                                + ". Give a number, or null for none, or leave the column out.");
            }
            column[row] = entry + 0.0;
        }
        return column;
    }

    /** Cells are parted by tabs, or else by semicolons, or else by commas. With the first two a comma is a decimal mark. */
    private static @Nullable Map<String, List<String>> csv(String option, String text) {
        List<String> lines = text.replace("\uFEFF", "")
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .limit(MOST_NUMBERS + 2)
                .toList();
        if (lines.size() < 2) {
            return null;
        }
        String delimiter =
                Stream.of("\t", ";").filter(lines.get(0)::contains).findFirst().orElse(",");
        List<String> names = cells(lines.get(0), delimiter);
        if (names.size() > MOST_COLUMNS || names.size() * (lines.size() - 1L) > MOST_NUMBERS) {
            throw tooLarge(option);
        }
        Map<String, List<String>> columns = new LinkedHashMap<>();
        names.forEach(name -> columns.put(name, new ArrayList<>()));
        for (String line : lines.subList(1, lines.size())) {
            List<String> cells = cells(line, delimiter);
            if (cells.size() != names.size() || columns.size() != names.size()) {
                throw Problem.invalid(
                        option,
                        "The row " + Problem.quote(line) + " of " + option + " has "
                                + Figures.count(cells.size(), "cell") + ", and the header has "
                                + Figures.count(columns.size(), "different name")
                                + ". Give one name for each column, on the first line.");
            }
            for (int c = 0; c < cells.size(); c++) {
                String cell = cells.get(c);
                String number = BLANKS.contains(cell.toLowerCase(Locale.ROOT)) ? "" : cell.replace(',', '.');
                requireNonNull(columns.get(names.get(c))).add(number);
            }
        }
        return columns;
    }

    private static List<String> cells(String line, String delimiter) {
        return Stream.of(line.split(delimiter, MOST_COLUMNS + 1))
                .map(cell -> cell.replace("\"", "").strip())
                .toList();
    }

    private Object write() {
        Map<String, Object> lists = new LinkedHashMap<>();
        columns.forEach((name, column) ->
                lists.put(name, Arrays.stream(column).mapToObj(ENTRY::write).toList()));
        return lists;
    }
}

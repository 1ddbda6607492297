package dev.tailwater.functions.option;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.NullNode;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Equally long lists of numbers by name, such as a covariate for each year. NaN is a missing entry.
 *
 * <p>A request gives one as a JSON object, as the text of one, or as CSV text with a header.
 */
public record NumberTable(Map<String, double[]> columns) {
    public static final String YEAR = "year";
    private static final int MOST_COLUMNS = 100;
    private static final int MOST_NUMBERS = 1_000_000;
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

    public int rows() {
        return columns.values().iterator().next().length;
    }

    /** The column of this name, or else the first whose name differs only in case. */
    public double @Nullable [] column(String name) {
        return columns.get(spelling(name, columns.keySet()).orElse(name));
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

    private static @Nullable NumberTable read(String option, Object raw) {
        Map<?, ?> given = raw instanceof String text && !text.stripLeading().startsWith("{")
                ? csv(option, text)
                : OptionType.fields(raw);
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

    private static Problem tooLarge(String option) {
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

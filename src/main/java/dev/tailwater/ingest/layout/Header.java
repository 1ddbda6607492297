package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The headings of a file's columns. Each list is by column, and may be shorter than the rows.
 *
 * @param names the whole name of each column
 * @param upper the part of a name that it shares with its neighbours, under a merged or repeated heading
 * @param lower the rest of such a name
 * @param units the cells of a row of units
 * @param found whether the names stand in a row of the file
 */
record Header(List<String> names, List<String> upper, List<String> lower, List<String> units, boolean found) {
    private static final int MOST_ROWS = 4;
    private static final Pattern FIELD_WIDTH = Pattern.compile("\\d+[sdn]");

    static Header stated(List<String> names) {
        return new Header(names, List.of(), List.of(), List.of(), false);
    }

    Header named(List<String> others) {
        return new Header(others, upper, lower, units, !others.isEmpty());
    }

    static String at(List<String> texts, int column) {
        return column < texts.size() ? texts.get(column) : "";
    }

    /**
     * The header of a row, joined with the rows that complete it.
     *
     * @param above the row over it, if that may hold merged headings
     * @param below the rows of words between it and the data
     */
    static Header of(@Nullable Row above, Row row, List<Row> below, List<String> units) {
        boolean underMerged = above != null && repeats(above) && !isTitle(above, row);
        if (!underMerged && !(repeats(row) && !below.isEmpty())) {
            return new Header(row.cells(), List.of(), List.of(), units, true);
        }
        Row top = above != null && underMerged ? above : row;
        List<Row> rest = underMerged ? List.of(row) : below;

        List<String> names = new ArrayList<>();
        List<String> lower = new ArrayList<>();
        for (int c = 0; c < Math.max(top.size(), row.size()); c++) {
            Set<String> parts = new LinkedHashSet<>();
            for (Row part : rest) {
                parts.add(part.cell(c));
            }
            parts.removeAll(List.of("", top.cell(c)));
            lower.add(String.join(" ", parts));
            names.add((top.cell(c) + " " + lower.get(c)).strip());
        }
        return new Header(names, top.cells(), lower, units, true);
    }

    private static boolean repeats(Row row) {
        return IntStream.range(1, row.size())
                .anyMatch(c -> !row.cell(c).isEmpty() && row.cell(c).equals(row.cell(c - 1)));
    }

    /** A title is merged from the table's first column on, and a heading is not. */
    private static boolean isTitle(Row above, Row row) {
        String title = above.cell(Math.max(0, Lists.indexOf(row.cells(), cell -> !cell.isEmpty())));
        return !title.isEmpty() && above.cells().stream().allMatch(cell -> cell.isEmpty() || cell.equals(title));
    }

    /** Chooses the index of the header among the rows just above the first of the data, the nearest first; -1 is none. */
    static Chooser<Integer> rowAbove(List<Row> rows, int first, List<Row> data) {
        int width = data.stream().mapToInt(Row::filled).min().orElse(1);
        List<Integer> above = new ArrayList<>();
        for (int i = first - 1; i >= Math.max(0, first - MOST_ROWS); i--) {
            Row row = rows.get(i);
            boolean units = i > 0 && isUnitRow(row) && rows.get(i - 1).filled() >= row.filled();
            if (!units && !row.isRule() && (row.kinds().contains(Kind.TEXT) || headsAnIndex(row, data))) {
                above.add(i);
            }
        }
        Function<Predicate<Row>, Supplier<Stream<Integer>>> where =
                test -> () -> above.stream().filter(i -> test.test(rows.get(i)));
        Predicate<Row> filled = row -> row.filled() >= Math.min(2, width);
        Predicate<Row> time =
                row -> row.names(ColumnRole::marksHeader) && (!row.comment() || row.filled() >= width - 1);
        Predicate<Row> value = row -> row.names(role -> role == ColumnRole.VALUE) && !row.comment();
        return new Chooser<Integer>()
                .rule(10, "One of its cells names a time or a return period.", where.apply(filled.and(time)))
                .rule(20, "One of its cells names a value.", where.apply(filled.and(value)))
                .rule(30, "It has words above the columns of figures.", where.apply(row -> isWideEnough(row, width)))
                .rule(40, "It names every column but the rows' labels.", where.apply(row -> headsAnIndex(row, data)))
                .otherwise("No line above the figures fits their columns.", -1);
    }

    private static boolean isWideEnough(Row row, int width) {
        return row.comment()
                ? width > 1 && row.filled() == width && !row.kinds().contains(Kind.NUMBER)
                : row.filled() >= width - 1
                        && row.size() >= Math.min(2, width)
                        && !row.kinds().contains(Kind.DATE)
                        && row.kind(0) != Kind.NUMBER
                        && !(row.hasFigures() && row.cell(0).matches("\\d.*"));
    }

    /** Whether a row lacks only the first cells, which the data have, as when pandas writes its index without names. */
    private static boolean headsAnIndex(Row row, List<Row> data) {
        int levels = row.size() - row.filled();
        return !row.comment()
                && levels > 0
                && IntStream.range(0, levels).allMatch(c -> row.cell(c).isEmpty())
                && data.stream().noneMatch(below -> below.cell(0).isEmpty())
                && (levels == 1 || data.stream().anyMatch(below -> below.kind(levels) == Kind.NUMBER));
    }

    /** A row of units, date patterns or field widths. */
    static boolean isUnitRow(Row row) {
        int units = Lists.count(row.cells(), FIELD_WIDTH.asMatchPredicate().or(Words::isUnit));
        Predicate<String> fits = cell -> Words.isMissing(cell)
                || Words.isUnit(cell)
                || ColumnRole.of(cell).namesTime();
        return units > 0 && (2 * units > row.filled() || row.cells().stream().allMatch(fits));
    }
}

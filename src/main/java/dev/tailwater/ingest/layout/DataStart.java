package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.layout.FirstRows.Row;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.NumberReader;
import dev.tailwater.ingest.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds where the data start among a file's first rows. */
final class DataStart {
    private DataStart() {}

    /** A run of rows of figures, with the rows of names just above it. */
    private record Run(int start, List<Row> header, List<Row> figures) {
        Set<String> names() {
            return header.stream()
                    .flatMap(row -> row.cells().stream())
                    .map(Words::fold)
                    .filter(name -> !name.isEmpty())
                    .collect(Collectors.toSet());
        }

        /** The columns in which most rows have a date or a number. */
        Set<String> shape() {
            Map<String, Long> counts = figures.stream()
                    .flatMap(row -> IntStream.range(0, row.kinds().size())
                            .filter(c -> row.kind(c).isFigure())
                            .mapToObj(c -> c + " " + row.kind(c)))
                    .collect(Collectors.groupingBy(place -> place, Collectors.counting()));
            counts.values().removeIf(count -> 2 * count <= figures.size());
            return counts.keySet();
        }

        /** Whether it has a header over dates or several figures, as lines of keys and values have not. */
        boolean isTable() {
            Set<String> shape = shape();
            return !header.isEmpty()
                    && (shape.size() > 1 || shape.stream().anyMatch(place -> place.endsWith(Kind.DATE.name())));
        }

        /** Whether it has a name for each cell, and another width, as the rows under a remark have not. */
        private boolean isHeadedWiderOrNarrowerThan(Run other) {
            int width = figures.get(0).filled();
            return header.stream().anyMatch(row -> row.filled() == width)
                    && other.figures.stream().noneMatch(row -> row.filled() == width);
        }

        /** Whether this is a table about the record, and not an earlier part of it. */
        boolean isOtherThan(Run record) {
            Set<String> own = names();
            boolean sameNames =
                    2 * record.names().stream().filter(own::contains).count() > own.size();
            boolean headed = record.header.stream().anyMatch(row -> row.names(ColumnRole::marksHeader));
            Set<String> shape = shape();
            Set<String> other = record.shape();
            return !sameNames
                    && figures.size() < record.figures.size()
                    && (headed
                            || record.isHeadedWiderOrNarrowerThan(this)
                            || !(shape.containsAll(other) || other.containsAll(shape)));
        }
    }

    /** The index of the header over the longest run of like rows, if other tables stand above that; otherwise 0. */
    static int afterOtherTables(List<Row> rows) {
        List<Run> runs = new ArrayList<>(List.of(new Run(0, new ArrayList<>(), new ArrayList<>())));
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            boolean names = !row.comment() && Collections.frequency(row.kinds(), Kind.TEXT) > 1 && !row.hasFigures();
            if (names && !runs.get(runs.size() - 1).figures.isEmpty()) {
                runs.add(new Run(i, new ArrayList<>(), new ArrayList<>()));
            }
            if (names || row.hasFigures()) {
                (names ? runs.get(runs.size() - 1).header : runs.get(runs.size() - 1).figures).add(row);
            }
        }
        Run longest = Collections.max(runs, Comparator.comparingInt(run -> run.figures.size()));
        List<Run> earlier =
                runs.stream().filter(run -> run.start < longest.start).toList();
        return earlier.stream().anyMatch(Run::isTable) && earlier.stream().allMatch(run -> run.isOtherThan(longest))
                ? longest.start
                : 0;
    }

    /** The first row like most: with a date where most have their first date, or else a number where most have one. */
    static int firstRow(List<Row> rows) {
        List<Row> figures = rows.stream().filter(Row::hasFigures).toList();
        int width = Row.widest(figures);
        for (Kind kind : List.of(Kind.DATE, Kind.NUMBER)) {
            for (int column = 0; column < width; column++) {
                int key = column;
                Predicate<Row> isData = row -> !row.comment() && row.kind(key) == kind;
                if (2 * figures.stream().filter(isData).count() > figures.size()) {
                    int start = startsWithCount(rows, isData, figures) ? 1 : 0;
                    return start + firstAfterAnyHeader(rows.subList(start, rows.size()), isData, figures.size());
                }
            }
        }
        return figures.isEmpty() ? -1 : rows.indexOf(figures.get(0));
    }

    /** Whether a lone number, such as a count of the lines that follow, stands apart above rows of many cells. */
    private static boolean startsWithCount(List<Row> rows, Predicate<Row> isData, List<Row> figures) {
        return figures.size() > 2
                && rows.get(0).cells().size() == 1
                && rows.get(0).kind(0) == Kind.NUMBER
                && !isData.test(rows.get(1))
                && figures.get(figures.size() - 1).filled() > 2;
    }

    /** Lines that look like data, but come before the first line that looks like a header, are part of the title. */
    private static int firstAfterAnyHeader(List<Row> rows, Predicate<Row> isData, int figures) {
        int first = -1;
        int seen = 0;
        for (int i = 0; i < rows.size() && seen <= Math.min(20, figures / 2); i++) {
            if (isData.test(rows.get(i))) {
                first = first < 0 ? i : first;
                seen++;
            } else if (!rows.get(i).comment()
                    && rows.get(i).names(ColumnRole::marksHeader)
                    && rows.get(i).filled() > 1
                    && i + 1 < rows.size()
                    && (!rows.get(i).hasFigures() || isData.test(rows.get(i + 1)))) {
                return IntStream.range(i + 1, rows.size())
                        .filter(j -> isData.test(rows.get(j)))
                        .findFirst()
                        .orElse(first);
            }
        }
        return first;
    }

    /**
     * Whether a first row of digits alone names its columns: it is stored as text above stored numbers, or each is a
     * gauge's number, a hundred times any value under it.
     */
    static boolean startsWithNumberedNames(List<Row> rows) {
        Row top = rows.get(0);
        List<Row> rest = rows.stream().skip(1).filter(Row::hasFigures).toList();
        if (rest.size() < 4 || !top.cells().stream().allMatch(cell -> cell.matches("\\d{0,18}"))) {
            return false;
        }
        NumberReader reader = NumberReader.lenient();
        IntPredicate named = c -> top.cell(c).length() >= 5
                && !top.cell(c).matches("9+")
                && rest.stream().noneMatch(row -> 100 * Math.abs(reader.read(row.cell(c))) > reader.read(top.cell(c)));
        return (!top.stored() && rest.stream().allMatch(Row::stored))
                || IntStream.range(0, top.cells().size()).allMatch(named);
    }
}

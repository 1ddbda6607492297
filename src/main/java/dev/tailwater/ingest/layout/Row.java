package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.MarkedNumber;
import dev.tailwater.ingest.text.Splitting;
import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.ingest.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One of a sheet's first rows, from which its layout is worked out. A comment's cells are those after its mark.
 *
 * @param stored whether a format stores any of them as a number or a time
 */
record Row(int line, boolean comment, List<String> cells, List<Kind> kinds, boolean stored) {
    private static final Pattern SPAN = Pattern.compile("(?i)[\\d.]+ ?(years?|yrs?|days?|hours?|hrs?|h|min(ute)?s?)");
    private static final int ROWS_OF_NAMES = 10;

    /** How many cells the widest has. */
    static int widest(List<Row> rows) {
        return rows.stream().mapToInt(Row::size).max().orElse(0);
    }

    int size() {
        return cells.size();
    }

    Kind kind(int column) {
        return column < kinds.size() ? kinds.get(column) : Kind.MISSING;
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    int filled() {
        return Lists.count(cells, cell -> !cell.isEmpty());
    }

    IntStream columnsOf(Predicate<Kind> wanted) {
        return IntStream.range(0, size()).filter(c -> wanted.test(kind(c)));
    }

    boolean isRule() {
        return Words.isRule(cells);
    }

    /** Whether a cell is a heading with such a role, and none is a date. */
    boolean names(Predicate<ColumnRole> wanted) {
        return !kinds.contains(Kind.DATE) && cells.stream().map(ColumnRole::of).anyMatch(wanted);
    }

    boolean hasFigures() {
        return !comment && kinds.stream().anyMatch(Kind::isFigure);
    }

    /** The first rows within a frame that are not empty. Of a run of comments only the last few, where a header could be. */
    static List<Row> head(Sheet sheet, Splitting splitting, Frame frame) throws IOException {
        List<Row> found = new ArrayList<>();
        int most = (sheet instanceof Sheet.Text ? 4 : 1) * Sheet.HEAD_ROWS;
        int cellCount = 0;
        try (Cells cells = sheet.head(splitting)) {
            while (cells.next() && found.size() < most && (cellCount < 20_000 || found.size() < 20)) {
                if (cells.line() < frame.firstLine()) {
                    continue;
                }
                if (frame.endsAt(cells)) {
                    break;
                }
                Row row = of(cells, splitting);
                if (row.filled() > 0) {
                    int fourthLast = found.size() - 4;
                    if (row.comment
                            && fourthLast >= 0
                            && found.subList(fourthLast, found.size()).stream().allMatch(Row::comment)) {
                        found.remove(fourthLast);
                    }
                    cellCount += row.size();
                    found.add(row);
                }
            }
        }
        return withSpansAsNames(withMarkedFigures(found));
    }

    /** A span such as "100 years" is a name where no other cell of its column is one. */
    private static List<Row> withSpansAsNames(List<Row> rows) {
        Predicate<String> isSpan = cell -> !cell.isEmpty()
                && Character.isLetter(cell.charAt(cell.length() - 1))
                && SPAN.matcher(cell).matches();
        for (Row row : rows.subList(0, Math.min(ROWS_OF_NAMES, Math.max(0, rows.size() - 3)))) {
            for (int c : row.columnsOf(Kind.NUMBER::equals)
                    .filter(c -> isSpan.test(row.cell(c)))
                    .toArray()) {
                if (Lists.count(rows, other -> isSpan.test(other.cell(c))) == 1) {
                    row.kinds.set(c, Kind.TEXT);
                }
            }
        }
        return rows;
    }

    /** A figure with a mark is a number, unless it could be a name and its column has no plain numbers. */
    private static List<Row> withMarkedFigures(List<Row> rows) {
        BitSet numeric = new BitSet();
        rows.forEach(row -> row.columnsOf(Kind.NUMBER::equals).forEach(numeric::set));
        for (Row row : rows) {
            for (int c : row.columnsOf(Kind.TEXT::equals).toArray()) {
                Optional<MarkedNumber> marked = MarkedNumber.amongNumbers(row.cell(c));
                if (marked.isPresent() && (numeric.get(c) || marked.get().isNoName())) {
                    row.kinds.set(c, Kind.NUMBER);
                }
            }
        }
        return rows;
    }

    private static Row of(Cells row, Splitting splitting) {
        List<String> cells = new ArrayList<>(row.texts());
        boolean comment = row.isComment();
        if (comment) {
            cells.set(0, cells.get(0).replaceFirst("^#+\\s*", ""));
            if (splitting.isByWords() && cells.get(0).isEmpty()) {
                cells.remove(0);
            }
        }
        List<Kind> kinds = new ArrayList<>(Lists.map(cells, Kind::of));
        boolean stored = row instanceof StoredCells source
                && IntStream.range(0, cells.size()).anyMatch(c -> !Double.isNaN(source.stored(c)));
        return new Row(row.line(), comment, cells, kinds, stored);
    }
}

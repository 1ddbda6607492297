package dev.tailwater.ingest.layout;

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
import java.util.stream.IntStream;

/** The first lines of a text, from which its layout is worked out. */
record FirstRows(Sheet sheet) {
    /**
     * A row of the head. A comment's cells are those after its mark.
     *
     * @param stored whether a format stores any of them as a number or a time
     */
    record Row(int line, boolean comment, List<String> cells, List<Kind> kinds, boolean stored) {
        /** How many cells the widest has. */
        static int widest(List<Row> rows) {
            return rows.stream().mapToInt(row -> row.cells.size()).max().orElse(0);
        }

        Kind kind(int column) {
            return column < kinds.size() ? kinds.get(column) : Kind.MISSING;
        }

        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        int filled() {
            return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
        }

        boolean isRule() {
            return Words.isRule(cells);
        }

        /** Whether a cell is a heading with such a role, and none is a date. */
        boolean names(Predicate<ColumnRole> wanted) {
            return !kinds.contains(Kind.DATE)
                    && cells.stream().map(ColumnRole::of).anyMatch(wanted);
        }

        boolean hasFigures() {
            return !comment && kinds.stream().anyMatch(Kind::isFigure);
        }
    }

    /** The rows within a frame that are not empty. Of a run of comments only the last few, where a header could be. */
    List<Row> rows(Splitting splitting, Frame frame) throws IOException {
        try (Cells rows = sheet.head(splitting)) {
            return withMarkedFigures(rows(rows, splitting, frame));
        }
    }

    /** A figure with a mark is a number, unless it could be a name and its column has no plain numbers. */
    private static List<Row> withMarkedFigures(List<Row> rows) {
        BitSet numeric = new BitSet();
        rows.forEach(row -> IntStream.range(0, row.kinds.size())
                .filter(c -> row.kind(c) == Kind.NUMBER)
                .forEach(numeric::set));
        for (Row row : rows) {
            for (int c = 0; c < row.kinds.size(); c++) {
                Optional<MarkedNumber> marked =
                        row.kind(c) == Kind.TEXT ? MarkedNumber.amongNumbers(row.cell(c)) : Optional.empty();
                if (marked.isPresent() && (numeric.get(c) || marked.get().isNoName())) {
                    row.kinds.set(c, Kind.NUMBER);
                }
            }
        }
        return rows;
    }

    private List<Row> rows(Cells rows, Splitting splitting, Frame frame) throws IOException {
        List<Row> found = new ArrayList<>();
        int most = (sheet instanceof Sheet.Text ? 4 : 1) * Sheet.HEAD_ROWS;
        int cellCount = 0;
        while (rows.next() && found.size() < most && (cellCount < 20_000 || found.size() < 20)) {
            if (rows.line() < frame.firstLine()) {
                continue;
            }
            if (frame.endsAt(rows)) {
                break;
            }
            List<String> cells = new ArrayList<>(rows.texts());
            boolean comment = rows.isComment();
            if (comment) {
                cells.set(0, cells.get(0).replaceFirst("^#+\\s*", ""));
                if (splitting.isBySpaces()
                        && !splitting.always()
                        && cells.get(0).isEmpty()) {
                    cells.remove(0);
                }
            }
            if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                if (comment
                        && found.size() >= 4
                        && found.subList(found.size() - 4, found.size()).stream()
                                .allMatch(Row::comment)) {
                    found.remove(found.size() - 4);
                }
                cellCount += cells.size();
                found.add(new Row(
                        rows.line(),
                        comment,
                        cells,
                        new ArrayList<>(cells.stream().map(Kind::of).toList()),
                        rows instanceof StoredCells stored
                                && IntStream.range(0, cells.size()).anyMatch(c -> !Double.isNaN(stored.stored(c)))));
            }
        }
        return found;
    }
}

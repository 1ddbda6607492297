package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.Rows;
import dev.tailwater.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** The first lines of a text, from which its layout is worked out. */
public record Head(byte[] bytes) {
    private static final int MOST_BYTES = 4 << 20;
    private static final int MOST_ROWS = 250;

    /** A row of the head. A comment's cells are those after its mark. */
    record Row(int line, boolean comment, List<String> cells, List<Kind> kinds) {
        Kind kind(int column) {
            return column < kinds.size() ? kinds.get(column) : Kind.MISSING;
        }

        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        int filled() {
            return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
        }

        boolean hasFigures() {
            return !comment && kinds.stream().anyMatch(Kind::isFigure);
        }
    }

    /** Reads until it has enough lines that start with no comment mark and hold a digit. */
    public static Head read(InputStream in) throws IOException {
        ByteArrayOutputStream head = new ByteArrayOutputStream();
        Rows lines = new Rows(in, Rows.NONE);
        int controls = 0;
        for (int rows = 0, line = 1; rows < MOST_ROWS && head.size() < MOST_BYTES && lines.nextLine(head); line++) {
            byte[] text = lines.copy(0);
            boolean digits = false;
            for (byte b : text) {
                digits |= b >= '0' && b <= '9';
                controls += b >= 0 && b < '\t' ? 1 : 0;
            }
            rows += digits && text[0] != '#' ? 1 : 0;
            if (controls > 8 + line) {
                throw Problem.unreadable(
                        "The file is not text, gzip, zip, .xlsx or Parquet. Export the record as CSV.");
            }
        }
        return new Head(head.toByteArray());
    }

    /** Every line without its padding, the first at index 0. */
    public List<String> lines() throws IOException {
        List<String> lines = new ArrayList<>();
        Rows rows = new Rows(new ByteArrayInputStream(bytes), Rows.NONE);
        while (lines.size() < 50_000 && rows.nextLine(OutputStream.nullOutputStream())) {
            lines.add(rows.text(0));
        }
        return lines;
    }

    /** The rows within a frame that are not empty. Of a run of comments only the last few, where a header could be. */
    List<Row> rows(char delimiter, Frame frame) throws IOException {
        List<Row> found = new ArrayList<>();
        Rows rows = new Rows(new ByteArrayInputStream(bytes), delimiter);
        int cellCount = 0;
        while (rows.next() && found.size() < 4 * MOST_ROWS && (cellCount < 20_000 || found.size() < 20)) {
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
                if (delimiter == Rows.SPACES && cells.get(0).isEmpty()) {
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
                        cells.stream().map(Kind::of).toList()));
            }
        }
        return found;
    }
}

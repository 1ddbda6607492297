package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.Rows;
import dev.tailwater.ingest.text.Splitting;
import dev.tailwater.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Rows that can be read more than once: a text, or the cells that a format stores. */
public sealed interface Sheet {
    /** How many rows of figures a layout is worked out from. */
    int HEAD_ROWS = 250;

    int HEAD_BYTES = 4 << 20;
    int HEAD_LINES = 50_000;

    /** Opens something anew each time. */
    interface Opener<T> {
        T open() throws IOException;
    }

    /** The first lines without their padding, the first at index 0. Tabs part stored cells. */
    List<String> lines();

    /** The rows, which the caller closes. Stored cells need no delimiter. */
    Cells open(Splitting splitting) throws IOException;

    /** The first rows at least. */
    default Cells head(Splitting splitting) throws IOException {
        return open(splitting);
    }

    /**
     * Delimited or aligned text.
     *
     * @param firstLine the first that can be a header or data, from 1
     */
    record Text(Opener<InputStream> source, byte[] start, List<String> lines, int firstLine) implements Sheet {
        private static final int MOST_REMARKS = 5000;

        /** Reads until it has enough lines that hold a digit, and are neither comments nor remarks above the data. */
        public static Text of(Opener<InputStream> source) throws IOException {
            Remarks remarks = new Remarks();
            Text text = of(source, remarks, MOST_REMARKS);
            return remarks.isEndless() && text.lines.size() > HEAD_ROWS ? of(source, new Remarks(), 0) : text;
        }

        private static Text of(Opener<InputStream> source, Remarks remarks, int remarksUntil) throws IOException {
            ByteArrayOutputStream head = new ByteArrayOutputStream();
            List<String> lines = new ArrayList<>();
            try (Rows all = new Rows(source.open(), Rows.NONE)) {
                for (int rows = 0, controls = 0; rows < HEAD_ROWS && head.size() < HEAD_BYTES && all.nextLine(head); ) {
                    byte[] text = all.copy(0);
                    boolean digits = false;
                    for (byte b : text) {
                        digits |= b >= '0' && b <= '9';
                        controls += b >= 0 && b < '\t' ? 1 : 0;
                    }
                    rows += digits
                                    && text[0] != '#'
                                    && !(all.line() <= remarksUntil && remarks.add(all.line(), all.text(0)))
                            ? 1
                            : 0;
                    if (controls > 8 + all.line()) {
                        throw Problem.unreadable(
                                "The file is not text, gzip, zip, a workbook or Parquet. Export the record as CSV.");
                    }
                    if (lines.size() < HEAD_LINES) {
                        lines.add(all.text(0));
                    }
                }
            }
            if (lines.isEmpty()) {
                throw Problem.unreadable(
                        "The file is empty. Check that it is the right one, and export or download it again.");
            }
            return new Text(source, head.toByteArray(), lines, remarks.end());
        }

        /** The first lines with their padding, one character to a byte. */
        List<String> padded() {
            return new String(start, StandardCharsets.ISO_8859_1).lines().toList();
        }

        @Override
        public Cells open(Splitting splitting) throws IOException {
            return new Rows(source.open(), splitting);
        }

        @Override
        public Cells head(Splitting splitting) {
            return new Rows(new ByteArrayInputStream(start), splitting);
        }
    }

    /**
     * Numbers, times and text as a format stores them.
     *
     * @param names those that the format states; empty if the header must be found among the rows
     * @param timeColumn the column that the format says is the time, or -1
     */
    record Stored(Opener<Cells> source, List<String> names, int timeColumn, List<String> lines) implements Sheet {
        public Stored(Opener<Cells> source, List<String> names, int timeColumn) {
            this(source, names, timeColumn, List.of());
        }

        /** A spreadsheet, which may have titles and a header anywhere. */
        public static Stored unnamed(Opener<Cells> source) throws IOException {
            List<String> lines = new ArrayList<>();
            try (Cells row = source.open()) {
                for (int rows = 0, size = 0;
                        rows < HEAD_ROWS && size < HEAD_BYTES && row.next() && row.line() < HEAD_LINES;
                        rows++) {
                    lines.addAll(Collections.nCopies(row.line() - 1 - lines.size(), ""));
                    lines.add(String.join("\t", row.texts()).strip());
                    size += lines.get(lines.size() - 1).length();
                }
            }
            return new Stored(source, List.of(), -1, lines);
        }

        @Override
        public Cells open(Splitting splitting) throws IOException {
            return source.open();
        }
    }
}

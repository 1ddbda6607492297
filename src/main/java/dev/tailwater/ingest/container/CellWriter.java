package dev.tailwater.ingest.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tailwater.problem.SizeLimits;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** Writes typed cells as tab-separated text, so that one reader serves every format. */
final class CellWriter {
    private final Writer out;
    private int row = 1;
    private int column;

    CellWriter(OutputStream stream) {
        this.out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 16);
    }

    /** Writes a cell; rows count from 1 and columns from 0, and both must come in order. */
    void write(int toRow, int toColumn, String text) throws IOException {
        if (toRow > SizeLimits.ROWS + 1) {
            throw SizeLimits.tooManyRows();
        }
        if (toRow < row || (toRow == row && toColumn < column)) {
            throw new IOException("its cells are out of order");
        }
        for (; row < toRow; row++) {
            out.write('\n');
            column = 0;
        }
        for (; column < toColumn; column++) {
            out.write('\t');
        }
        out.write(text.replace('\t', ' ').replace('\n', ' ').replace('\r', ' ').replace('"', '\''));
    }

    void finish() throws IOException {
        out.write('\n');
        out.flush();
    }

    /** A time to the nearest second, as ISO 8601. */
    static String time(double epochSeconds) {
        return LocalDateTime.ofEpochSecond(Math.round(epochSeconds), 0, ZoneOffset.UTC)
                .toString();
    }
}

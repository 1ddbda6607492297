package dev.tailwater.ingest.format;

import dev.tailwater.ingest.container.Unpacked;
import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.layout.TouchingDates;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.table.TableReader;
import dev.tailwater.ingest.text.Rows;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.stats.Budget;
import java.io.IOException;
import java.io.OutputStream;

/** Delimited or aligned text. */
final class PlainText {
    private PlainText() {}

    static SiteSource read(Unpacked file, ReadOptions options, Budget budget) throws IOException {
        try {
            return TableReader.read(TouchingDates.packed(Sheet.Text.of(file::open)), null, options, budget);
        } catch (Problem problem) {
            if (problem.code() == Problem.Code.UNREADABLE_FILE) {
                checkWhole(file);
            }
            throw problem;
        }
    }

    /** Reads to the end, since excess size or damage explains more than the first odd line does. */
    private static void checkWhole(Unpacked file) throws IOException {
        try (Rows lines = new Rows(file.open(), Rows.NONE)) {
            while (lines.nextLine(OutputStream.nullOutputStream())) {
                if (lines.line() > SizeLimits.ROWS + 1000) {
                    throw SizeLimits.tooManyRows();
                }
            }
        }
    }
}

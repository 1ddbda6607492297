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
import java.util.Optional;

/** Delimited or aligned text. */
final class PlainText {
    private PlainText() {}

    static SiteSource read(Unpacked file, ReadOptions options, Budget budget) throws IOException {
        try {
            Sheet.Text text = Sheet.Text.of(file::open);
            Optional<Yearbook> yearbook = Yearbook.of(text, options, budget);
            return yearbook.isPresent()
                    ? yearbook.get().read(options, budget)
                    : TableReader.read(TouchingDates.packed(text), null, options, budget);
        } catch (Problem problem) {
            if (problem.code() == Problem.Code.UNREADABLE_FILE) {
                checkWhole(file);
            }
            throw problem;
        }
    }

    /** Its sections make no table, so it is left to the general rules only where the options name a column. */
    static SiteSource readNrfaPeaks(Unpacked file, ReadOptions options, Budget budget) throws IOException {
        if (options.valueColumn() == null) {
            throw Problem.unreadable(
                    "The file lists the NRFA's peaks over a threshold (.pt), whose gaps and rejected periods are not read. Send the station's .am file."
                            + " Or save the accepted rows under [POT Values] as CSV for potAuto, and set years to the length of the record without those periods.");
        }
        return read(file, options, budget);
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

package dev.tailwater.ingest.table;

import dev.tailwater.ingest.layout.Frame;
import dev.tailwater.ingest.layout.Layout;
import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.problem.Warning;
import java.io.IOException;
import java.util.Optional;

/** Looks for the line that closes the data, in a file whose publisher writes one. */
final class EndMark {
    private EndMark() {}

    /** Warns if it is absent. */
    static Optional<Warning> check(Sheet sheet, Layout layout) throws IOException {
        Frame frame = layout.frame();
        if (frame.endMark() == null) {
            return Optional.empty();
        }
        try (Cells row = sheet.open(layout.splitting())) {
            while (row.next() && row.line() <= SizeLimits.ROWS) {
                if (row.line() >= frame.firstLine() && frame.endsAt(row)) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(Warning.Code.DOUBTFUL_READING.say(
                "No " + frame.endMark()
                        + " closes the values, so the file seems cut short. Later years may be lost, and the last value may lack digits.",
                "Download it again."));
    }
}

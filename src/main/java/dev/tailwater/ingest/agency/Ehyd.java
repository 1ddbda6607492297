package dev.tailwater.ingest.agency;

import dev.tailwater.ingest.layout.Frame;
import java.util.List;
import java.util.Optional;

/** Austria's eHYD: a header with dated lines of its own, which ends at "Werte:". */
final class Ehyd implements Agency {
    @Override
    public String name() {
        return "eHYD";
    }

    @Override
    public char decimalMark() {
        return ',';
    }

    @Override
    public Optional<Frame> frame(List<String> lines) {
        return Frame.after(lines, line -> line.regionMatches(true, 0, "Werte:", 0, 6), null, "time", "value");
    }

    /** The word for a gap has an umlaut, which does not survive every change of code page. */
    @Override
    public boolean marksGapsWithWords() {
        return true;
    }
}

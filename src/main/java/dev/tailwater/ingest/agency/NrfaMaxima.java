package dev.tailwater.ingest.agency;

import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.layout.Frame;
import java.util.List;
import java.util.Optional;

/** The UK National River Flow Archive's .am files: date, flow and stage between two section marks. */
final class NrfaMaxima implements Agency {
    @Override
    public String name() {
        return "NRFA annual maxima";
    }

    @Override
    public Optional<Frame> frame(List<String> lines) {
        return Frame.after(
                lines, line -> line.regionMatches(true, 0, "[AM Values]", 0, 11), "[END]", "date", "flow", "stage");
    }

    @Override
    public boolean listsMaxima() {
        return true;
    }

    @Override
    public String unit(Columns columns, int column) {
        return column == columns.find("flow") ? "m3/s" : "m";
    }
}

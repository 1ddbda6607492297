package dev.tailwater.ingest.agency;

import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.layout.Frame;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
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
    public Optional<Warning> doubt(List<String> lines) {
        List<String> ranges = lines.stream()
                .dropWhile(line -> !line.equalsIgnoreCase("[AM Rejected]"))
                .skip(1)
                .takeWhile(line -> !line.startsWith("["))
                .filter(line -> !line.isEmpty())
                .toList();
        return ranges.isEmpty()
                ? Optional.empty()
                : Optional.of(Warning.Code.DOUBTFUL_READING.say(
                        "The archive rejects the maxima of the water years " + Problem.list(ranges)
                                + ", but they were read like the others. Delete their rows to leave them out."));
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

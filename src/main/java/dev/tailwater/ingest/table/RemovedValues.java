package dev.tailwater.ingest.table;

import dev.tailwater.ingest.missing.MissingMarker;
import dev.tailwater.ingest.record.DoubtedValues;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a file's own markers and flags did to one column of one site. */
final class RemovedValues {
    private final Set<MissingMarker> markers = new HashSet<>();
    private int traces;
    private int missing;
    private int doubted;
    private double largest = Double.NEGATIVE_INFINITY;
    private int lineOfLargest;

    void addMarker(MissingMarker marker) {
        markers.add(marker);
    }

    /** Those that were met, in rising order. */
    Stream<MissingMarker> markers() {
        return markers.stream().sorted(Comparator.comparingDouble(MissingMarker::number));
    }

    void addTrace() {
        traces++;
    }

    void addMissing() {
        missing++;
    }

    void addDoubted(double value, int line) {
        doubted++;
        if (value > largest) {
            largest = value;
            lineOfLargest = line;
        }
    }

    List<String> notes(ReadOptions.Flagged flagged) {
        List<String> notes = new ArrayList<>();
        markers()
                .filter(marker -> marker.isMissing() && marker.ground() != MissingMarker.Ground.COLUMN)
                .forEach(marker ->
                        notes.add(Figures.exact(marker.number()) + " is the file's own marker for a missing value."));
        if (traces > 0) {
            notes.add(Figures.count(traces, "trace") + " counted as 0.");
        }
        if (missing > 0) {
            notes.add(Figures.count(missing, "number")
                    + " flagged as missing, or as a total over several steps, counted as missing.");
        }
        if (doubted > 0) {
            notes.add(new DoubtedValues(doubted, largest).note(flagged));
        }
        return notes;
    }

    /** Names the line only where the rows' lines are the file's. */
    Optional<Warning> warning(ReadOptions.Flagged flagged, boolean hasLines) {
        return doubted == 0
                ? Optional.empty()
                : new DoubtedValues(doubted, largest).warning(flagged, hasLines ? ", on line " + lineOfLargest : "");
    }
}

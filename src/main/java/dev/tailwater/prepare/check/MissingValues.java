package dev.tailwater.prepare.check;

import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.series.Spacing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Rows without a value, regular steps without a row, and numbers that were taken for markers of either. */
final class MissingValues implements RecordCheck {
    @Override
    public Optional<Warning> look(GaugeRecord record) {
        int missing = record.summary().missing();
        long absent = absentRows(record);
        Set<Double> markers = record.dataset().guessedMarkers();
        List<String> findings = new ArrayList<>();
        if (missing > 0) {
            findings.add(missing + " of " + (missing + record.summary().valid()) + " values "
                    + (missing == 1 ? "is" : "are") + " missing.");
        }
        if (absent > 0) {
            findings.add(Figures.count(absent, "time step") + (absent == 1 ? " has" : " have") + " no row.");
        }
        if (!markers.isEmpty()) {
            findings.add(Dataset.takenForMissing(markers) + ".");
        }
        return findings.isEmpty()
                ? Optional.empty()
                : Optional.of(Warning.Code.MISSING_VALUES.say(
                        String.join(" ", findings),
                        (markers.isEmpty() ? "" : "Set `guessMissing=false` if it is a measurement. ")
                                + "Check that the gaps do not hide the extremes, as when a gauge fails in a flood."));
    }

    private static long absentRows(GaugeRecord record) {
        Spacing steps = record.content() instanceof Dataset.Observations series ? series.spacing() : null;
        return steps == null || steps.isUneven() || steps.isMonthly() ? 0 : steps.absentRows();
    }
}

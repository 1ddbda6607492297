package dev.tailwater.prepare.check;

import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.series.Spike;
import java.util.List;
import java.util.Optional;

/** Values that stand far from those beside them in time, as slips of the pen and faults of a sensor do. Rain does so by nature. */
final class LoneSpikes implements RecordCheck {
    @Override
    public Optional<Warning> look(GaugeRecord record) {
        List<Spike> spikes = record.spikes();
        if (spikes.isEmpty() || !(record.content() instanceof Dataset.Observations series)) {
            return Optional.empty();
        }
        List<String> named = spikes.stream()
                .map(spike -> Figures.of(series.series().value(spike.row()), 6) + " on "
                        + series.style().format(series.series().time(spike.row())) + " (between "
                        + Figures.of(spike.before(), 6) + " and " + Figures.of(spike.after(), 6) + ")")
                .toList();
        String side = record.rules().sign() < 0 ? "below" : "above";
        String found = spikes.size() == 1
                ? named.get(0) + " lies far " + side
                        + " the values beside it in time, unlike the record's other extremes."
                : spikes.size() + " values lie far " + side
                        + " those beside them in time, unlike the record's other extremes: " + Figures.some(named)
                        + ".";
        return Optional.of(Warning.Code.OUTLIER.say(
                found, "Check the gauge's log. Correct a slip, or list its date in `exclude`; keep what is real."));
    }
}

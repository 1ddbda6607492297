package dev.tailwater.prepare.check;

import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.series.Spacing;
import java.util.Optional;

/** A series with many intervals that are not its usual step. */
final class UnevenSteps implements RecordCheck {
    @Override
    public Optional<Warning> look(GaugeRecord record) {
        if (!(record.content() instanceof Dataset.Observations series)
                || !series.spacing().isUneven()) {
            return Optional.empty();
        }
        Spacing spacing = series.spacing();
        return Optional.of(Warning.Code.UNEVEN_STEPS.say(
                (spacing.offStep() + spacing.gaps()) + " of " + spacing.intervals()
                        + " intervals differ from the usual step of " + Figures.span(spacing.step())
                        + ". Coarser stretches can miss peaks.",
                "Check those. If the rows are single peaks, give the record's length in `years`."));
    }
}

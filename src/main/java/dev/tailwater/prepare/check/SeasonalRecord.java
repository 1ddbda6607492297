package dev.tailwater.prepare.check;

import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.timeline.SeasonalGauge;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.series.Season;
import java.util.Optional;

/** A gauge that is read in fewer months than were asked for, as on a river that freezes. */
final class SeasonalRecord implements RecordCheck {
    @Override
    public Optional<Warning> look(GaugeRecord record) {
        Season asked = record.rules().season();
        if (!(record.content() instanceof Dataset.Observations series)
                || series.season().equals(asked)) {
            return Optional.empty();
        }
        return Optional.of(Warning.Code.SEASONAL_RECORD.say(
                "The gauge is seldom or never read in some months, so the levels hold for "
                        + series.season().inWords()
                        + " only, and its " + Figures.of(SeasonalGauge.years(series.observed(), asked), 3)
                        + " seasons count as years.",
                "Check that no extreme can come in the other months."));
    }
}

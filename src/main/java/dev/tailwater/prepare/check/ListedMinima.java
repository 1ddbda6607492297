package dev.tailwater.prepare.check;

import static java.util.Objects.requireNonNull;

import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import java.util.Optional;

/** Extremes that are headed as lows, where the highs are analysed only because that is the default. */
final class ListedMinima implements RecordCheck {
    @Override
    public Optional<Warning> look(GaugeRecord record) {
        if (!record.mayListMinima()) {
            return Optional.empty();
        }
        return Optional.of(Warning.Code.DOUBTFUL_READING.say(
                "The heading "
                        + Problem.quote(requireNonNull(record.summary().valueColumn()))
                        + " speaks of minima, and levels are of the highest values by default.",
                "For the rare lows, set `tail=lower` in designLevels or fitGev."));
    }
}

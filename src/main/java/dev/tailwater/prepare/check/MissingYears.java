package dev.tailwater.prepare.check;

import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import java.util.List;
import java.util.Optional;

/** Whole years without a value, between the record's first value and its last. */
final class MissingYears implements RecordCheck {
    @Override
    public Optional<Warning> look(GaugeRecord record) {
        List<Integer> years = record.summary().absentYears();
        String count = Figures.count(years.size(), "year") + (years.size() == 1 ? " has" : " have");
        String message = count + " no value: " + Figures.years(years) + ". The levels rest on the other years.";
        return years.isEmpty()
                ? Optional.empty()
                : Optional.of(Warning.Code.MISSING_YEARS.say(
                        message, "Check that none is absent because it was extreme, or dry."));
    }
}

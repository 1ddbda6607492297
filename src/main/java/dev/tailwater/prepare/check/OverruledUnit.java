package dev.tailwater.prepare.check;

import dev.tailwater.prepare.quantity.Unit;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import java.util.Optional;

/** A unit in the options that is not the one which the file states. */
final class OverruledUnit implements RecordCheck {
    @Override
    public Optional<Warning> look(GaugeRecord record) {
        String own = record.summary().ownUnit();
        String given = record.summary().readUnit();
        if (own == null || given == null || own.equals(given) || !Unit.of(own).differsFrom(Unit.of(given))) {
            return Optional.empty();
        }
        return Optional.of(Warning.Code.DOUBTFUL_READING.say(
                "The file gives its values in " + Problem.quote(own) + ", and they were labelled "
                        + Problem.quote(given) + ". A label converts none.",
                "Leave out `unit`, unless the file is wrong. To convert them, set `toUnit`."));
    }
}

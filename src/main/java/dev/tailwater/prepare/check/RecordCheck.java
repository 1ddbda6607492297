package dev.tailwater.prepare.check;

import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Warning;
import java.util.Optional;

/** Looks for one thing that can be wrong with a record. It changes no value. */
public interface RecordCheck {
    Optional<Warning> look(GaugeRecord record);
}

package dev.tailwater.prepare.check;

import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Warning;
import java.util.List;

/** Every check of a record, in the order in which their warnings are given. */
public final class RecordChecks {
    private static final List<RecordCheck> ALL = List.of(
            new SeasonalRecord(),
            new MissingValues(),
            new UnevenSteps(),
            new MissingYears(),
            new OverruledUnit(),
            new ListedMinima(),
            new CoarseStep(),
            new LoneSpikes());

    private RecordChecks() {}

    public static List<Warning> of(GaugeRecord record) {
        return ALL.stream().flatMap(check -> check.look(record).stream()).toList();
    }
}

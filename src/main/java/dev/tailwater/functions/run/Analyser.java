package dev.tailwater.functions.run;

import dev.tailwater.functions.option.Settings;
import dev.tailwater.functions.result.Result;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.stats.Budget;

/** An analysis whose options have been read. It takes one record at a time. */
public interface Analyser {
    Result analyse(GaugeRecord record, Settings settings, Budget budget);
}

package dev.tailwater.functions.maxima;

import dev.tailwater.functions.option.Settings;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.stats.Budget;

/** {@code fitGev} with its options read: a fit to block maxima, or through a table of levels. */
public record GevAnalysis(MaximaAnalysis maxima, TableAnalysis table) {
    public FitResult run(GaugeRecord record, Settings settings, Budget budget) {
        if (record.content() instanceof Dataset.Table levels) {
            return table.run(record, levels, settings, budget);
        }
        if (table.lastPoints() != null) {
            throw GevOptions.LAST_POINTS.unused("applies to a table of return levels only.");
        }
        if (record.content() instanceof Dataset.Observations) {
            table.climate().refuseForSeries();
        }
        return maxima.run(record, settings, budget);
    }
}

package dev.tailwater.functions.fit;

import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.functions.option.Settings;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.FitResult.Evidence;
import dev.tailwater.functions.result.FitResult.GoodnessOfFit;
import dev.tailwater.functions.result.FitResult.Peaks;
import dev.tailwater.functions.result.FitResult.Sample;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.Scenarios;
import dev.tailwater.functions.result.YearCounts;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.sample.AnalysedSeries;
import dev.tailwater.problem.Warnings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the result of one fit, whether to maxima, to peaks or through a table.
 *
 * @param part that of a series which was analysed
 */
public record FitAnswer(
        GaugeRecord record, @Nullable AnalysedSeries part, Estimate<?> estimate, Bounds bounds, Warnings warnings) {
    /** What only some fits have. */
    public record Extras(
            @Nullable YearCounts counts,
            @Nullable GoodnessOfFit tests,
            @Nullable Peaks peaks,
            @Nullable Scenarios climates) {
        public static final Extras NONE = new Extras(null, null, null, null);
    }

    public FitResult result(Settings asked, Sample sample, List<ReturnLevel> levels, Extras extras, Evidence evidence) {
        Settings settings = asked.with(part).with(RecordOptions.MIN_LEVEL, bounds.min());
        return new FitResult(
                settings.function(),
                settings.analysis(),
                record.summary(warnings),
                sample,
                extras.counts,
                estimate.model(),
                levels,
                part == null ? null : part.unit(),
                estimate.interval(),
                extras.tests,
                extras.peaks,
                extras.climates,
                warnings.list(),
                settings.values(),
                Result.VERSION,
                evidence);
    }
}

package dev.tailwater.functions.design;

import dev.tailwater.functions.fit.FitChecks;
import dev.tailwater.functions.fit.PosteriorCurve;
import dev.tailwater.functions.maxima.BayesianGev;
import dev.tailwater.functions.maxima.MaximaAnalysis;
import dev.tailwater.functions.maxima.MaximaMethod;
import dev.tailwater.functions.maxima.TableAnalysis;
import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.option.FitOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.functions.option.Settings;
import dev.tailwater.functions.result.DesignResult;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.Result;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.prepare.quantity.Quantity;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.record.Rain;
import dev.tailwater.prepare.record.RainKind;
import dev.tailwater.prepare.record.RecordRules;
import dev.tailwater.prepare.sample.BlockRules;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.distribution.Gev;
import dev.tailwater.stats.uncertainty.ShapePrior;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code designLevels} with its options read.
 *
 * @param durations those of a rain series whose depths are wanted, in seconds
 */
public record DesignAnalysis(
        MaximaAnalysis maxima,
        TableAnalysis table,
        @Nullable List<Long> durations) {
    /** The levels must have a basis. */
    public static DesignAnalysis of(
            BlockRules blocks,
            @Nullable ShapePrior prior,
            LevelOptions levels,
            boolean diagnostics,
            @Nullable List<Long> durations) {
        MaximaMethod method = new BayesianGev(
                Gev.FAMILY,
                new FitOptions(FitOptions.Method.BAYES, Double.NaN, blocks.sign(), prior),
                PosteriorCurve.Level.DESIGN);
        FitOptions leastSquares = new FitOptions(FitOptions.Method.AUTO, Double.NaN, blocks.sign(), null);
        return new DesignAnalysis(
                new MaximaAnalysis(blocks, method, method, levels, diagnostics, FitChecks.OTHER_FITS),
                new TableAnalysis(Gev.FAMILY, leastSquares, null, levels, blocks, ClimateOptions.STATIONARY),
                durations);
    }

    public DesignResult run(GaugeRecord read, Settings asked, Budget budget) {
        GaugeRecord record = read.with(rules(read));
        Settings settings = asked.with(RecordOptions.QUANTITY, record.rules().quantity());
        FitResult fit = record.content() instanceof Dataset.Table levels
                ? table.run(record, levels, settings, budget)
                : (durations == null
                                ? maxima
                                : maxima.asking(maxima.levels().questions().ofLevelsAlone()))
                        .run(record, settings, budget);
        Depths depths =
                durations == null ? null : Depths.of(record, durations, maxima, settings, fit.warnings(), budget);
        return new DesignResult(
                settings.function(),
                fit.data(),
                fit.returnLevels(),
                fit.levelUnit(),
                depths == null ? null : depths.durations(),
                depths == null ? null : record.unit().depth(),
                fit.interval(),
                Reasons.basis(record, fit, depths == null ? List.of() : depths.durations()),
                fit.sample(),
                fit.model(),
                depths == null ? fit.answers() : fit.answers().withExceedance(depths.exceedance()),
                depths == null ? fit.warnings() : depths.warnings(),
                fit.settings(),
                Result.VERSION,
                fit);
    }

    /** Durations say that the record is rain. Running totals are always turned into depths, even those of a day. */
    private RecordRules rules(GaugeRecord record) {
        RecordRules rules = record.rules();
        Rain rain = record.rain().orElse(null);
        if (rain == null && durations != null) {
            throw DesignLevels.DURATIONS.unused("need a series of rain, and these values are already extracted.");
        }
        if (durations != null && !record.mayBeSummedAsRain()) {
            throw DesignLevels.DURATIONS.invalid(
                    "durations sum a series of rain, and this record is not rain. For its mean over a span set movingMean, and for a flow's volume movingVolume. If it is rain after all, set quantity=rain.");
        }
        if (rain != null && (durations != null || rain.isNamed())) {
            RainKind kind = durations != null ? rain.kind(rain.leastWet()) : rain.evidentKind();
            rules = kind == RainKind.CUMULATIVE ? rules.with(kind) : rules;
        }
        return durations != null && rules.quantity() == null ? rules.with(Quantity.RAIN) : rules;
    }
}

package dev.tailwater.functions.maxima;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.fit.Bounds;
import dev.tailwater.functions.option.BlockOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.functions.option.Settings;
import dev.tailwater.functions.result.Climates;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.YearCounts;
import dev.tailwater.prepare.blocks.AnnualPeak;
import dev.tailwater.prepare.blocks.BlockRules;
import dev.tailwater.prepare.blocks.BlockSample;
import dev.tailwater.prepare.blocks.Maxima;
import dev.tailwater.prepare.blocks.ZeroBlocks;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.uncertainty.Resampling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A fit to the block maxima of a sample or a series, by any method, from the record to the result.
 *
 * @param ofCensored the method for a record in which some years are censored
 * @param diagnostics whether the fit is tested, and the record checked for a trend
 * @param otherFits what to try in its place, where a level is absurd
 */
public record MaximaAnalysis(
        BlockRules blocks,
        MaximaMethod method,
        MaximaMethod ofCensored,
        LevelOptions levels,
        boolean diagnostics,
        String otherFits) {
    public FitResult run(GaugeRecord record, Settings settings, Budget budget) {
        Warnings warnings = new Warnings(record.warnings());
        BlockSample sample = BlockSample.of(record, blocks, warnings, budget);
        ZeroShare zeros = new ZeroShare(sample, levels);
        MaximaFit fit = fit(sample, zeros, warnings, budget);
        Bounds bounds = Bounds.of(record, sample.sign(), null);

        MaximaChecks checks = new MaximaChecks(this, sample, fit, warnings, budget);
        FitResult.GoodnessOfFit tests = checks.ofModel();
        Supplier<FitResult.Influence> influence = fit.bayesian() == null
                ? null
                : fit.bayesian()
                        .check(
                                own -> bounds.around(zeros.around(
                                        own, requireNonNull(fit.plain()).distribution())),
                                levels.periods(),
                                warnings);

        Curve curve =
                zeros.around(fit.estimate().curve(), fit.estimate().model().fitted());
        NonstationaryGev.Fitted changing = fit.nonstationary();
        List<ReturnLevel> unbounded = curve.levels(levels.periods());
        List<Climates.Scenario> scenarios = changing == null ? List.of() : changing.scenarios(sample, levels, budget);
        checks.ofLimits(Climates.allLevels(unbounded, scenarios));
        bounds.warn(Climates.allLevels(unbounded, scenarios), warnings);
        List<ReturnLevel> returnLevels = bounds.apply(unbounded);
        checks.ofLevels(returnLevels);
        Climates climates = changing == null
                ? null
                : changing.tested()
                        .describe(scenarios, bounds, EventAttribution.of(changing, sample, levels, warnings, budget));

        return new FitResult(
                settings.function(),
                settings.analysis(),
                record.summary(warnings),
                describe(sample),
                counts(sample),
                fit.estimate().model(),
                returnLevels,
                sample.levelUnit(),
                fit.estimate().interval(),
                tests,
                null,
                climates,
                warnings.list(),
                resolve(settings, sample, fit, bounds).values(),
                Result.VERSION,
                evidence(sample, fit, bounds.around(curve), checks.sorted(), influence));
    }

    private MaximaFit fit(BlockSample sample, ZeroShare zeros, Warnings warnings, Budget budget) {
        if (sample.part() != null && blocks.monthly() && !sample.isMonthly()) {
            levels.requireLongerThan(1, "the months differ by season, so years are fitted unless seasons=pool");
        }
        MaximaMethod chosen = sample.isCensored() ? ofCensored : method;
        chosen.admit(sample, levels);
        if (blocks.zeros() == ZeroBlocks.Treatment.CONDITIONAL
                && Arrays.stream(sample.all().values()).anyMatch(value -> value < 0)) {
            throw BlockOptions.ZEROS.invalid(
                    "Some blocks are below 0, so 0 is not the least that they can be. Leave out zeros, or list those values in missingValues.");
        }
        return canFit(sample, zeros)
                ? chosen.fit(sample, zeros.ofOthers(), warnings, budget)
                : MaximaFit.none(chosen, sample, levels);
    }

    /** Whether there is enough to fit. If not, every level asked for is 0, or else the record is refused. */
    private boolean canFit(BlockSample sample, ZeroShare zeros) {
        int size = sample.maxima().values().length;
        int distinct = Order.distinct(Order.sorted(sample.maxima().values()));
        boolean enough = size >= Maxima.FEWEST_VALUES && distinct >= 3;
        boolean setAside = sample.zeros().setAside();
        if (!enough
                && !(sample.zeros().blocks() >= Maxima.FEWEST_VALUES
                        && Arrays.stream(levels.periods()).allMatch(zeros::isZeroAt))) {
            throw Problem.tooFew(
                    "The sample has " + Figures.count(size, "value") + (setAside ? " above 0, " : ", ") + distinct
                            + " of them distinct, and a fit needs 5 with 3 distinct. Send a longer record, and check the column that was read."
                            + (setAside ? " To fit the zeros too, set zeros=keep." : ""));
        }
        levels.requireLongerThan(1 / sample.blocksPerYear(), "every block's maximum would have to exceed it");
        return enough;
    }

    private static FitResult.Sample describe(BlockSample sample) {
        Maxima maxima = sample.maxima();
        return new FitResult.Sample(
                maxima.values().length,
                OptionType.plain(sample.years()),
                maxima.values(),
                maxima.times() == null
                        ? List.of()
                        : Arrays.stream(maxima.times())
                                .mapToObj(maxima.style()::format)
                                .toList(),
                null,
                maxima.dropped() == null
                        ? null
                        : maxima.dropped().stream()
                                .map(block -> new FitResult.Dropped(block.block(), block.coverage()))
                                .toList());
    }

    /** The count of its years, for a list of annual peaks or a record with thresholds. */
    private static @Nullable YearCounts counts(BlockSample sample) {
        int exact = sample.zeros().blocks();
        return sample.isCensored()
                ? YearCounts.of(sample.history())
                : sample.history().isEmpty()
                                && !AnnualPeak.areListedIn(sample.record().summary())
                        ? null
                        : new YearCounts(exact, exact, 0);
    }

    /** With what the record and the fit decided. */
    private Settings resolve(Settings asked, BlockSample sample, MaximaFit fit, Bounds bounds) {
        Settings settings = (sample.part() == null
                        ? asked
                        : asked.with(BlockOptions.YEAR_START_MONTH, sample.startMonth()))
                .with(sample.part())
                .with(
                        BlockOptions.ZEROS,
                        sample.zeros().setAside() ? ZeroBlocks.Treatment.CONDITIONAL : ZeroBlocks.Treatment.KEEP)
                .with(BlockOptions.BLOCKS_PER_YEAR, sample.blocksPerYear())
                .with(RecordOptions.MIN_LEVEL, bounds.min())
                .with(
                        LevelOptions.SCHEME,
                        levels.resampling(Resampling.Scheme.CALIBRATED).scheme());
        settings = fit.bayesian() == null ? settings : fit.bayesian().resolve(settings);
        return fit.nonstationary() == null
                ? settings
                : fit.nonstationary().covariates().resolve(settings);
    }

    private static FitResult.Evidence evidence(
            BlockSample sample,
            MaximaFit fit,
            Curve curve,
            double[] sorted,
            @Nullable Supplier<FitResult.Influence> influence) {
        boolean censored = sample.isCensored();
        return new FitResult.Evidence(
                curve,
                censored || sample.part() == null ? null : sample.part().series(),
                censored ? null : sample.maxima().times(),
                sorted,
                null,
                influence,
                censored ? sample.history() : List.of(),
                fit.nonstationary() == null
                        ? Map.of()
                        : fit.nonstationary().covariates().columns());
    }
}

package dev.tailwater.functions.maxima;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.fit.Bounds;
import dev.tailwater.functions.fit.Estimate;
import dev.tailwater.functions.fit.FitAnswer;
import dev.tailwater.functions.fit.Nonstationary;
import dev.tailwater.functions.option.BlockOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.functions.option.Settings;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.Scenarios;
import dev.tailwater.functions.result.YearCounts;
import dev.tailwater.prepare.sample.AnnualPeak;
import dev.tailwater.prepare.sample.BlockSample;
import dev.tailwater.prepare.sample.Maxima;
import dev.tailwater.prepare.sample.SeriesBlocks;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.distribution.Distribution;
import dev.tailwater.stats.maxima.GevFit;
import dev.tailwater.stats.uncertainty.Resampling;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** From a fit to block maxima to its result: its levels within their bounds, and the warnings about them. */
record MaximaAnswer(
        MaximaAnalysis analysis, BlockSample sample, MaximaFit fit, Bounds bounds, Warnings warnings, Budget budget) {
    FitResult result(Settings settings) {
        MaximaChecks checks = new MaximaChecks(analysis, sample, fit, warnings, budget);
        FitResult.GoodnessOfFit tests = checks.ofModel();
        Supplier<FitResult.Influence> influence = checkPrior();
        Curve curve = zeros().around(fit.estimate());
        List<ReturnLevel> levels =
                curve.on(analysis.levels().basis()).levels(analysis.levels().periods());
        List<Scenarios.Scenario> scenarios = scenarios();
        checks.ofLimits(Scenarios.allLevels(levels, scenarios));
        bounds.warn(Scenarios.allLevels(levels, scenarios), warnings);
        checks.ofLevels(bounds.apply(levels));
        FitAnswer.Extras extras = new FitAnswer.Extras(
                counts(),
                tests,
                null,
                withAttribution(scenarios),
                sample.zeros().setAside() ? describe(sample.all()) : null);
        FitResult.Evidence evidence = evidence(bounds.around(curve), checks.sorted(), influence);
        return new FitAnswer(
                        sample.record(), sample.part(), fit.estimate(), bounds, analysis.levels(), warnings, budget)
                .result(resolve(settings), describe(sample.maxima()), bounds.apply(levels), extras, evidence);
    }

    private ZeroShare zeros() {
        return new ZeroShare(sample, analysis.levels());
    }

    private @Nullable Supplier<FitResult.Influence> checkPrior() {
        if (fit.bayesian() == null) {
            return null;
        }
        Distribution others = fit.takesRoots()
                ? fit.estimate().model().fitted()
                : requireNonNull(fit.plain()).distribution();
        // The result keeps this, so it must not hold on to the record.
        Bounds within = bounds;
        ZeroShare zeros = zeros();
        UnaryOperator<Curve> reported =
                own -> within.around(zeros.around(own, others)).on(zeros.asked().basis());
        return fit.bayesian().check(reported, analysis.levels().periods(), warnings);
    }

    private List<Scenarios.Scenario> scenarios() {
        return fit.changing() == null
                ? List.of()
                : fit.changing().scenarios(this::ofAllBlocks, analysis.levels().periods());
    }

    private Estimate<?> ofAllBlocks(double[] offsets) {
        GevFit moved = requireNonNull(fit.changing()).centred().moved(offsets);
        LevelOptions asked = zeros().ofOthers().ofLevels();
        Estimate<Model.OfMaxima> there =
                PlainFit.estimate(analysis.method().family(), moved, null, sample, asked, budget);
        return new Estimate<>(there.model(), zeros().around(there), there.interval());
    }

    private @Nullable Scenarios withAttribution(List<Scenarios.Scenario> scenarios) {
        Nonstationary<GevFit> changing = fit.changing();
        return changing == null
                ? null
                : changing.describe(
                        scenarios, bounds, EventAttribution.of(changing, sample, analysis.levels(), warnings, budget));
    }

    private FitResult.Sample describe(Maxima maxima) {
        return FitResult.Sample.of(maxima, sample.years());
    }

    /** The count of its years, for a list of annual peaks or a record with thresholds. */
    private @Nullable YearCounts counts() {
        int exact = sample.zeros().blocks();
        boolean counted = !sample.history().isEmpty()
                || AnnualPeak.areListedIn(sample.record().summary());
        return sample.isCensored() ? YearCounts.of(sample.history()) : counted ? new YearCounts(exact, exact, 0) : null;
    }

    /** With what the record and the fit decided. */
    private Settings resolve(Settings asked) {
        Resampling resampling = PlainFit.resampling(analysis.levels());
        Settings settings = asked.with(BlockOptions.ZEROS, sample.zeros().treatment())
                .with(BlockOptions.BLOCKS_PER_YEAR, sample.blocksPerYear())
                .with(LevelOptions.SCHEME, resampling.scheme());
        SeriesBlocks cut = sample.cut();
        settings = settings.with(
                BlockOptions.YEAR_START_MONTH, cut == null ? sample.rules().startMonthOr(1) : cut.startMonth());
        if (cut != null && cut.movedYears(sample.rules())) {
            settings = RecordOptions.withYearsAsDates(settings);
        }
        settings = fit.bayesian() == null ? settings : fit.bayesian().resolve(settings);
        return fit.changing() == null ? settings : fit.changing().covariates().resolve(settings);
    }

    private FitResult.Evidence evidence(Curve curve, double[] sorted, @Nullable Supplier<FitResult.Influence> prior) {
        boolean censored = sample.isCensored();
        return new FitResult.Evidence(
                curve,
                censored || sample.part() == null ? null : sample.part().series(),
                censored ? null : sample.maxima().times(),
                sorted,
                null,
                prior,
                censored ? sample.history() : List.of(),
                fit.changing() == null ? Map.of() : fit.changing().covariates().columns());
    }
}

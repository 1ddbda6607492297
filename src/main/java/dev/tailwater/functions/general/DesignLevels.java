package dev.tailwater.functions.general;

import static dev.tailwater.functions.run.Description.Output.LEVELS;
import static dev.tailwater.functions.run.Description.Output.NETCDF;

import dev.tailwater.functions.maxima.FitGev;
import dev.tailwater.functions.maxima.GevOptions;
import dev.tailwater.functions.option.FileOptions;
import dev.tailwater.functions.option.FitOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.Measurand;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.functions.result.DesignResult;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.run.Analysis;
import dev.tailwater.functions.run.Description;
import dev.tailwater.functions.run.Echo;
import dev.tailwater.functions.run.Rain;
import dev.tailwater.functions.storms.SmevOptions;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.stats.Budget;
import java.util.List;
import java.util.Map;

/** {@code designLevels}: the one level to build to, which is the predictive level of a Bayesian GEV. */
public final class DesignLevels implements Analysis {
    static final String NAME = "designLevels";

    static final Option<List<Long>> DURATIONS = Option.optional(
            "durations",
            SmevOptions.DURATIONS.type(),
            List.of(60, 1440),
            "For a rain series: the durations, in minutes, whose depths are wanted.");

    private static final Option<LevelOptions.Interval> INTERVAL = Option.of(
            "interval",
            OptionType.choice(LevelOptions.Interval.AUTO, LevelOptions.Interval.NONE),
            LevelOptions.Interval.AUTO,
            "auto gives credible limits.");

    private static final List<Option<?>> ALL = Option.union(
            List.of(
                    LevelOptions.RETURN_PERIODS,
                    LevelOptions.CONFIDENCE,
                    INTERVAL,
                    LevelOptions.SEED,
                    FitOptions.TAIL,
                    DURATIONS),
            FitOptions.OF_A_PRIOR,
            GevOptions.OF_BLOCKS,
            RecordOptions.OF_A_FIT,
            FileOptions.ALL,
            List.of(GevOptions.DIAGNOSTICS));

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Gives one table of design levels for any record, which allows for what the record leaves uncertain, with the reason in words.";
    }

    @Override
    public Description description() {
        return Description.of(
                10,
                "The level to design to (recommended)",
                List.of("returnPeriods", "quantity", "tail", "yearStartMonth", "durations", "movingMean"),
                LEVELS,
                NETCDF);
    }

    @Override
    public List<Class<? extends Result>> results() {
        return List.of(DesignResult.class, SitesResult.class);
    }

    @Override
    public List<Option<?>> options() {
        return ALL;
    }

    @Override
    public Prepared prepare(Options options) {
        LevelOptions levels = LevelOptions.read(options, LevelOptions.RETURN_PERIODS);
        levels.requireLongerThan(1, "here a period is one over a yearly probability");
        RecordOptions.moving(options)
                .ifPresent(moving -> options.refuse(
                        "cannot be combined with "
                                + RecordOptions.option(moving).name() + ".",
                        DURATIONS));
        if (options.changes(FitOptions.TAIL)) {
            options.refuse("are for the heaviest rain, and not for tail=lower.", DURATIONS);
        }
        Options bayesian = options.without(DURATIONS.name())
                .with(GevOptions.METHOD, FitOptions.Method.BAYES)
                .with(FitOptions.PREDICTIVE, true);
        new FitGev().prepare(bayesian);
        return (dataset, echo, budget) -> design(dataset, bayesian, echo, levels.periods(), budget);
    }

    private static DesignResult design(Dataset dataset, Options bayesian, Echo echo, double[] periods, Budget budget) {
        List<Long> asked = echo.options().find(DURATIONS);
        Options options = bayesian;
        Rain rain = dataset.content() instanceof Dataset.Observations record
                ? new Rain(record, dataset.summary(), options)
                : null;
        if (rain == null) {
            echo.options().refuse("need a series of rain, and these values are already extracted.", DURATIONS);
        } else if (asked != null
                ? rain.kind(rain.leastWet()) == RecordOptions.RainKind.CUMULATIVE
                : rain.isNamed() && rain.evidentKind() == RecordOptions.RainKind.CUMULATIVE) {
            options = options.with(RecordOptions.RAIN_KIND, RecordOptions.RainKind.CUMULATIVE);
        }
        if (asked != null && !options.has(FitOptions.QUANTITY)) {
            options = options.with(FitOptions.QUANTITY, Measurand.RAIN);
        }
        boolean table = dataset.content() instanceof Dataset.Table;
        FitResult fit = fit(
                dataset,
                table
                        ? options.without(GevOptions.METHOD.name())
                                .without(FitOptions.QUANTITY.name())
                                .without(FitOptions.SHAPE_PRIOR.name())
                        : options,
                budget);
        Depths depths = rain == null || asked == null
                ? null
                : Depths.of(dataset, rain, asked, options, periods, fit.warnings(), budget);
        Map<String, Object> settings = echo.settings();
        settings.replaceAll((name, given) ->
                fit.settings().get(name) != null ? fit.settings().get(name) : given);
        return new DesignResult(
                echo.function(),
                fit.data(),
                fit.atAnnualPeriods(periods),
                fit.levelUnit(),
                depths == null ? null : depths.durations(),
                depths == null ? null : depths.unit(),
                fit.interval(),
                Reasons.basis(fit, rain != null),
                depths == null ? fit.warnings() : depths.warnings(),
                settings,
                Result.VERSION,
                fit);
    }

    static FitResult fit(Dataset dataset, Options options, Budget budget) {
        return (FitResult) new FitGev()
                .prepare(options)
                .analyse(dataset, new Echo(FitGev.NAME, options, GevOptions.ALL).of(dataset.summary()), budget);
    }
}

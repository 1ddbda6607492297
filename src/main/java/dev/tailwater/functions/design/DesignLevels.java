package dev.tailwater.functions.design;

import dev.tailwater.functions.maxima.GevOptions;
import dev.tailwater.functions.option.BlockOptions;
import dev.tailwater.functions.option.FileOptions;
import dev.tailwater.functions.option.FitOptions;
import dev.tailwater.functions.option.HydrographOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.LevelOptions.Interval;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.option.PeriodBasis;
import dev.tailwater.functions.option.Questions;
import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.functions.option.Settings;
import dev.tailwater.functions.result.DesignResult;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.run.Analysis;
import dev.tailwater.functions.run.Description;
import dev.tailwater.functions.run.Description.Output;
import dev.tailwater.functions.storms.SmevOptions;
import dev.tailwater.prepare.record.RecordRules;
import dev.tailwater.prepare.sample.BlockRules;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** {@code designLevels}: the one level to build to, which is the predictive level of a Bayesian GEV. */
public final class DesignLevels implements Analysis {
    static final String NAME = "designLevels";

    static final Option<List<Long>> DURATIONS = Option.optional(
                    "durations", SmevOptions.DURATIONS.type(), List.of(60, 1440))
            .means("For a rain series: the durations, in minutes, whose depths are wanted.");

    private static final Option<Interval> INTERVAL =
            LevelOptions.interval(Interval.AUTO, Interval.NONE).means("auto gives credible limits.");

    private static final List<Option<?>> ALL = Option.union(
            List.of(LevelOptions.RETURN_PERIODS, LevelOptions.CONFIDENCE, INTERVAL, LevelOptions.SEED),
            List.of(FitOptions.TAIL, DURATIONS),
            FitOptions.OF_A_PRIOR,
            BlockOptions.ALL,
            RecordOptions.OF_A_FIT,
            FileOptions.ALL,
            List.of(GevOptions.DIAGNOSTICS, PeriodBasis.OPTION),
            Questions.ALL,
            List.of(HydrographOptions.FORM, HydrographOptions.RISE, HydrographOptions.RECESSION));

    @Override
    public Description description() {
        return new Description(
                NAME,
                "The level to design to (recommended)",
                "Gives one table of design levels for any record, which allows for what the record leaves uncertain, with the reason in words.",
                10,
                ALL,
                List.of("returnPeriods", "quantity", "tail", "yearStartMonth", "durations", "movingMean", "levels"),
                List.of(DesignResult.class, SitesResult.class),
                Set.of(Output.LEVELS, Output.NETCDF, Output.MODEL));
    }

    @Override
    public Analyser read(Options given) {
        LevelOptions levels =
                LevelOptions.read(given, LevelOptions.RETURN_PERIODS).with(given.get(PeriodBasis.OPTION));
        given.get(PeriodBasis.OPTION).check(levels);
        if (given.has(DURATIONS)) {
            given.refuse(
                    "is of a river, and durations are of rain.",
                    HydrographOptions.FORM,
                    HydrographOptions.RISE,
                    HydrographOptions.RECESSION);
        }
        RecordRules.Moving moving = RecordOptions.read(given).moving();
        if (moving != null) {
            given.refuse("cannot be combined with " + moving.option() + ".", DURATIONS);
        }
        if (given.changes(FitOptions.TAIL)) {
            given.refuse("are for the heaviest rain, and not for tail=lower.", DURATIONS);
        }
        BlockRules blocks = BlockOptions.read(given);
        boolean diagnostics = given.get(GevOptions.DIAGNOSTICS);
        return DesignAnalysis.of(blocks, FitOptions.prior(given), levels, diagnostics, given.find(DURATIONS))::run;
    }

    /** Each site shows how the sites were chosen, as programs written against 0.2.0 expect. */
    @Override
    public Settings ofOneSite(Settings all, List<Option<?>> choosing) {
        return all;
    }

    @Override
    public Optional<BlockRules> onlyExtremes(Options given) {
        return given.has(DURATIONS) ? Optional.empty() : Optional.of(BlockOptions.read(given));
    }
}

package dev.tailwater.functions.general;

import dev.tailwater.functions.maxima.FitDistribution;
import dev.tailwater.functions.maxima.FitGev;
import dev.tailwater.functions.maxima.GevOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.option.Settings;
import dev.tailwater.functions.peaks.PotAuto;
import dev.tailwater.functions.peaks.PotOptions;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.result.SmevResult;
import dev.tailwater.functions.run.Analysis;
import dev.tailwater.functions.run.Description;
import dev.tailwater.functions.run.Description.Output;
import dev.tailwater.functions.run.Fitting;
import dev.tailwater.functions.storms.SmevOptions;
import dev.tailwater.functions.storms.SmevReturnLevels;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code bootstrapCI}: another analysis's result, with bootstrap limits on its levels and parameters. */
public final class BootstrapCi implements Analysis {
    private static final Map<String, Fitting> FITS = Stream.of(
                    new FitGev(), new FitDistribution(), new PotAuto(), new SmevReturnLevels())
            .collect(Collectors.toMap(Fitting::name, fit -> fit));
    private static final Option<Fitting> ANALYSIS = Option.optional("analysis", OptionType.choice(FITS), FitGev.NAME)
            .means("The function to run, whose options also apply. Required.");
    private static final List<Option<?>> OWN = List.of(ANALYSIS, LevelOptions.SCHEME);
    private static final List<Option<?>> ALL =
            Option.union(OWN, GevOptions.ALL, PotOptions.ALL, SmevOptions.ALL).stream()
                    .<Option<?>>map(option -> option.name().equals(FitDistribution.DISTRIBUTION.name())
                            ? FitDistribution.DISTRIBUTION
                            : option)
                    .toList();

    @Override
    public Description description() {
        return new Description(
                "bootstrapCI",
                "A fit with bootstrap limits on levels and parameters",
                "Runs fitGev, fitDistribution, potAuto or smevReturnLevels with bootstrap limits on levels and parameters.",
                90,
                ALL,
                List.of("analysis", "scheme", "resamples"),
                List.of(FitResult.class, SmevResult.class, SitesResult.class),
                Set.of(Output.LEVELS, Output.MODEL));
    }

    @Override
    public Map<String, Object> example() {
        return Map.of(ANALYSIS.name(), FitGev.NAME);
    }

    @Override
    public List<Option<?>> options(Options given) {
        return Option.union(OWN, given.changes(ANALYSIS) ? given.get(ANALYSIS).options() : options());
    }

    /** Whatever interval the other function's request named, this one gives the bootstrap's. */
    @Override
    public Analyser read(Options given) {
        Fitting analysis = given.get(ANALYSIS);
        return analysis.read(given, analysis.levels(given).bootstrapped());
    }

    @Override
    public Settings settings(Options given) {
        return Analysis.super
                .settings(given)
                .running(given.get(ANALYSIS).name())
                .with(LevelOptions.INTERVAL, LevelOptions.Interval.BOOTSTRAP);
    }
}

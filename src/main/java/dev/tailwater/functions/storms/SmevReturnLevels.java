package dev.tailwater.functions.storms;

import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.result.SmevResult;
import dev.tailwater.functions.run.Description;
import dev.tailwater.functions.run.Description.Output;
import dev.tailwater.functions.run.Fitting;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** {@code smevReturnLevels}: rain depths for several durations from the Weibull tail of all storms. */
public final class SmevReturnLevels implements Fitting {
    public static final String NAME = "smevReturnLevels";

    @Override
    public Description description() {
        return new Description(
                NAME,
                "Rain storms (SMEV)",
                "Gives rain depths for each duration by the simplified metastatistical extreme value method.",
                60,
                SmevOptions.ALL,
                List.of("returnPeriods", "confidence", "durations", "minRain", "stormSeparation", "eventYears"),
                List.of(SmevResult.class, SitesResult.class),
                Set.of(Output.LEVELS, Output.MODEL));
    }

    @Override
    public Map<String, Object> example() {
        List<Integer> years = IntStream.range(0, 12).mapToObj(i -> 2001 + i / 2).toList();
        return new TreeMap<>(Map.of("censoring", List.of(0, 1), "eventYears", years));
    }

    @Override
    public LevelOptions levels(Options given) {
        return LevelOptions.read(given, SmevOptions.RETURN_PERIODS);
    }

    @Override
    public Analyser read(Options given, LevelOptions levels) {
        SmevOptions options = SmevOptions.read(given, levels);
        return (record, settings, budget) -> SmevAnalysis.run(record, options, settings, budget);
    }
}

package dev.tailwater.functions.peaks;

import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.run.Description;
import dev.tailwater.functions.run.Description.Output;
import dev.tailwater.functions.run.Fitting;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** {@code potAuto}: peaks over a threshold that is chosen automatically, or given. */
public final class PotAuto implements Fitting {
    public static final String NAME = "potAuto";

    @Override
    public Description description() {
        return new Description(
                NAME,
                "Peaks over a threshold",
                "Fits a generalised Pareto distribution to independent peaks over a threshold that it chooses.",
                50,
                PotOptions.ALL,
                List.of("returnPeriods", "confidence", "tail", "threshold", "window", "years"),
                List.of(FitResult.class, SitesResult.class),
                Set.of(Output.LEVELS, Output.NETCDF, Output.MODEL));
    }

    @Override
    public Map<String, Object> example() {
        return new TreeMap<>(Map.of("threshold", 3.5, "years", 6, "minExceedances", 10));
    }

    @Override
    public Analyser read(Options given, LevelOptions levels) {
        PotOptions options = PotOptions.read(given, levels);
        return (record, settings, budget) -> PotAnalysis.run(record, options, settings, budget);
    }
}

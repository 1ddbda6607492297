package dev.tailwater.functions.maxima;

import dev.tailwater.functions.option.BlockOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.run.Description;
import dev.tailwater.functions.run.Description.Output;
import dev.tailwater.functions.run.Fitting;
import dev.tailwater.prepare.sample.BlockRules;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** {@code fitGev}: the GEV or Gumbel distribution of block maxima, or through a table of levels. */
public final class FitGev implements Fitting {
    public static final String NAME = "fitGev";

    private static final List<String> MAIN_OPTIONS = List.of(
            "returnPeriods",
            "confidence",
            "tail",
            "yearStartMonth",
            "distribution",
            "trend",
            "lastPoints",
            "perception");

    @Override
    public Description description() {
        return new Description(
                NAME,
                "Block maxima (GEV)",
                "Fits a GEV or Gumbel distribution to block maxima, to a series, or through a return-period table.",
                30,
                GevOptions.ALL,
                MAIN_OPTIONS,
                List.of(FitResult.class, SitesResult.class),
                Set.of(Output.LEVELS, Output.NETCDF, Output.MODEL));
    }

    @Override
    public Analyser read(Options given, LevelOptions levels) {
        return GevOptions.read(given, levels)::run;
    }

    @Override
    public Optional<BlockRules> onlyExtremes(Options given) {
        return Optional.of(BlockOptions.read(given));
    }
}

package dev.tailwater.functions.run;

import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.Options;

/** An analysis that makes one fit, whose levels and limits another function may choose. */
public interface Fitting extends Analysis {
    Analyser read(Options given, LevelOptions levels);

    default LevelOptions levels(Options given) {
        return LevelOptions.read(given, LevelOptions.RETURN_PERIODS);
    }

    @Override
    default Analyser read(Options given) {
        return read(given, levels(given));
    }
}

package dev.tailwater.functions.option;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is added to a level for a climate to come, or for safety: it becomes {@code factor} times the level, plus {@code offset}. */
public record Allowance(double factor, double offset) {
    public static final Option<Double> FACTOR = Option.of("factor", OptionType.positive(), 1.0)
            .means("An allowance: each level is also given times this. 1.4 is an uplift of 40 %.");
    public static final Option<Double> OFFSET = Option.of("offset", OptionType.number(), 0.0)
            .means("An allowance that is added after factor, in the unit of the levels, as for a rise of the sea.");

    public static Allowance read(Options given) {
        return new Allowance(given.get(FACTOR), given.get(OFFSET));
    }

    /** The one that a result's settings show. */
    public static Allowance in(Map<String, Object> settings) {
        return read(new Options(settings));
    }

    public boolean isNone() {
        return factor == 1 && offset == 0;
    }

    /** Null if there is no level, or no allowance. */
    public @Nullable Double on(@Nullable Double level) {
        return level == null || isNone() || !Double.isFinite(factor * level) ? null : factor * level + offset + 0.0;
    }
}

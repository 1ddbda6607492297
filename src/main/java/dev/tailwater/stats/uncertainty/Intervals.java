package dev.tailwater.stats.uncertainty;

import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * The limits of return levels and of parameters.
 *
 * @param failed how many resamples had no estimate
 */
public record Intervals(List<Limits> levels, Map<Parameter, Limits> parameters, int failed) {

    public static Intervals none(int levels) {
        return new Intervals(Collections.nCopies(levels, Limits.NONE), Map.of(), 0);
    }
}

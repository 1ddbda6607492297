package dev.tailwater.stats.fit;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A parameter that can be given limits.
 *
 * @param slot its place in a likelihood's point, or -1 if it has none
 */
public record Parameter(String name, int slot) {
    public static final Parameter LOCATION = new Parameter("location", Objective.LOCATION);
    public static final Parameter SCALE = new Parameter("scale", Objective.LOG_SCALE);
    public static final Parameter SHAPE = new Parameter("shape", Objective.SHAPE);
    /** Location and scale together, each multiplied by one factor. */
    public static final Parameter PROPORTIONAL = new Parameter("proportional", Objective.LOG_SCALE);

    public static final Parameter THRESHOLD = new Parameter("threshold", -1);
    public static final Parameter RATE = new Parameter("rate", -1);

    /** The slope on a predictor, numbered from 0. */
    public static Parameter slope(int predictor) {
        return new Parameter("slope", Objective.SLOPES + predictor);
    }

    /** Those in a set of slots, one bit each. */
    public static List<Parameter> inSlots(int free) {
        List<Parameter> named = List.of(LOCATION, SCALE, SHAPE);
        return IntStream.range(0, Integer.SIZE)
                .filter(slot -> Objective.isFree(free, slot))
                .mapToObj(slot -> slot < Objective.SLOPES ? named.get(slot) : slope(slot - Objective.SLOPES))
                .toList();
    }
}

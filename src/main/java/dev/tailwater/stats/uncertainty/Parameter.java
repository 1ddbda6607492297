package dev.tailwater.stats.uncertainty;

import java.util.List;

/** The parameters that can be given limits. */
public enum Parameter {
    LOCATION,
    THRESHOLD,
    SCALE,
    SHAPE,
    SLOPE,
    RATE;

    /** The parameters of a GEV or GPD that are slots of its likelihood. */
    static final List<Parameter> SLOTTED = List.of(LOCATION, SCALE, SHAPE, SLOPE);

    int slot() {
        return SLOTTED.indexOf(this);
    }
}

package dev.tailwater.prepare.record;

/** What a value of rain can be. */
public enum RainKind {
    DEPTH,
    CUMULATIVE,
    INTENSITY
}

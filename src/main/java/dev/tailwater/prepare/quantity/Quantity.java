package dev.tailwater.prepare.quantity;

/** What a record measures. */
public enum Quantity {
    FLOW,
    RAIN,
    SEA_LEVEL,
    WAVES,
    WIND,
    TEMPERATURE,
    OTHER;

    /** Whether a value below 0 is out of the ordinary. */
    public boolean isUnsigned() {
        return this == FLOW || this == RAIN || this == WAVES || this == WIND;
    }
}

package dev.tailwater.stats.uncertainty;

import dev.tailwater.stats.Order;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The ends of an interval. An end that does not exist is NaN. */
public record Limits(double lower, double upper) {
    public static final Limits NONE = new Limits(Double.NaN, Double.NaN);

    /** Fewer replicates than this say nothing about a tail. */
    static final int FEWEST_REPLICATES = 10;

    /** The equal-tailed linear quantiles of replicates, in which NaN marks a failure. An infinite one ranks highest. */
    public static Limits ofReplicates(double[] replicates, double confidence) {
        double[] valid =
                Arrays.stream(replicates).filter(value -> !Double.isNaN(value)).toArray();
        return valid.length < FEWEST_REPLICATES
                ? NONE
                : new Limits(
                        Order.selectQuantile(valid, (1 - confidence) / 2),
                        Order.selectQuantile(valid, (1 + confidence) / 2));
    }

    /** The smallest interval that holds both; an end that either lacks stays open. */
    public Limits hull(Limits other) {
        return new Limits(Math.min(lower, other.lower), Math.max(upper, other.upper));
    }

    /** With each end at least as far up (1) or down (−1) as that of the last limits on the way. */
    public Limits heldAt(Limits last, int side) {
        return new Limits(
                side * last.lower > side * lower ? last.lower : lower,
                side * last.upper > side * upper ? last.upper : upper);
    }

    public Limits including(double value) {
        return hull(new Limits(value, value));
    }

    /** The limits of {@code sign} times the quantity. */
    public Limits times(int sign) {
        return sign > 0 ? this : new Limits(-upper, -lower);
    }

    public Limits map(DoubleUnaryOperator rising) {
        return new Limits(rising.applyAsDouble(lower), rising.applyAsDouble(upper));
    }
}

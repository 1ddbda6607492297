package dev.tailwater.stats.distribution;

/** The check that every distribution makes of its parameters. NaN passes none of them. */
final class Parameters {
    private Parameters() {}

    static void check(double location, double scale, double shape) {
        if (!(Double.isFinite(location) && Double.isFinite(shape) && Double.isFinite(scale) && scale > 0)) {
            throw new IllegalArgumentException(
                    "Parameters must be finite, and the scale above 0: " + location + ", " + scale + ", " + shape);
        }
    }
}

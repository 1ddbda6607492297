package dev.tailwater.stats.distribution;

/** The distribution of values, from that of a power of them, such as their square roots. A value below 0 keeps its sign. */
public record Powered(Distribution raised, double power) implements Distribution {
    public static double raise(double value, double power) {
        return power == 1
                ? value
                : power == 0.5
                        ? Math.copySign(Math.sqrt(Math.abs(value)), value)
                        : Math.copySign(StrictMath.pow(Math.abs(value), power), value);
    }

    @Override
    public double cumulativeProbability(double x) {
        return raised.cumulativeProbability(raise(x, power));
    }

    @Override
    public double survivalProbability(double x) {
        return raised.survivalProbability(raise(x, power));
    }

    @Override
    public double inverseSurvivalProbability(double probability) {
        return raise(raised.inverseSurvivalProbability(probability), 1 / power);
    }

    /** At 0 the density of a root's square has no value. */
    @Override
    public double logDensity(double x) {
        return x == 0 && power != 1
                ? Double.NEGATIVE_INFINITY
                : raised.logDensity(raise(x, power)) + Math.log(power * Math.pow(Math.abs(x), power - 1));
    }
}

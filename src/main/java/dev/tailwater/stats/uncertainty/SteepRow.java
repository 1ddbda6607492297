package dev.tailwater.stats.uncertainty;

import org.jspecify.annotations.Nullable;

/**
 * One row of a posterior's nodes, for a level that rises fast along it.
 *
 * <p>Far in the tail a level hangs on the scale, and hardly on λ. The chance that it lies below some value then climbs by a step at each node, and
 * a coarse mesh gives a staircase. So this finds where between two nodes the level passes that value, for three values of λ, and takes the
 * row's mass up to there from a cubic through the nodes' weights.
 *
 * @param levels for each of those λ, the standardised level at each node, rising
 * @param weights the nodes', with two zeros before and after
 * @param below for each node, the row's mass below it
 */
record SteepRow(double[][] levels, double[] weights, double[] below, double mass) {
    /** Gauss and Hermite's three points of a normal variate, as probabilities, and their weights. */
    static final double[] POINTS = {0.041632, 0.5, 0.958368};

    private static final double[] SHARES = {1.0 / 6, 2.0 / 3, 1.0 / 6};

    /** The most that a step along a row may move the level, over what λ does between its outer points, for a plain sum to be smooth. */
    private static final double GENTLE = 0.35;

    /** Null if the row is not steep. */
    static @Nullable SteepRow of(double[][] levels, double[] weights) {
        int count = weights.length;
        int middle = count / 2;
        if (count < 4 || levels[1][middle] - levels[1][middle - 1] < GENTLE * (levels[2][middle] - levels[0][middle])) {
            return null;
        }
        for (double[] own : levels) {
            for (int j = 1; j < count; j++) {
                if (!(own[j] > own[j - 1])) {
                    return null;
                }
            }
        }
        double[] padded = new double[count + 4];
        System.arraycopy(weights, 0, padded, 2, count);
        double[] below = new double[count];
        double sum = 0;
        for (int j = 0; j < count; j++) {
            below[j] = sum + weights[j] / 2 - (padded[j + 3] - padded[j + 1]) / 24;
            sum += weights[j];
        }
        return new SteepRow(levels, padded, below, sum);
    }

    /** The row's mass for which the level lies below a value. */
    double massBelow(double level) {
        double sum = 0;
        for (int k = 0; k < SHARES.length; k++) {
            sum += SHARES[k] * massBelow(levels[k], level);
        }
        return sum;
    }

    private double massBelow(double[] own, double level) {
        if (level <= own[0] || level >= own[own.length - 1]) {
            return level <= own[0] ? 0 : mass;
        }
        int j = 0;
        while (own[j + 1] < level) {
            j++;
        }
        double rise = own[j + 1] - own[j];
        double bend = j == 0 || j + 2 == own.length ? 0 : (own[j + 2] - own[j + 1] - own[j] + own[j - 1]) / (2 * rise);
        double straight = (level - own[j]) / rise;
        double t = straight + Math.min(1, bend / 2) * straight * (1 - straight);
        double before = weights[j + 1];
        double from = weights[j + 2];
        double to = weights[j + 3];
        double after = weights[j + 4];
        double linear = to - before / 3 - from / 2 - after / 6;
        double square = (before + to) / 2 - from;
        double cube = (after - before) / 6 + (from - to) / 2;
        return below[j] + t * (from + t * (linear / 2 + t * (square / 3 + t * cube / 4)));
    }
}

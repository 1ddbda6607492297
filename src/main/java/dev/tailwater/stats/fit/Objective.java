package dev.tailwater.stats.fit;

/**
 * A smooth function to maximise, with its derivatives. A point has four slots, named by the constants here; a model
 * with fewer parameters holds the others fixed.
 */
public interface Objective {
    int LOCATION = 0;
    int LOG_SCALE = 1;
    int SHAPE = 2;
    int SLOPE = 3;
    int SLOTS = 4;

    /** The value, or −∞ where the point is impossible. Fills the gradient and the Hessian (row by row). */
    double evaluate(double[] point, double[] gradient, double[] hessian);

    /** Moves an impossible point towards a wider distribution, by the free slots only. */
    default void widen(double[] point, int free, double amount) {
        if (isFree(free, LOG_SCALE)) {
            point[LOG_SCALE] += amount;
        } else if (isFree(free, SHAPE)) {
            point[SHAPE] *= Math.exp(-amount);
        } else {
            point[LOCATION] -= Math.signum(point[SHAPE]) * amount * Math.exp(point[LOG_SCALE]);
        }
    }

    /** Whether a set of slots, one bit each, holds this one. */
    static boolean isFree(int free, int slot) {
        return (free >> slot & 1) != 0;
    }
}

package dev.tailwater.stats.fit;

import dev.tailwater.stats.distribution.Family;
import dev.tailwater.stats.distribution.Gev;

/**
 * How parameters are estimated.
 *
 * @param shape the value at which ξ is held, or NaN to fit it
 * @param family of maxima; any other than the GEV needs L-moments
 */
public record Estimator(Method method, double shape, Family family) {
    public Estimator(Method method, double shape) {
        this(method, shape, Gev.FAMILY);
    }

    /** The principle of estimation. */
    public enum Method {
        MLE,
        /** Maximum likelihood with Martins and Stedinger's prior on the shape. */
        GMLE,
        LMOMENTS
    }

    public boolean fitsShape() {
        return Double.isNaN(shape);
    }

    /** The slots that it fits in a point of this length, one bit each. */
    public int free(int slots) {
        return ((1 << slots) - 1) & ~(fitsShape() ? 0 : 1 << Objective.SHAPE);
    }

    /** A shape that is held has no prior. */
    public boolean hasPrior() {
        return method == Method.GMLE && fitsShape();
    }

    public boolean usesLikelihood() {
        return method != Method.LMOMENTS;
    }

    public Estimator byLMoments() {
        return new Estimator(Method.LMOMENTS, shape, family);
    }
}

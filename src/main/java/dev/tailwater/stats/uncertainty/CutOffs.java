package dev.tailwater.stats.uncertainty;

import dev.tailwater.stats.distribution.Normal;

/**
 * The values of the signed root of the deviance, sign(estimate − value) · √(2 · drop), beyond which a value is rejected.
 * They are mean ± margin, where the mean is linear in the shape between two simulated shapes and level outside them.
 */
record CutOffs(double lowShape, double lowMean, double highShape, double highMean, double margin) {

    /** The cut-offs of large-sample theory: ±1.96 at 95 %. */
    static CutOffs normal(double confidence) {
        return new CutOffs(0, 0, 0, 0, Normal.criticalValue(confidence));
    }

    /**
     * From simulated roots, which are very nearly normal, though not with mean 0 and variance 1.
     *
     * @param roots the even ones simulated at the low shape and the odd ones at the high; NaN for a failed refit
     */
    static CutOffs simulated(double[] roots, double lowShape, double highShape, double confidence) {
        int[] counts = new int[2];
        double[] sums = new double[2];
        double squares = 0;
        for (int i = 0; i < roots.length; i++) {
            if (!Double.isNaN(roots[i])) {
                counts[i % 2]++;
                sums[i % 2] += roots[i];
                squares += roots[i] * roots[i];
            }
        }
        int count = counts[0] + counts[1];
        double lowMean = sums[0] / counts[0];
        double highMean = sums[1] / counts[1];
        double variance = (squares - sums[0] * lowMean - sums[1] * highMean) / (count - 2);
        double margin =
                count < Limits.FEWEST_REPLICATES ? Double.NaN : Normal.criticalValue(confidence) * Math.sqrt(variance);
        return new CutOffs(lowShape, lowMean, highShape, highMean, margin);
    }

    /** The size of root at which the limit on one side (−1 or 1) lies, if the best fit there has this shape. */
    double at(int side, double shape) {
        double share =
                highShape > lowShape ? Math.max(0, Math.min(1, (shape - lowShape) / (highShape - lowShape))) : 0.5;
        return margin - side * (lowMean + share * (highMean - lowMean));
    }
}

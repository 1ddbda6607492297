package dev.tailwater.stats.peaks;

import dev.tailwater.stats.Elementary;
import dev.tailwater.stats.Roots;
import dev.tailwater.stats.fit.Estimator;
import dev.tailwater.stats.fit.ExcessSums;
import dev.tailwater.stats.fit.Newton;

/**
 * Fits a GPD to sorted excesses, again and again. An instance serves one thread.
 *
 * <p>Maximum likelihood is a search in one dimension (Grimshaw 1993): for θ = ξ/σ the best shape is the mean of
 * ln(1 + θy), and the profile is −ln σ − ξ − 1 for each excess. The search runs in η = ln(1 + θ max y), which has no bound.
 */
public final class GpdFitter {
    private static final double SERIES_BELOW = 3e-3;
    private static final double LOWEST_ETA = -25;
    private static final double HIGHEST_ETA = 150;

    private final Estimator estimator;
    private final ExcessSums sums = new ExcessSums();
    private double[] excesses = new double[0];
    private int size;
    private double scale;
    private double shape;
    private double slope;
    private double curvature;
    private double shapeSlope;
    private double scaleSlope;

    public GpdFitter(Estimator estimator) {
        this.estimator = estimator;
    }

    public double scale() {
        return scale;
    }

    public double shape() {
        return shape;
    }

    /** Fits the first {@code count} excesses, looking everywhere for the highest peak. False if there is none. */
    public boolean fit(double[] sorted, int count) {
        return load(sorted, count) && (isProfiled() ? search() : fitDirectly());
    }

    /** The same for a resample, whose likelihood is searched from the L-moment estimate. */
    public boolean refit(double[] sorted, int count) {
        if (!load(sorted, count)) {
            return false;
        }
        if (!isProfiled()) {
            return fitDirectly();
        }
        fitLMoments();
        double start = Elementary.log(Math.max(0.02, 1 + shape / scale * sorted[count - 1]));
        return climb(start) || search();
    }

    private boolean load(double[] sorted, int count) {
        excesses = sorted;
        size = count;
        return count >= 3 && sorted[0] < sorted[count - 1];
    }

    private boolean isProfiled() {
        return estimator.usesLikelihood() && estimator.fitsShape();
    }

    private boolean fitDirectly() {
        if (estimator.usesLikelihood()) {
            fitScale();
        } else {
            fitLMoments();
        }
        return scale > 0 && Double.isFinite(scale);
    }

    private void fitLMoments() {
        double sum = 0;
        double ranked = 0;
        // From the top, the running sums add up to each excess times its rank. Pairs halve the wait for each sum.
        for (int i = size - 1; i > 0; i -= 2) {
            ranked += 2 * sum + excesses[i];
            sum += excesses[i] + excesses[i - 1];
        }
        if (size % 2 == 1) {
            ranked += sum;
            sum += excesses[0];
        }
        shape = estimator.fitsShape() ? 2 - sum / (2 * ranked / (size - 1) - sum) : estimator.shape();
        scale = sum / size * (1 - shape);
    }

    /** With the shape held, the scale solves mean((1 + ξ) y / (σ + ξy)) = 1, and lies below the largest excess. */
    private void fitScale() {
        shape = estimator.shape();
        double max = excesses[size - 1];
        double floor = Math.max(0, -shape) * max;
        double root = Roots.ofRising(
                log -> {
                    double trial = floor + max * Elementary.exp(log);
                    double sum = 0;
                    for (int i = 0; i < size; i++) {
                        sum += excesses[i] / (trial + shape * excesses[i]);
                    }
                    return 1 - (1 + shape) * sum / size;
                },
                -1.5,
                -300,
                1,
                1e-12);
        scale = floor + max * Elementary.exp(root);
    }

    /** Walks up a grid of η, and polishes each place where the profile turns from rising to falling. */
    private boolean search() {
        double best = Double.NEGATIVE_INFINITY;
        double bestEta = Double.NaN;
        double risingAt = Double.NaN;
        for (double eta = -14; eta < HIGHEST_ETA; eta += Math.max(0.2, 0.1 * eta)) {
            evaluate(eta);
            if (shape > Newton.MAX_SHAPE) {
                break;
            }
            boolean rising = slope > 0;
            if (!rising && !Double.isNaN(risingAt)) {
                double root = Roots.between(this::evaluate, risingAt, eta, 1e-13);
                evaluate(root);
                if (shape > Newton.MIN_SHAPE && profile() > best) {
                    best = profile();
                    bestEta = root;
                }
            }
            risingAt = rising ? eta : Double.NaN;
        }
        evaluate(bestEta);
        return !Double.isNaN(bestEta);
    }

    private double profile() {
        return -Elementary.log(scale) - shape - 1;
    }

    /** Newton steps kept inside a shrinking bracket. False if they leave the region where a peak can be. */
    private boolean climb(double start) {
        double low = LOWEST_ETA;
        double high = HIGHEST_ETA;
        double eta = start;
        for (int steps = 0; steps < 40; steps++) {
            evaluate(eta);
            double step = curvature < 0 ? -slope / curvature : Math.copySign(1, slope);
            if (curvature < 0 && size * slope * step < Newton.FOR_RESAMPLES && Math.abs(step) < 0.02) {
                shape += shapeSlope * step;
                scale += scaleSlope * step;
                return shape > Newton.MIN_SHAPE && shape < Newton.MAX_SHAPE;
            }
            if (slope > 0) {
                low = eta;
            } else if (shape <= Newton.MIN_SHAPE) {
                return false;
            } else {
                high = eta;
            }
            eta += Math.max(-1, Math.min(2, step));
            if (!(eta > low && eta < high)) {
                eta = (low + high) / 2;
            }
        }
        return false;
    }

    /** Sets the scale and shape that are best at η, and the profile's derivatives in η. Returns the first of those. */
    private double evaluate(double eta) {
        double max = excesses[size - 1];
        double growth = Elementary.exp(eta);
        double theta = growth - 1;
        double perMax = 1 / max;
        // In units of the largest excess: s is the scale, and s1 and s2 its derivatives in θ.
        double s = 0;
        double s1 = 0;
        double s2 = 0;
        if (Math.abs(theta) < SERIES_BELOW) {
            for (int i = 0; i < size; i++) {
                double y = excesses[i] * perMax;
                double a = theta * y;
                s += y * (1 - a * (1.0 / 2 - a * (1.0 / 3 - a * (1.0 / 4 - a * (1.0 / 5 - a * (1.0 / 6))))));
                s1 -= y * y * (1.0 / 2 - a * (2.0 / 3 - a * (3.0 / 4 - a * (4.0 / 5 - a * (5.0 / 6)))));
                s2 += y * y * y * (2.0 / 3 - a * (3.0 / 2 - a * (12.0 / 5)));
            }
        } else {
            sums.take(excesses, size, perMax, theta);
            s = sums.logs() / theta;
            s1 = (sums.ratios() - s) / theta;
            s2 = (-sums.squares() - 2 * s1) / theta;
        }
        s /= size;
        s1 /= size;
        s2 /= size;
        double shapeInTheta = s + theta * s1;
        double inTheta = -s1 / s - shapeInTheta;
        scale = s * max;
        shape = theta * s;
        scaleSlope = s1 * max * growth;
        shapeSlope = shapeInTheta * growth;
        slope = inTheta * growth;
        curvature = slope + (-s2 / s + s1 * s1 / (s * s) - 2 * s1 - theta * s2) * growth * growth;
        return slope;
    }
}

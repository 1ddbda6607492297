package dev.tailwater.stats.maxima;

import static dev.tailwater.stats.fit.Objective.LOCATION;
import static dev.tailwater.stats.fit.Objective.LOG_SCALE;
import static dev.tailwater.stats.fit.Objective.SHAPE;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Draws;
import dev.tailwater.stats.distribution.Family;
import dev.tailwater.stats.distribution.LMoments;
import dev.tailwater.stats.distribution.Parameters;
import dev.tailwater.stats.fit.Estimator;
import dev.tailwater.stats.fit.Likelihood;
import dev.tailwater.stats.fit.Newton;
import dev.tailwater.stats.fit.Predictor;
import dev.tailwater.stats.fit.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Fits a GEV, or by L-moments any family, to the standardised sample in its likelihood, again and again as the caller refills it. For L-moments the
 * sample must be sorted and unweighted. An instance serves one thread.
 */
public final class GevFitter {
    private static final double[] SHAPES_DOWN = {0, -0.2, -0.4, -0.55, -0.7, -0.8, -0.88, -0.94};
    private static final double[] SHAPES_UP = {0.2, 0.4, 0.7, 1, 1.4, 2, 2.8, 4, 5.5, 7.5};

    private final Estimator estimator;
    private final Likelihood likelihood;
    private final int free;
    private final Newton newton;
    private final double[] point;

    /** Room for {@code size} values. The predictors' arrays become the likelihood's. */
    public GevFitter(Estimator estimator, int size, List<Predictor> predictors) {
        this(estimator, size, predictors, List.of());
    }

    GevFitter(Estimator estimator, int size, List<Predictor> predictors, List<Range> ranges) {
        this.estimator = estimator;
        this.likelihood = Likelihood.ofMaxima(new double[size], predictors, estimator.hasPrior())
                .with(ranges);
        this.point = new double[likelihood.slots()];
        this.newton = new Newton(point.length);
        this.free = estimator.free(point.length);
    }

    public Likelihood likelihood() {
        return likelihood;
    }

    /** The parameters of the last fit. */
    public double[] point() {
        return point;
    }

    /** The objective at the last {@link #refit}. */
    public double value() {
        return newton.value();
    }

    public int free() {
        return free;
    }

    /** Refills the likelihood from the distribution at {@code truth}; in rising order unless there are predictors. */
    public void simulate(double[] truth, Draws draws) {
        double[] values = likelihood.values();
        List<Predictor> predictors = likelihood.predictors();
        double scale = Math.exp(truth[LOG_SCALE]);
        Family family = estimator.family();
        family.variate().drawSorted(draws, values);
        if (predictors.isEmpty()) {
            for (int i = 0; i < values.length; i++) {
                values[i] = truth[LOCATION] + scale * family.simulated(truth[SHAPE], values[i]);
            }
            return;
        }
        draws.shuffle(values, values.length);
        for (int i = 0; i < values.length; i++) {
            double stretch = Predictor.shift(predictors, LOG_SCALE, truth, i);
            values[i] = Predictor.location(predictors, truth, i)
                    + (stretch == 0 ? scale : scale * Math.exp(stretch)) * family.simulated(truth[SHAPE], values[i]);
        }
    }

    /** Fits from parameters that are known to be near, as in a resample; absent slopes are 0. False if there is no estimate. */
    public boolean refit(double[] near) {
        if (!estimator.usesLikelihood()) {
            return fitLMoments();
        }
        Arrays.fill(point, 0);
        System.arraycopy(near, 0, point, 0, Math.min(near.length, point.length));
        return newton.maximise(likelihood, point, free, Newton.FOR_RESAMPLES) == Newton.Outcome.PEAK;
    }

    boolean fitLMoments() {
        Optional<Parameters> found =
                estimator.family().matching(LMoments.of(likelihood.values(), likelihood.size()), estimator.shape());
        found.ifPresent(gev -> {
            point[LOCATION] = gev.location();
            point[LOG_SCALE] = Math.log(gev.scale());
            point[SHAPE] = gev.shape();
        });
        return found.isPresent();
    }

    /** The peak that is nearest to the L-moment fit, or failing that the highest. */
    boolean climbOrSearch(Budget budget) {
        boolean near = fitLMoments()
                && point[SHAPE] > Newton.MIN_SHAPE
                && newton.maximise(likelihood, point, free, Newton.EXACT * likelihood.size()) == Newton.Outcome.PEAK;
        if (!near) {
            Arrays.fill(point, 0);
        }
        return near || search(budget);
    }

    /**
     * Looks for the highest interior peak: from the L-moment fit, and from the best location and scale at each of a
     * ladder of shapes, since a small sample's likelihood can have more than one. Slopes start at 0 and at those of least squares. False if there is none.
     */
    boolean search(Budget budget) {
        List<double[]> starts = new ArrayList<>();
        if (fitLMoments() && (!estimator.fitsShape() || point[SHAPE] > Newton.MIN_SHAPE)) {
            starts.add(point.clone());
        }
        for (double[] ladder : estimator.fitsShape()
                ? new double[][] {SHAPES_DOWN, SHAPES_UP}
                : new double[][] {{estimator.shape()}}) {
            climb(new double[point.length], ladder, starts, budget);
            if (!likelihood.predictors().isEmpty()) {
                climb(LeastSquaresStart.of(likelihood), ladder, starts, budget);
            }
        }
        double best = Double.NEGATIVE_INFINITY;
        for (double[] candidate : starts) {
            budget.checkTime();
            if (newton.maximise(likelihood, candidate, free, Newton.EXACT * likelihood.size()) == Newton.Outcome.PEAK
                    && newton.value() > best + 1e-9) {
                best = newton.value();
                System.arraycopy(candidate, 0, point, 0, point.length);
            }
        }
        return best > Double.NEGATIVE_INFINITY;
    }

    /** Adds the best point at each shape, until the likelihood has clearly fallen away or has no maximum. */
    private void climb(double[] rung, double[] shapes, List<double[]> starts, Budget budget) {
        double highest = Double.NEGATIVE_INFINITY;
        for (double shape : shapes) {
            budget.checkTime();
            rung[SHAPE] = shape;
            if (newton.maximise(likelihood, rung, free & ~(1 << SHAPE), Newton.FOR_RESAMPLES) == Newton.Outcome.FAILED
                    || newton.value() < highest - 10) {
                return;
            }
            highest = Math.max(highest, newton.value());
            starts.add(rung.clone());
        }
    }
}

package dev.tailwater.stats.uncertainty;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Roots;
import dev.tailwater.stats.fit.Likelihood;
import dev.tailwater.stats.fit.Newton;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.stats.fit.Optimum;
import java.util.function.DoubleUnaryOperator;

/** The profile of a likelihood: its maximum while one quantity is held. An instance serves one thread. */
final class ProfileLikelihood {
    /** A limit more than this many standard errors away is as good as none. */
    private static final double FURTHEST = 1e5;

    /** Leaves an error in a simulated deviance of about 0.002, of either sign. */
    private static final double FOR_DEVIANCES = 0.05;

    private final double[] top;
    private final double[] covariance;
    private final double[] held;
    private double topValue;
    private final Likelihood likelihood;
    private final int free;
    private final HeldLevel heldLevel;
    private final Newton newton;

    ProfileLikelihood(Likelihood likelihood, int free) {
        this.likelihood = likelihood;
        this.free = free;
        this.top = new double[likelihood.slots()];
        this.covariance = new double[top.length * top.length];
        this.held = new double[top.length];
        this.newton = new Newton(top.length);
        this.heldLevel = new HeldLevel(likelihood);
    }

    /** The maximum with the quantity at {@code value}, or NaN if none is found. Starts at, and moves, the point. */
    double at(Estimand estimand, double value, double[] point, double tolerance) {
        Newton.Outcome outcome;
        if (estimand instanceof Estimand.Level level) {
            int dependent = heldLevel.hold(level.variate(), value, point);
            outcome = newton.maximise(heldLevel, point, free & ~(1 << dependent), tolerance);
            heldLevel.complete(point);
        } else {
            int slot = ((Estimand.Slot) estimand).index();
            point[slot] = value;
            outcome = slot == Objective.SHAPE && value < Newton.MIN_SHAPE
                    ? Newton.Outcome.FAILED
                    : newton.maximise(likelihood, point, free & ~(1 << slot), tolerance);
        }
        return outcome == Newton.Outcome.FAILED ? Double.NaN : newton.value();
    }

    /** Takes a point as the likelihood's peak, for {@link #signedRoot}. False if it is not one. */
    boolean standAt(double[] optimum) {
        System.arraycopy(optimum, 0, top, 0, top.length);
        topValue = newton.covariance(likelihood, top, free, covariance);
        return Double.isFinite(topValue + covariance[0]);
    }

    /** A quantity's value and gradient at the parameters that samples are simulated from. */
    record Hypothesis(Estimand estimand, double[] truth, double value, double[] gradient) {
        static Hypothesis of(Estimand estimand, double[] truth) {
            return new Hypothesis(estimand, truth, estimand.at(truth), estimand.gradient(truth));
        }
    }

    /** sign(estimate − value) · √(2 · drop), for the hypothesis's value; NaN on failure. */
    double signedRoot(Hypothesis hypothesis) {
        Estimand estimand = hypothesis.estimand();
        double[] truth = hypothesis.truth();
        double[] gradient = hypothesis.gradient();
        double value = hypothesis.value();
        // Starts where a quadratic likelihood would put the maximum, by a step from the truth that keeps the value.
        double variance = 0;
        double distance = 0;
        for (int i = 0; i < top.length; i++) {
            held[i] = 0;
            for (int j = 0; j < top.length; j++) {
                held[i] += covariance[i * top.length + j] * gradient[j];
            }
            variance += gradient[i] * held[i];
            distance += gradient[i] * (truth[i] - top[i]);
        }
        for (int i = 0; i < top.length; i++) {
            held[i] = top[i] + held[i] * distance / variance;
        }
        boolean regular = !Objective.isFree(free, Objective.SHAPE) || held[Objective.SHAPE] > -0.9;
        double height = regular ? at(estimand, value, held, FOR_DEVIANCES) : Double.NaN;
        if (Double.isNaN(height)) {
            System.arraycopy(truth, 0, held, 0, held.length);
            height = at(estimand, value, held, FOR_DEVIANCES);
        }
        return Math.copySign(Math.sqrt(2 * Math.max(0, topValue - height)), estimand.at(top) - value);
    }

    /** The interval within which the signed root of the deviance stays between the cut-offs. */
    static Limits limits(Optimum optimum, Estimand estimand, CutOffs cutOffs, Budget budget) {
        ProfileLikelihood profile = new ProfileLikelihood(optimum.likelihood().shared(), optimum.free());
        return new Limits(
                        profile.limit(optimum, estimand, -1, cutOffs, budget),
                        profile.limit(optimum, estimand, 1, cutOffs, budget))
                .map(value -> estimand.restore(value, optimum.units()));
    }

    /** Walks out from the estimate in growing steps, each fit starting from the last, until the cut-off is passed. */
    private double limit(Optimum optimum, Estimand estimand, int side, CutOffs cutOffs, Budget budget) {
        double cutOff = cutOffs.at(side, optimum.shape());
        double estimate = estimand.at(optimum.point());
        double error = estimand.standardError(optimum);
        if (!(cutOff > 0)) {
            return cutOff <= 0 ? estimate : Double.NaN;
        }
        double[] inside = optimum.point().clone();
        double[] trial = new double[top.length];
        DoubleUnaryOperator beyond = distance -> {
            budget.checkTime();
            System.arraycopy(inside, 0, trial, 0, trial.length);
            double height = at(estimand, estimate + side * distance * error, trial, 1e-9);
            return Math.sqrt(2 * Math.max(0, optimum.value() - height)) - cutOffs.at(side, trial[Objective.SHAPE]);
        };
        double reached = 0;
        double step = 0.4;
        for (int tries = 0; tries < 200 && reached < FURTHEST && step > 1e-6 * (1 + reached); tries++) {
            double excess = beyond.applyAsDouble(reached + step);
            if (excess < 0) {
                reached += step;
                System.arraycopy(trial, 0, inside, 0, trial.length);
                step *= 1.5;
            } else if (excess >= 0 && step <= 0.1 * (reached + 0.1)) {
                // Only a short step is trusted: a long one can land on a lower ridge of the likelihood.
                return estimate + side * error * Roots.between(beyond, reached, reached + step, 1e-8);
            } else {
                step /= 2;
            }
        }
        return Double.NaN;
    }
}

package dev.tailwater.stats.uncertainty;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Draws;
import dev.tailwater.stats.distribution.Normal;
import dev.tailwater.stats.fit.Likelihood;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.stats.fit.Optimum;
import dev.tailwater.stats.fit.Parameter;
import dev.tailwater.stats.fit.Predictor;
import dev.tailwater.stats.uncertainty.ProfileLikelihood.Hypothesis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Intervals that come from the shape of a likelihood about its peak. */
public final class LikelihoodIntervals {
    /** A longer sample is simulated at this length, at which the cut-offs are already close to the normal ones. */
    public static final int LONGEST_SAMPLE = 500;

    /** Below this shape the likelihood is irregular, and many simulated samples have no optimum. */
    private static final double LOWEST_SIMULATED_SHAPE = -0.5;

    private LikelihoodIntervals() {}

    /** The estimate plus and minus its standard error times the normal quantile. */
    public static Intervals delta(Optimum optimum, double[] variates, double confidence) {
        double critical = Normal.criticalValue(confidence);
        List<Limits> limits = levels(variates).stream()
                .map(level -> {
                    double estimate = level.at(optimum.point());
                    double margin = critical * level.standardError(optimum);
                    return new Limits(estimate - margin, estimate + margin).map(optimum.units()::level);
                })
                .toList();
        return new Intervals(limits, Map.of(), 0);
    }

    /** The levels at which twice the drop in the profile log-likelihood equals the chi-squared quantile. */
    public static Intervals profile(Optimum optimum, double[] variates, double confidence, Budget budget) {
        return profile(optimum, variates, List.of(), confidence, budget);
    }

    /** The same, with the limits of some parameters. */
    public static Intervals profile(
            Optimum optimum, double[] variates, List<Parameter> parameters, double confidence, Budget budget) {
        List<Estimand> estimands = estimands(variates, parameters);
        List<CutOffs> cutOffs = Collections.nCopies(estimands.size(), CutOffs.normal(confidence));
        return Intervals.of(invert(optimum, estimands, cutOffs, budget), variates.length, parameters, 0);
    }

    /** Simulates samples of a model into a likelihood, and fits them. An instance serves one thread. */
    public record Simulator(Likelihood likelihood, Trial trial) {}

    /** One simulated sample and its fit. */
    public interface Trial {
        /** Refills the likelihood and writes its peak to {@code point}. False if it has none. */
        boolean next(double[] truth, Draws draws, double[] point);
    }

    /**
     * The profile interval with each cut-off found by simulation. The test of a value should be simulated under the best
     * fit with that value, and of that fit only the shape matters. So half of the samples have a shape like that at a
     * lower limit and half like that at an upper one, and the cut-offs are interpolated.
     */
    public static Intervals calibrated(
            Optimum optimum,
            double[] variates,
            List<Parameter> parameters,
            Supplier<Simulator> simulators,
            Resampling resampling,
            Budget budget) {
        List<Estimand> estimands = estimands(variates, parameters);
        long bytes = 8L * estimands.size() * resampling.resamples();
        budget.reserve(bytes);
        double[][] roots = new double[estimands.size()][resampling.resamples()];
        AtomicInteger failed = new AtomicInteger();
        double reach = 0.75 * Normal.criticalValue(resampling.confidence()) * optimum.standardError(Objective.SHAPE);
        double lowest = optimum.isFree(Objective.SHAPE) ? LOWEST_SIMULATED_SHAPE : optimum.shape();
        double lowShape = Math.max(lowest, optimum.shape() - Math.min(reach, 1));
        double highShape = Math.max(lowest, optimum.shape() + Math.min(reach, 1));
        int slots = optimum.point().length;
        double[][] truths = DoubleStream.of(lowShape, highShape)
                .mapToObj(shape -> Predictor.truth(optimum.likelihood().predictors(), optimum.point(), shape))
                .toArray(double[][]::new);
        Hypothesis[][] hypotheses = Arrays.stream(truths)
                .map(truth -> estimands.stream()
                        .map(estimand -> Hypothesis.of(estimand, truth))
                        .toArray(Hypothesis[]::new))
                .toArray(Hypothesis[][]::new);
        budget.forEach(resampling.resamples(), () -> {
            Simulator simulator = simulators.get();
            ProfileLikelihood profile = new ProfileLikelihood(simulator.likelihood(), optimum.free());
            double[] estimate = new double[slots];
            return i -> {
                Draws draws = new Draws(resampling.seed(), Draws.Purpose.CALIBRATION, i);
                boolean fitted = simulator.trial().next(truths[i % 2], draws, estimate) && profile.standAt(estimate);
                if (!fitted) {
                    failed.incrementAndGet();
                }
                for (int k = 0; k < roots.length; k++) {
                    roots[k][i] = fitted ? profile.signedRoot(hypotheses[i % 2][k]) : Double.NaN;
                }
            };
        });
        List<CutOffs> cutOffs = Arrays.stream(roots)
                .map(simulated -> CutOffs.simulated(simulated, lowShape, highShape, resampling.confidence()))
                .toList();
        budget.reserve(-bytes);
        return Intervals.of(invert(optimum, estimands, cutOffs, budget), variates.length, parameters, failed.get());
    }

    private static List<Limits> invert(
            Optimum optimum, List<Estimand> estimands, List<CutOffs> cutOffs, Budget budget) {
        Limits[] limits = new Limits[estimands.size()];

        budget.forEach(
                limits.length,
                () -> k -> limits[k] = ProfileLikelihood.limits(optimum, estimands.get(k), cutOffs.get(k), budget));
        return List.of(limits);
    }

    private static List<Estimand> estimands(double[] variates, List<Parameter> parameters) {
        List<Estimand> estimands = new ArrayList<>(levels(variates));
        parameters.forEach(parameter -> estimands.add(new Estimand.Slot(parameter.slot())));
        return estimands;
    }

    private static List<Estimand> levels(double[] variates) {
        return Arrays.stream(variates).<Estimand>mapToObj(Estimand.Level::new).toList();
    }
}

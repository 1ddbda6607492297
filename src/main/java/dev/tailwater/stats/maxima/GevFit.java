package dev.tailwater.stats.maxima;

import static java.util.Objects.requireNonNull;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.distribution.Gev;
import dev.tailwater.stats.distribution.Parameters;
import dev.tailwater.stats.fit.Estimator;
import dev.tailwater.stats.fit.Likelihood;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.stats.fit.Optimum;
import dev.tailwater.stats.fit.Predictor;
import dev.tailwater.stats.fit.Range;
import dev.tailwater.stats.fit.Units;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A GEV fitted to maxima, whose location and scale may depend on predictors; or any family, fitted by L-moments.
 *
 * @param values the standardised sample, in rising order
 * @param predictors standardised, and in that order
 * @param order for each of those values, its index in the sample as given
 * @param point the standardised parameters
 * @param optimum the top of the likelihood; null for L-moments
 */
public record GevFit(
        Estimator estimator,
        Units units,
        double[] values,
        List<Predictor> predictors,
        int[] order,
        double[] point,
        @Nullable Optimum optimum) {
    /**
     * Fits a sample with at least three distinct values; empty if the estimator has no answer for it.
     *
     * @param predictors none of them constant, and none with L-moments
     */
    public static Optional<GevFit> of(double[] sample, List<Predictor> predictors, Estimator estimator, Budget budget) {
        return of(sample, predictors, estimator, true, budget);
    }

    /** The same. Unless it is {@code thorough} it may settle for a lesser peak of the likelihood, as a check can. */
    public static Optional<GevFit> of(
            double[] sample, List<Predictor> predictors, Estimator estimator, boolean thorough, Budget budget) {
        return of(sample, predictors, List.of(), estimator, thorough, budget);
    }

    /** The same fit with each predictor's reference moved by an offset. */
    public GevFit moved(double[] offsets) {
        Optimum moved = requireNonNull(optimum).moved(offsets);
        return new GevFit(
                estimator, moved.units(), values, moved.likelihood().predictors(), order, moved.point(), moved);
    }

    /** Fits by likelihood a sample and further maxima that are known only as ranges. Such a fit has no bootstrap and no test. */
    public static Optional<GevFit> censored(double[] sample, List<Range> ranges, Estimator estimator, Budget budget) {
        return of(sample, List.of(), ranges, estimator, true, budget);
    }

    private static Optional<GevFit> of(
            double[] sample,
            List<Predictor> predictors,
            List<Range> ranges,
            Estimator estimator,
            boolean thorough,
            Budget budget) {
        int[] order = Order.of(sample);
        double[] sorted = Order.pick(sample, order);
        Units units = Units.of(sorted).withSlopes(predictors);
        List<Predictor> scaled = units.standardise(Predictor.pick(predictors, order));
        List<Range> censored =
                ranges.stream().map(range -> range.map(units::standardise)).toList();
        return of(estimator, units, units.standardise(sorted), scaled, censored, order, thorough, budget);
    }

    private static Optional<GevFit> of(
            Estimator estimator,
            Units units,
            double[] values,
            List<Predictor> scaled,
            List<Range> ranges,
            int[] order,
            boolean thorough,
            Budget budget) {
        GevFitter fitter = new GevFitter(estimator, values.length, scaled, ranges);
        System.arraycopy(values, 0, fitter.likelihood().values(), 0, values.length);
        boolean found = !estimator.usesLikelihood()
                ? fitter.fitLMoments()
                : thorough ? fitter.search(budget) : fitter.climbOrSearch(budget);
        double scale = units.restore(Objective.LOG_SCALE, fitter.point()[Objective.LOG_SCALE]);
        if (!found || !(scale > 0 && Double.isFinite(scale))) {
            return Optional.empty();
        }
        Optimum optimum = estimator.usesLikelihood()
                ? Optimum.at(fitter.likelihood(), fitter.point(), fitter.free(), units)
                : null;
        return Optional.of(new GevFit(estimator, units, values, scaled, order, fitter.point(), optimum));
    }

    /** The same sample by plain maximum likelihood, or by L-moments where that has no answer and there is no predictor. */
    public Optional<GevFit> withoutPrior(Budget budget) {
        Estimator plain = new Estimator(Estimator.Method.MLE, estimator.shape());
        return of(plain, units, values, predictors, List.of(), order, true, budget)
                .or(() -> predictors.isEmpty()
                        ? of(estimator.byLMoments(), units, values, predictors, List.of(), order, true, budget)
                        : Optional.empty());
    }

    public int size() {
        return values.length;
    }

    public double parameter(int slot) {
        return units.restore(slot, point[slot]);
    }

    /** The distribution at the predictors' reference. */
    public Gev distribution() {
        return new Gev(parameter(Objective.LOCATION), parameter(Objective.LOG_SCALE), parameter(Objective.SHAPE));
    }

    /** The parameters at the predictors' reference. */
    public Parameters parameters() {
        return new Parameters(
                parameter(Objective.LOCATION), parameter(Objective.LOG_SCALE), parameter(Objective.SHAPE));
    }

    /** The sample in the data's units, moved to the reference, in rising order. */
    public double[] atReference() {
        return IntStream.range(0, size())
                .mapToDouble(i -> units.level(Predictor.atReference(predictors, point, i, values[i])))
                .sorted()
                .toArray();
    }

    /** Without any prior; −∞ if the fit's range leaves out a value. */
    public double logLikelihood() {
        if (!estimator.family().equals(Gev.FAMILY)) {
            return estimator.family().of(parameters()).logLikelihood(atReference());
        }
        return Likelihood.ofMaxima(values, predictors, false)
                        .with(optimum == null ? List.of() : optimum.likelihood().ranges())
                        .evaluate(point, new double[point.length], new double[point.length * point.length])
                - size() * Math.log(units.spread());
    }

    /** A fitter for samples like this one, but of at most {@code limit} values, spread evenly over the first predictor. */
    public GevFitter fitter(int limit) {
        int count = Math.min(limit, size());
        int[] rising =
                predictors.isEmpty() ? new int[0] : Order.of(predictors.get(0).values());
        return new GevFitter(estimator, count, Predictor.pick(predictors, Predictor.evenRows(rising, count)));
    }
}

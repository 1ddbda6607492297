package dev.tailwater.stats.peaks;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.distribution.Gpd;
import dev.tailwater.stats.fit.Estimator;
import dev.tailwater.stats.fit.Likelihood;
import dev.tailwater.stats.fit.Newton;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.stats.fit.Optimum;
import dev.tailwater.stats.fit.Parameter;
import dev.tailwater.stats.fit.Predictor;
import dev.tailwater.stats.fit.Units;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A GPD whose log scale is linear in covariates, fitted by maximum likelihood. Its threshold and rate are constant.
 *
 * @param covariates from a row of the record to each one's distance from its reference; NaN where it is not known
 * @param optimum with the location held at the threshold
 */
public record ScaledGpd(Exceedances peaks, List<IntToDoubleFunction> covariates, Optimum optimum) {
    private static final double[] SHAPES = {0, -0.4, -0.7, 0.4, 1};

    /** Starts from the fit without covariates, and from a ladder of shapes. Empty if the likelihood has no peak. */
    public static Optional<ScaledGpd> of(
            Exceedances peaks, GpdFit flat, List<IntToDoubleFunction> covariates, Budget budget) {
        double threshold = peaks.threshold();
        List<Predictor> predictors = covariates.stream()
                .map(covariate -> new Predictor(
                        Parameter.PROPORTIONAL,
                        Arrays.stream(peaks.rows()).mapToDouble(covariate).toArray(),
                        threshold))
                .toList();
        Units units = new Units(threshold, flat.distribution().scale()).withSlopes(predictors);
        double[] values =
                Arrays.stream(peaks.excesses()).map(y -> y / units.spread()).toArray();
        Likelihood likelihood = Likelihood.ofExcesses(values, peaks.size()).predictedBy(units.standardise(predictors));
        int free = flat.estimator().free(likelihood.slots()) & ~(1 << Objective.LOCATION);
        int scales = free & ~(1 << Objective.SHAPE);
        Newton newton = new Newton(likelihood.slots());
        DoubleStream ladder = flat.estimator().fitsShape() ? DoubleStream.of(SHAPES) : DoubleStream.empty();
        double[] shapes = DoubleStream.concat(
                        DoubleStream.of(flat.distribution().shape()), ladder)
                .toArray();
        Optimum best = null;
        for (double shape : shapes) {
            budget.checkTime();
            double[] point = Objective.standard(shape, likelihood.slots());
            if (newton.maximise(likelihood, point, scales, Newton.FOR_RESAMPLES) == Newton.Outcome.PEAK
                    && newton.maximise(likelihood, point, free, Newton.EXACT * peaks.size()) == Newton.Outcome.PEAK
                    && (best == null || newton.value() > best.value() + 1e-9)) {
                best = Optimum.at(likelihood, point, free, units);
            }
        }
        return Optional.ofNullable(best).map(optimum -> new ScaledGpd(peaks, covariates, optimum));
    }

    /** The same fit with each covariate's reference moved by an offset. */
    public ScaledGpd moved(double[] offsets) {
        return new ScaledGpd(
                peaks,
                IntStream.range(0, offsets.length)
                        .<IntToDoubleFunction>mapToObj(
                                k -> row -> covariates.get(k).applyAsDouble(row) - offsets[k])
                        .toList(),
                optimum.moved(offsets));
    }

    /** That of the excesses alone, without their count. */
    public double logLikelihood() {
        return optimum.value() + peaks.size() * (1 - Math.log(optimum.units().spread()));
    }

    /** The fit at the reference, with each excess moved there. */
    public GpdFit atReference(Estimator estimator) {
        Likelihood sample = optimum.likelihood();
        return new GpdFit(
                estimator,
                new Gpd(peaks.threshold(), optimum.parameter(Objective.LOG_SCALE), optimum.shape()),
                IntStream.range(0, peaks.size())
                        .mapToDouble(i -> optimum.units().spread()
                                * Predictor.atReference(sample.predictors(), optimum.point(), i, sample.values()[i]))
                        .sorted()
                        .toArray());
    }

    /** With the location free, which makes the rate a parameter too. */
    Optimum withRate() {
        int free = optimum.free() | 1 << Objective.LOCATION;
        return Optimum.at(optimum.likelihood().shared(), optimum.point(), free, optimum.units());
    }
}

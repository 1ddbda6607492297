package dev.tailwater.stats.maxima;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Draws;
import dev.tailwater.stats.Elementary;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.distribution.Distribution;
import dev.tailwater.stats.distribution.Family;
import dev.tailwater.stats.distribution.Gev;
import dev.tailwater.stats.distribution.Parameters;
import dev.tailwater.stats.distribution.Shape;
import dev.tailwater.stats.fit.Likelihood;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.stats.fit.Predictor;
import dev.tailwater.stats.uncertainty.NullDistribution;
import dev.tailwater.stats.uncertainty.Replicates;
import dev.tailwater.stats.uncertainty.Significance;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** The Kolmogorov-Smirnov test of a fit to maxima, with a p-value from simulated samples that are each fitted in turn. */
public final class KolmogorovSmirnov {
    /** Other families than the GEV are slower to simulate. At this length the statistic's distribution has nearly settled. */
    private static final int LONGEST_OTHER = 1000;

    private KolmogorovSmirnov() {}

    public static Significance of(GevFit fit, Replicates replicates, Budget budget) {
        Family family = fit.estimator().family();
        double observed = distance(family, fit.values(), fit.predictors(), fit.point(), new double[fit.size()]);
        if (Double.isNaN(observed)) {
            return Significance.NONE;
        }
        double[] truth = Predictor.truth(fit.predictors(), fit.point(), fit.point()[Objective.SHAPE]);
        int size = Math.min(fit.size(), family.equals(Gev.FAMILY) ? NullDistribution.LONGEST_SAMPLE : LONGEST_OTHER);
        double least = Math.sqrt((double) fit.size() / size) * observed;
        Band band = family.equals(Gev.FAMILY) && fit.predictors().isEmpty() ? Band.of(size, least) : null;
        Supplier<IntToDoubleFunction> workers = () -> {
            GevFitter fitter = fit.fitter(size);
            Likelihood sample = fitter.likelihood();
            double[] scratch = new double[size];
            return i -> {
                fitter.simulate(truth, new Draws(replicates.seed(), Draws.Purpose.TEST, i));
                return !fitter.refit(truth)
                        ? Double.NaN
                        : band != null
                                ? band.side(sample.values(), fitter.point())
                                : Math.signum(
                                        distance(family, sample.values(), sample.predictors(), fitter.point(), scratch)
                                                - least);
            };
        };
        double[] beyond = replicates.run(workers, KolmogorovSmirnov::isClear, budget);
        return new Significance(observed, NullDistribution.of(beyond).pValue(0));
    }

    /** Whether a p-value at the level of significance would give a count so far from its own under once in 100 times. */
    private static boolean isClear(double[] sides) {
        int within = Order.countBelow(sides, 0);
        int beyond = sides.length - within;
        double level = Significance.LEVEL;
        return (beyond > 0 && RegularizedBeta.value(level, beyond, within + 1) < 0.01)
                || (within > 0 && RegularizedBeta.value(1 - level, within, beyond + 1) < 0.01);
    }

    /** The Gumbel variates between which each value of a sorted sample is nearer to its fit than some distance. */
    private record Band(double[] low, double[] high) {
        static Band of(int size, double distance) {
            return new Band(
                    IntStream.range(0, size)
                            .mapToDouble(i -> variate((i + 1.0) / size - distance))
                            .toArray(),
                    IntStream.range(0, size)
                            .mapToDouble(i -> variate((double) i / size + distance))
                            .toArray());
        }

        private static double variate(double probability) {
            return -Elementary.log(-Elementary.log(Math.max(0, Math.min(1, probability))));
        }

        /** 1 if a value lies outside the band and −1 if none does; NaN if one is out of the fit's range. */
        double side(double[] sorted, double[] point) {
            double precision = Elementary.exp(-point[Objective.LOG_SCALE]);
            double location = point[Objective.LOCATION];
            double shape = point[Objective.SHAPE];
            if (!Double.isFinite(
                    Shape.reduce(shape, (sorted[shape > 0 ? 0 : sorted.length - 1] - location) * precision))) {
                return Double.NaN;
            }
            for (int i = 0; i < sorted.length; i++) {
                double variate = Shape.reduce(shape, (sorted[i] - location) * precision);
                if (variate <= low[i] || variate >= high[i]) {
                    return 1;
                }
            }
            return -1;
        }
    }

    /** The largest gap between the fitted and the empirical distribution; NaN if a value is out of range. */
    private static double distance(
            Family family, double[] values, List<Predictor> predictors, double[] point, double[] scratch) {
        double[] sorted = values;
        if (!predictors.isEmpty()) {
            Arrays.setAll(scratch, i -> Predictor.atReference(predictors, point, i, values[i]));
            Arrays.sort(scratch);
            sorted = scratch;
        }
        double precision = Elementary.exp(-point[Objective.LOG_SCALE]);
        double shape = point[Objective.SHAPE];
        Distribution other = family.equals(Gev.FAMILY) ? null : family.of(new Parameters(0, 1, shape));
        int size = sorted.length;
        double largest = 0;
        for (int i = 0; i < size; i++) {
            double z = (sorted[i] - point[Objective.LOCATION]) * precision;
            double probability = other == null ? ofGev(shape, z) : other.cumulativeProbability(z);
            if (other == null
                    ? Double.isNaN(probability)
                    : (probability == 0 || probability == 1) && Double.isInfinite(other.logDensity(z))) {
                return Double.NaN;
            }
            double gap = Math.abs(size * probability - i - 0.5);
            largest = gap > largest ? gap : largest;
        }
        return (largest + 0.5) / size;
    }

    /** The distribution function, without the slower exponentials of {@link Gev}'s. NaN out of range. */
    private static double ofGev(double shape, double z) {
        double variate = Shape.reduce(shape, z);
        return Double.isFinite(variate) ? Elementary.exp(-Elementary.exp(-variate)) : Double.NaN;
    }
}

package dev.tailwater.stats.maxima;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Draws;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.fit.Likelihood;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.stats.fit.Optimum;
import dev.tailwater.stats.fit.Parameter;
import dev.tailwater.stats.fit.Predictor;
import dev.tailwater.stats.uncertainty.Bootstrap;
import dev.tailwater.stats.uncertainty.Fit;
import dev.tailwater.stats.uncertainty.Groups;
import dev.tailwater.stats.uncertainty.Intervals;
import dev.tailwater.stats.uncertainty.LikelihoodIntervals;
import dev.tailwater.stats.uncertainty.MomentMatching;
import dev.tailwater.stats.uncertainty.Resampling;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The intervals of a GEV fit.
 *
 * @param years the year of each value of the sample as it was given
 */
public record GevBootstrap(GevFit fit, double blocksPerYear, int[] years) implements Fit {
    /** Makes the estimate of one replicate, or null if it has none. An instance serves one thread. */
    interface Refit {
        double @Nullable [] estimate(Draws draws);
    }

    private double[] variates(double[] periods) {
        return Arrays.stream(periods)
                .map(period -> fit.estimator().family().variate().exceeded(1 / (period * blocksPerYear)))
                .toArray();
    }

    @Override
    public Optional<LevelLikelihood> likelihood(double[] periods) {
        return Optional.ofNullable(fit.optimum()).map(optimum -> new LevelLikelihood(optimum, variates(periods)));
    }

    @Override
    public List<Intervals> bootstrap(double[] periods, Resampling resampling, Budget budget) {
        Optimum optimum = fit.optimum();
        if (resampling.scheme() != Resampling.Scheme.CALIBRATED
                || optimum == null
                || !fit.estimator().hasPrior()) {
            return simulated(periods, resampling, budget);
        }
        Intervals own = LikelihoodIntervals.profile(
                optimum,
                variates(periods),
                resampling.withParameters() ? fitted() : List.of(),
                resampling.confidence(),
                budget);
        // No interval that leans on the prior holds when the true shape is far from its mean.
        GevBootstrap plain = new GevBootstrap(fit.withoutPrior(budget).orElse(fit), blocksPerYear, years);
        return List.of(own.hull(plain.simulated(periods, resampling, budget).get(0)));
    }

    private List<Parameter> fitted() {
        return Parameter.inSlots(fit.estimator().free(fit.point().length));
    }

    private List<Intervals> simulated(double[] periods, Resampling resampling, Budget budget) {
        boolean calibrated = resampling.scheme() == Resampling.Scheme.CALIBRATED;
        double[] variates = variates(periods);
        List<Parameter> fitted = fitted();
        Optimum optimum = fit.optimum();
        if (calibrated && optimum != null) {
            List<Parameter> wanted = resampling.withParameters() ? fitted : List.of();
            return List.of(
                    LikelihoodIntervals.calibrated(optimum, variates, wanted, this::simulator, resampling, budget));
        }
        if (resampling.scheme() == Resampling.Scheme.YEARS
                && Arrays.stream(years).distinct().count() < Groups.FEWEST) {
            return List.of(Intervals.none(variates.length));
        }
        return new Bootstrap(1, variates.length, fitted)
                .percentiles(() -> replicator(resampling.scheme(), variates, fitted), resampling, budget);
    }

    private Bootstrap.Replicator replicator(Resampling.Scheme scheme, double[] variates, List<Parameter> fitted) {
        Refit refit = switch (scheme) {
            case RESAMPLE -> resampling(fit, IntStream.range(0, fit.size()).toArray());
            case YEARS -> resampling(fit, Order.pick(Groups.numbered(years), fit.order()));
            case PARAMETRIC -> parametric();
            case CALIBRATED -> matching();
        };
        int[] slots = fitted.stream().mapToInt(Parameter::slot).toArray();
        return (draws, row) -> {
            double[] point = refit.estimate(draws);
            if (point != null) {
                for (int k = 0; k < slots.length; k++) {
                    row[variates.length + k] = fit.units().restore(slots[k], point[slots[k]]);
                }
                for (int k = 0; k < variates.length; k++) {
                    row[k] = row[variates.length]
                            + row[variates.length + 1]
                                    * fit.estimator().family().simulated(point[Objective.SHAPE], variates[k]);
                }
            }
        };
    }

    /** Draws whole groups. The likelihood takes each distinct value once, weighted by how often it was drawn. */
    static Refit resampling(GevFit fit, int[] groups) {
        GevFitter fitter = fit.fitter(Integer.MAX_VALUE);
        Likelihood resample = fitter.likelihood();
        double[] values = resample.values();
        double[] weights = resample.weights();
        List<Predictor> predictors = resample.predictors();
        double[] source = fit.values();
        int[] counts = new int[Arrays.stream(groups).max().orElse(0) + 1];
        if (!fit.estimator().usesLikelihood()) {
            return expanding(fit, groups, counts);
        }
        return draws -> {
            draws.multiplicities(counts, counts.length);
            int size = 0;
            for (int i = 0; i < source.length; i++) {
                int count = counts[groups[i]];
                if (predictors.isEmpty() && size > 0 && source[i] == values[size - 1]) {
                    weights[size - 1] += count;
                } else {
                    values[size] = source[i];
                    weights[size] = count;
                    for (int k = 0; k < predictors.size(); k++) {
                        predictors.get(k).values()[size] =
                                fit.predictors().get(k).values()[i];
                    }
                    size += Math.min(1, count);
                }
            }
            resample.resize(size);
            return size >= 3 && fitter.refit(fit.point()) ? fitter.point() : null;
        };
    }

    /** L-moments go by rank, so each value is written out as often as it was drawn. */
    private static Refit expanding(GevFit fit, int[] groups, int[] counts) {
        GevFitter fitter = new GevFitter(fit.estimator(), Groups.mostDrawn(groups, counts.length), List.of());
        double[] values = fitter.likelihood().values();
        return draws -> {
            draws.multiplicities(counts, counts.length);
            int size = Groups.expand(fit.values(), groups, counts, values);
            fitter.likelihood().resize(size);
            return size >= 3 && values[0] < values[size - 1] && fitter.refit(fit.point()) ? fitter.point() : null;
        };
    }

    private Refit parametric() {
        GevFitter fitter = fit.fitter(Integer.MAX_VALUE);
        return draws -> {
            fitter.simulate(fit.point(), draws);
            return fitter.refit(fit.point()) ? fitter.point() : null;
        };
    }

    private Refit matching() {
        MomentMatching matching = new MomentMatching(fit.values(), fit.estimator());
        double[] point = new double[Objective.SLOPES];
        return draws -> matching.maxima(draws, point) ? point : null;
    }

    private LikelihoodIntervals.Simulator simulator() {
        GevFitter fitter = fit.fitter(LikelihoodIntervals.LONGEST_SAMPLE);
        return new LikelihoodIntervals.Simulator(fitter.likelihood(), (truth, draws, point) -> {
            fitter.simulate(truth, draws);
            boolean fitted = fitter.refit(truth);
            System.arraycopy(fitter.point(), 0, point, 0, point.length);
            return fitted;
        });
    }
}

package dev.tailwater.stats.peaks;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Draws;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.distribution.Gpd;
import dev.tailwater.stats.distribution.Recurrence;
import dev.tailwater.stats.distribution.Shape;
import dev.tailwater.stats.fit.Likelihood;
import dev.tailwater.stats.fit.Newton;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.stats.fit.Parameter;
import dev.tailwater.stats.fit.Predictor;
import dev.tailwater.stats.fit.Units;
import dev.tailwater.stats.uncertainty.Bootstrap;
import dev.tailwater.stats.uncertainty.Fit;
import dev.tailwater.stats.uncertainty.Intervals;
import dev.tailwater.stats.uncertainty.LikelihoodIntervals;
import dev.tailwater.stats.uncertainty.Resampling;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The intervals of a {@link ScaledGpd}, by the schemes of the fit without covariates. A resample chooses its threshold
 * without them, as the record did, and keeps each peak's own.
 */
public record ScaledBootstrap(ScaledGpd fit, PotBootstrap flat) implements Fit {
    @Override
    public Optional<LevelLikelihood> likelihood(double[] periods) {
        return Optional.of(new LevelLikelihood(fit.withRate(), flat.variates(periods)));
    }

    @Override
    public List<Intervals> bootstrap(double[] periods, Resampling resampling, Budget budget) {
        return List.of(intervals(periods, resampling, budget));
    }

    private Intervals intervals(double[] periods, Resampling resampling, Budget budget) {
        Resampling.Scheme scheme = resampling.scheme();
        if (scheme == Resampling.Scheme.YEARS && !flat.hasYears()) {
            return Intervals.none(periods.length);
        }
        if (scheme != Resampling.Scheme.CALIBRATED) {
            return percentiles(periods, resampling, budget);
        }
        Intervals given = calibrated(periods, resampling, budget);
        return flat.choosesAgain(scheme)
                ? given.hull(percentiles(periods, resampling, budget))
                        .raisedTo(calibrated(periods, resampling.leavingOut(PotBootstrap.STRICTER_TAIL), budget))
                : given;
    }

    private Intervals calibrated(double[] periods, Resampling resampling, Budget budget) {
        return flat.calibrated(fit.withRate(), fit.optimum(), this::simulator, periods, resampling, budget);
    }

    private LikelihoodIntervals.Simulator simulator(boolean withRate) {
        int expected = Math.min(fit.peaks().size(), LikelihoodIntervals.LONGEST_SAMPLE);
        Refitter refitter = new Refitter(fit, expected, PotBootstrap.roomFor(expected));
        return new LikelihoodIntervals.Simulator(refitter.likelihood, (truth, draws, point) -> {
            if (!refitter.simulate(truth, withRate ? draws.poisson(expected) : expected, draws, point)) {
                return false;
            }
            // The point-process parameters that give this GPD and this count.
            double logRate = Math.log((double) refitter.likelihood.size() / expected);
            point[Objective.LOCATION] =
                    Math.exp(point[Objective.LOG_SCALE]) * Shape.expand(point[Objective.SHAPE], logRate);
            point[Objective.LOG_SCALE] += point[Objective.SHAPE] * logRate;
            return true;
        });
    }

    private Intervals percentiles(double[] periods, Resampling resampling, Budget budget) {
        List<Parameter> fitted = Parameter.inSlots(fit.optimum().free());
        List<Parameter> all = Stream.concat(Stream.of(Parameter.THRESHOLD, Parameter.RATE), fitted.stream())
                .toList();
        Resampling.Scheme scheme = resampling.scheme();
        boolean simulates =
                scheme == Resampling.Scheme.PARAMETRIC || (scheme == Resampling.Scheme.CALIBRATED && flat.leansLow());
        Units units = fit.optimum().units();
        Supplier<Bootstrap.Replicator> replicators = () -> {
            Refitter refitter = new Refitter(fit, fit.peaks().size(), flat.roomForAny());
            PeakResampler resampler = scheme == Resampling.Scheme.PARAMETRIC
                    ? null
                    : new PeakResampler(flat.scan(), flat.grouping(scheme), flat.years());
            return (draws, row) -> {
                double[] point = fit.optimum().point().clone();
                PeakResampler.Drawn drawn =
                        resampler == null ? null : resampler.draw(draws).orElse(null);
                if (resampler != null && (drawn == null || !refitter.refit(drawn, point))) {
                    return;
                }
                double threshold =
                        drawn == null ? fit.peaks().threshold() : drawn.peaks().threshold();
                double rate = drawn == null ? fit.peaks().size() / flat.years() : drawn.rate();
                if (simulates) {
                    int size = draws.poisson(rate * flat.years());
                    if (!refitter.simulate(point.clone(), size, draws, point)) {
                        return;
                    }
                    rate = size / flat.years();
                }
                double scale = units.restore(Objective.LOG_SCALE, point[Objective.LOG_SCALE]);
                Recurrence model = new Recurrence.Poisson(new Gpd(threshold, scale, point[Objective.SHAPE]), rate);
                for (int k = 0; k < periods.length; k++) {
                    row[k] = model.level(periods[k]);
                }
                row[periods.length] = threshold;
                row[periods.length + 1] = rate;
                for (int k = 0; k < fitted.size(); k++) {
                    int slot = fitted.get(k).slot();
                    row[periods.length + 2 + k] = units.restore(slot, point[slot]);
                }
            };
        };
        return new Bootstrap(1, periods.length, all)
                .percentiles(replicators, resampling, budget)
                .get(0)
                .unless(!flat.choosesAgain(scheme), Parameter.THRESHOLD);
    }

    /** Fits resampled or simulated peaks, in the fit's own units. An instance serves one thread. */
    private static final class Refitter {
        private final ScaledGpd fit;
        private final List<Predictor> observed;
        private final int[] rising;
        private final Likelihood likelihood;
        private final Newton newton;

        Refitter(ScaledGpd fit, int expected, int room) {
            this.fit = fit;
            this.observed = fit.optimum().likelihood().predictors();
            this.rising = Order.of(observed.get(0).values());
            this.likelihood = Likelihood.ofExcesses(new double[room], expected)
                    .predictedBy(observed.stream()
                            .map(predictor -> predictor.with(new double[room]))
                            .toList());
            this.newton = new Newton(likelihood.slots());
        }

        /** Whatever their count, the simulated peaks have the covariates of the observed ones. */
        boolean simulate(double[] truth, int count, Draws draws, double[] point) {
            double[] values = likelihood.values();
            int size = Math.min(count, values.length);
            GpdFit.simulate(truth[Objective.SHAPE], draws, values, size);
            draws.shuffle(values, size);
            int[] rows = Predictor.evenRows(rising, size);
            for (int i = 0; i < size; i++) {
                values[i] *= Math.exp(
                        truth[Objective.LOG_SCALE] + Predictor.shift(observed, Objective.LOG_SCALE, truth, rows[i]));
                likelihood.weights()[i] = 1;
                for (int k = 0; k < observed.size(); k++) {
                    likelihood.predictors().get(k).values()[i] = observed.get(k).values()[rows[i]];
                }
            }
            System.arraycopy(truth, 0, point, 0, point.length);
            return maximise(size, point);
        }

        /** A peak of a lower threshold whose covariates are not known counts for the rate alone. */
        boolean refit(PeakResampler.Drawn drawn, double[] point) {
            Units units = fit.optimum().units();
            int size = 0;
            for (int i = 0; i < drawn.peaks().size(); i++) {
                boolean known = true;
                for (int k = 0; k < observed.size(); k++) {
                    double value =
                            fit.covariates().get(k).applyAsDouble(drawn.peaks().rows()[i]) * units.slopes()[k];
                    likelihood.predictors().get(k).values()[size] = value;
                    known &= !Double.isNaN(value);
                }
                likelihood.values()[size] = drawn.peaks().excesses()[i] / units.spread();
                likelihood.weights()[size] = drawn.times().applyAsInt(i);
                size += known && likelihood.weights()[size] > 0 ? 1 : 0;
            }
            return maximise(size, point);
        }

        private boolean maximise(int size, double[] point) {
            likelihood.resize(size);
            return size >= point.length
                    && newton.maximise(likelihood, point, fit.optimum().free(), Newton.FOR_RESAMPLES)
                            == Newton.Outcome.PEAK;
        }
    }
}

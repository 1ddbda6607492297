package dev.tailwater.stats.peaks;

import static java.util.Objects.requireNonNull;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Draws;
import dev.tailwater.stats.Roots;
import dev.tailwater.stats.distribution.Gpd;
import dev.tailwater.stats.distribution.Recurrence;
import dev.tailwater.stats.distribution.Shape;
import dev.tailwater.stats.fit.Likelihood;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.stats.fit.Optimum;
import dev.tailwater.stats.fit.Parameter;
import dev.tailwater.stats.uncertainty.Bootstrap;
import dev.tailwater.stats.uncertainty.Fit;
import dev.tailwater.stats.uncertainty.Groups;
import dev.tailwater.stats.uncertainty.Intervals;
import dev.tailwater.stats.uncertainty.LikelihoodIntervals;
import dev.tailwater.stats.uncertainty.LikelihoodIntervals.Simulator;
import dev.tailwater.stats.uncertainty.Limits;
import dev.tailwater.stats.uncertainty.MomentMatching;
import dev.tailwater.stats.uncertainty.Resampling;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;

/**
 * Bootstrap intervals for peaks over a threshold. Every scheme includes the uncertainty of the rate.
 *
 * @param scan the candidates that the threshold was chosen from; a single one if it was given
 * @param fit the fit at the chosen threshold
 * @param years the time that the peaks were observed in
 * @param calendar the record's years, if it has them; the scheme of that name needs them
 */
public record PotBootstrap(
        ThresholdScan scan,
        GpdFit fit,
        double years,
        @Nullable Grouping calendar) implements Fit {
    /** Every rule can settle below the true threshold, where the tail looks lighter than it is, and no resample of the record shows that. So the limit on the extreme side leaves out only this share of its nominal tail. */
    static final double STRICTER_TAIL = 1.0 / 3;

    /** EQD and ForwardStop settle lowest, so their limit also holds that of the candidate with this share of the peaks. */
    private static final double HIGHER_SHARE = 0.75;

    /**
     * The units that are resampled.
     *
     * @param groupOfRow from a peak's row in the record to its unit
     * @param durations how long each unit was observed; null if the units are single peaks, whose count is Poisson
     */
    public record Grouping(int count, IntUnaryOperator groupOfRow, double @Nullable [] durations) {}

    /** Makes the model of one replicate. An instance serves one thread. */
    private interface Refit {
        Optional<Recurrence.Poisson> estimate(Draws draws);
    }

    /** Whether a scheme makes the choice of threshold again in each resample. */
    public boolean choosesAgain(Resampling.Scheme scheme) {
        return scheme != Resampling.Scheme.PARAMETRIC && scan.fitted().size() > 1;
    }

    @Override
    public Optional<LevelLikelihood> likelihood(double[] periods) {
        return fit.estimator().usesLikelihood()
                ? Optional.of(new LevelLikelihood(fit.optimum(true), variates(periods)))
                : Optional.empty();
    }

    @Override
    public List<Intervals> bootstrap(double[] periods, Resampling resampling, Budget budget) {
        return List.of(intervals(periods, resampling, budget));
    }

    /** The calibrated scheme is that of the chosen threshold, widened to hold the percentile interval of resamples that each choose their own. */
    private Intervals intervals(double[] periods, Resampling resampling, Budget budget) {
        Resampling.Scheme scheme = resampling.scheme();
        if (scheme == Resampling.Scheme.PARAMETRIC) {
            return percentiles(periods, this::parametric, resampling, budget);
        }
        if (scheme == Resampling.Scheme.YEARS && !hasYears()) {
            return Intervals.none(periods.length);
        }
        Grouping grouping = grouping(scheme);
        Supplier<Refit> resampled = () -> new PeakResampler(scan, grouping, years)::next;
        if (scheme != Resampling.Scheme.CALIBRATED) {
            return percentiles(periods, resampled, resampling, budget);
        }
        Intervals given = atThreshold(periods, resampling, budget);
        if (!choosesAgain(scheme)) {
            return scan.rules().rounding().isCoarse()
                    ? raise(given, fit, periods, resampling.leavingOut(1), budget)
                    : given;
        }
        Supplier<Refit> chosen = leansLow() ? () -> doubled(resampled.get()) : resampled;
        Resampling stricter = resampling.leavingOut(STRICTER_TAIL);
        Intervals raised =
                raise(given.hull(percentiles(periods, chosen, resampling, budget)), fit, periods, stricter, budget);
        return scan.firstKeepingAtMost(HIGHER_SHARE * fit.size())
                .filter(higher -> leansLow())
                .map(higher -> raise(raised, higher, periods, stricter, budget))
                .orElse(raised);
    }

    /** Raises the levels' upper limits to those of a candidate's fit. */
    private Intervals raise(
            Intervals intervals, GpdFit candidate, double[] periods, Resampling resampling, Budget budget) {
        PotBootstrap unrounded = new PotBootstrap(scan, scan.rules().rounding().spread(candidate), years, calendar);
        return intervals.raisedTo(unrounded.atThreshold(periods, resampling, budget));
    }

    boolean leansLow() {
        return scan.rules().selection() != Selection.HIGHEST_P;
    }

    boolean hasYears() {
        return calendar != null && calendar.count() >= Groups.FEWEST;
    }

    Grouping grouping(Resampling.Scheme scheme) {
        return scheme == Resampling.Scheme.RESAMPLE || !hasYears() ? singlePeaks() : requireNonNull(calendar);
    }

    private Intervals atThreshold(double[] periods, Resampling resampling, Budget budget) {
        return fit.estimator().usesLikelihood()
                ? calibrated(fit.optimum(true), fit.optimum(false), this::simulator, periods, resampling, budget)
                : percentiles(periods, this::matching, resampling, budget);
    }

    double[] variates(double[] periods) {
        return Arrays.stream(periods)
                .map(new Recurrence.Poisson(fit.distribution(), fit.size() / years)::variate)
                .toArray();
    }

    private Grouping singlePeaks() {
        int[] rows = scan.rows().stream()
                .flatMapToInt(row -> Arrays.stream(row.peaks().rows()))
                .sorted()
                .distinct()
                .toArray();
        return new Grouping(rows.length, row -> Arrays.binarySearch(rows, row), null);
    }

    private Intervals percentiles(double[] periods, Supplier<Refit> refits, Resampling resampling, Budget budget) {
        int count = periods.length;
        Supplier<Bootstrap.Replicator> replicators = () -> {
            Refit refit = refits.get();
            return (draws, row) -> refit.estimate(draws).ifPresent(model -> {
                for (int k = 0; k < count; k++) {
                    row[k] = model.level(periods[k]);
                }
                row[count] = model.distribution().threshold();
                row[count + 1] = model.distribution().scale();
                row[count + 2] = model.distribution().shape();
                row[count + 3] = model.drawsPerYear();
            });
        };
        return new Bootstrap(1, count, List.of(Parameter.THRESHOLD, Parameter.SCALE, Parameter.SHAPE, Parameter.RATE))
                .percentiles(replicators, resampling, budget)
                .get(0)
                .unless(!choosesAgain(resampling.scheme()), Parameter.THRESHOLD)
                .unless(!fit.estimator().fitsShape(), Parameter.SHAPE);
    }

    static int roomFor(int expected) {
        return expected + 10 * (int) Math.sqrt(expected) + 10;
    }

    /** Room for a sample that is simulated from a resample at any threshold. */
    int roomForAny() {
        int most =
                scan.rows().stream().mapToInt(row -> row.peaks().size()).max().orElse(0);
        return 2 * roomFor(most);
    }

    private Refit parametric() {
        return doubled(draws -> Optional.of(new Recurrence.Poisson(fit.distribution(), fit.size() / years)));
    }

    /**
     * Simulates a record from each model of {@code outer}, and fits that. On top of resampling this is the double
     * bootstrap of EQD's authors. EQD and ForwardStop lean to low thresholds, and a single bootstrap does not cover their bias.
     */
    private Refit doubled(Refit outer) {
        GpdFitter fitter = new GpdFitter(fit.estimator());
        double[] sample = new double[roomForAny()];
        return draws -> outer.estimate(draws).flatMap(model -> {
            Gpd truth = model.distribution();
            int size = Math.min(sample.length, draws.poisson(model.drawsPerYear() * years));
            GpdFit.simulate(truth.shape(), draws, sample, size);
            return fitter.refit(sample, size)
                    ? Optional.of(new Recurrence.Poisson(
                            new Gpd(truth.threshold(), truth.scale() * fitter.scale(), fitter.shape()), size / years))
                    : Optional.empty();
        });
    }

    private Refit matching() {
        MomentMatching matching = new MomentMatching(fit.excesses(), fit.estimator());
        return draws -> matching.gpd(draws, fit.distribution().threshold())
                .map(gpd -> new Recurrence.Poisson(gpd, draws.gamma(fit.size() + 0.5) / years));
    }

    /**
     * Calibrates the levels with the rate free, and the GPD's parameters with it held.
     *
     * @param simulators given whether the count of peaks varies
     */
    Intervals calibrated(
            Optimum withRate,
            Optimum held,
            Function<Boolean, Simulator> simulators,
            double[] periods,
            Resampling resampling,
            Budget budget) {
        Intervals levels = LikelihoodIntervals.calibrated(
                withRate, variates(periods), List.of(), () -> simulators.apply(true), resampling, budget);
        if (!resampling.withParameters()) {
            return levels;
        }
        Intervals ofGpd = LikelihoodIntervals.calibrated(
                held, new double[0], Parameter.inSlots(held.free()), () -> simulators.apply(false), resampling, budget);
        Map<Parameter, Limits> parameters = new LinkedHashMap<>(ofGpd.parameters());
        double tail = (1 - resampling.confidence()) / 2;
        parameters.put(Parameter.RATE, new Limits(tail, 1 - tail).map(this::rateQuantile));
        return new Intervals(levels.levels(), parameters, levels.failed());
    }

    /** A quantile of the rate under Jeffreys' prior, which gives the best-centred interval for a Poisson count. */
    private double rateQuantile(double probability) {
        double count = fit.size() + 0.5;
        double logRatio = Roots.ofRising(
                log -> Gamma.regularizedGammaP(count, count * Math.exp(log)) - probability, 0, -20, 20, 1e-10);
        return count * Math.exp(logRatio) / years;
    }

    private Simulator simulator(boolean withRate) {
        int expected = Math.min(fit.size(), LikelihoodIntervals.LONGEST_SAMPLE);
        Likelihood likelihood = Likelihood.ofExcesses(new double[roomFor(expected)], expected);
        GpdFitter fitter = new GpdFitter(fit.estimator());

        return new Simulator(likelihood, (truth, draws, point) -> {
            double[] sample = likelihood.values();
            int size = withRate ? Math.min(sample.length, draws.poisson(expected)) : expected;
            GpdFit.simulate(truth[Objective.SHAPE], draws, sample, size);
            likelihood.resize(size);
            if (!fitter.refit(sample, size)) {
                return false;
            }
            // The point-process parameters that give this GPD and this count.
            double logRate = Math.log((double) size / expected);
            point[Objective.LOCATION] = fitter.scale() * Shape.expand(fitter.shape(), logRate);
            point[Objective.LOG_SCALE] = Math.log(fitter.scale()) + fitter.shape() * logRate;
            point[Objective.SHAPE] = fitter.shape();
            return true;
        });
    }
}

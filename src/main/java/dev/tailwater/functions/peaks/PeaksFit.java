package dev.tailwater.functions.peaks;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.fit.BayesianFit;
import dev.tailwater.functions.fit.CovariateJoin;
import dev.tailwater.functions.fit.Covariates;
import dev.tailwater.functions.fit.Estimate;
import dev.tailwater.functions.fit.Nonstationary;
import dev.tailwater.functions.fit.PosteriorCurve;
import dev.tailwater.functions.fit.PriorRule;
import dev.tailwater.functions.fit.Uncertainty;
import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.result.Change;
import dev.tailwater.functions.result.IntervalInfo;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.Scenarios;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.sample.PeakSample;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.distribution.Gpd;
import dev.tailwater.stats.fit.MaximumLikelihood;
import dev.tailwater.stats.fit.Parameter;
import dev.tailwater.stats.peaks.Exceedances;
import dev.tailwater.stats.peaks.GpdFit;
import dev.tailwater.stats.peaks.GpdGoodness;
import dev.tailwater.stats.peaks.PotBootstrap;
import dev.tailwater.stats.peaks.ScaledBootstrap;
import dev.tailwater.stats.peaks.ScaledGpd;
import dev.tailwater.stats.peaks.ThresholdScan;
import dev.tailwater.stats.uncertainty.Hazard;
import dev.tailwater.stats.uncertainty.Intervals;
import dev.tailwater.stats.uncertainty.Posterior;
import dev.tailwater.stats.uncertainty.Resampling;
import dev.tailwater.stats.uncertainty.TailSample;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The fit to the peaks over the threshold that was chosen.
 *
 * @param peaks as they are fitted, moved to the reference of any trend
 * @param bayesian only for a fit with a prior
 * @param nonstationary only for a fit with covariates
 * @param scenarios their levels, before any bounds
 */
record PeaksFit(
        Estimate<Model.OfPeaks> estimate,
        GpdGoodness test,
        double[] peaks,
        @Nullable BayesianFit bayesian,
        @Nullable Nonstationary<ScaledGpd> nonstationary,
        List<Scenarios.Scenario> scenarios) {
    /** Fits by the method that was asked for. */
    record Fitter(
            GaugeRecord record,
            PeakSample sample,
            ThresholdScan scan,
            PotOptions options,
            Resampling resampling,
            Budget budget) {
        private ThresholdScan.Row chosen() {
            return scan.chosen().orElseThrow();
        }

        private GpdFit plain() {
            return requireNonNull(chosen().fit());
        }

        private int sign() {
            return options.fit().sign();
        }

        PeaksFit fit(Warnings warnings) {
            if (!options.climate().isStationary()) {
                return nonstationary(withCovariates(warnings));
            }
            BayesianFit bayesian = options.fit().isBayesian() ? posterior(warnings) : null;
            Estimate<Model.OfPeaks> estimate = bayesian == null ? estimate(null, null, resampling) : estimate(bayesian);
            int[] rows = chosen().peaks().rows();
            double[] peaks =
                    Arrays.stream(rows).mapToDouble(sample.values()::get).toArray();
            return new PeaksFit(estimate, requireNonNull(chosen().test()), peaks, bayesian, null, List.of());
        }

        /** Only the scale can change. */
        private Nonstationary<ScaledGpd> withCovariates(Warnings warnings) {
            Exceedances peaks = chosen().peaks();
            budget.reserve(
                    (80 + 40L * budget.threads()) * options.climate().terms().size() * peaks.size());
            Covariates covariates = new Covariates(
                    options.climate(),
                    CovariateJoin.ofPeaks(options.climate().sources(), record, sample),
                    Arrays.stream(peaks.rows()).sorted().toArray());
            String mend = "Hold the shape with shape, lower the threshold, or fit without the slope.";
            return Nonstationary.of(
                    covariates, terms -> attempt(terms, covariates), peaks.size(), mend, sign(), warnings);
        }

        private Optional<Nonstationary.Attempt<ScaledGpd>> attempt(
                List<ClimateOptions.Term> terms, Covariates covariates) {
            List<IntToDoubleFunction> centred =
                    terms.stream().map(covariates::centred).toList();
            return ScaledGpd.of(chosen().peaks(), plain(), centred, budget)
                    .map(fit -> new Nonstationary.Attempt<>(
                            fit, fit.optimum(), new MaximumLikelihood(fit.logLikelihood(), fit.logLikelihood())));
        }

        private PeaksFit nonstationary(Nonstationary<ScaledGpd> changing) {
            ScaledGpd scaled = changing.centred().moved(changing.covariates().offsets(Map.of()));
            Estimate<Model.OfPeaks> estimate = estimate(scaled, changing.change(), resampling);
            List<Scenarios.Scenario> scenarios = changing.scenarios(
                    offsets -> estimate(changing.centred().moved(offsets), null, resampling.ofLevels()),
                    options.levels().periods());
            GpdFit moved = scaled.atReference(options.fit().estimator());
            double threshold = plain().distribution().threshold();
            int resamples = options.thresholds().testResamples();
            long seed = options.levels().seed();
            GpdGoodness test = GpdGoodness.of(moved, scan.rules().rounding(), resamples, seed, budget);
            double[] peaks = Arrays.stream(moved.excesses())
                    .map(excess -> threshold + excess)
                    .toArray();
            return new PeaksFit(estimate, test, peaks, null, changing, scenarios);
        }

        /** With {@code scaled} as the fit with covariates, if there are any. */
        private Estimate<Model.OfPeaks> estimate(
                @Nullable ScaledGpd scaled, @Nullable Change change, Resampling draws) {
            LevelOptions levels = options.levels();
            PotBootstrap bootstrap = new PotBootstrap(scan, plain(), sample.years(), sample.calendar());
            if (levels.usesBootstrap() && draws.scheme() == Resampling.Scheme.YEARS && bootstrap.calendar() == null) {
                throw LevelOptions.SCHEME.invalid(
                        "These peaks have no times, so years cannot be resampled. Set scheme=calibrated.");
            }
            Uncertainty uncertainty = new Uncertainty(
                    scaled == null ? bootstrap : new ScaledBootstrap(scaled, bootstrap), levels, draws, budget);
            Intervals intervals = uncertainty.at(levels.periods()).get(0);
            GpdFit fit =
                    scaled == null ? plain() : scaled.atReference(options.fit().estimator());
            Model.Fitted likelihood = scaled == null
                    ? Model.Fitted.of(fit.logLikelihood(), fit.estimator().usesLikelihood() ? fit.optimum(false) : null)
                    : Model.Fitted.of(scaled.logLikelihood(), scaled.optimum());
            if (likelihood.standardErrors() != null) {
                likelihood.standardErrors().put(Parameter.RATE.name(), Math.sqrt(fit.size()) / sample.years());
            }
            Gpd gpd = fit.distribution();
            Model.OfPeaks model = new Model.OfPeaks(
                    Model.OfPeaks.GPD,
                    OptionType.spell(fit.estimator().method()),
                    options.fit().tail(),
                    options.fit().signed(gpd.threshold()),
                    gpd.scale(),
                    gpd.shape(),
                    fit.size() / sample.years(),
                    likelihood,
                    change,
                    null,
                    Model.limits(intervals, sign(), change),
                    null);
            return new Estimate<>(
                    model,
                    model.curve().withLimits(uncertainty.limits(0)),
                    IntervalInfo.of(levels, draws, intervals.failed(), bootstrap.choosesAgain(draws.scheme())));
        }

        /** At the threshold that the plain fit chose. */
        private BayesianFit posterior(Warnings warnings) {
            TailSample peaks =
                    new TailSample.OfPeaks(plain().distribution().threshold(), plain().excesses(), sample.years());
            PriorRule.Chosen prior =
                    options.priors().choose(new PriorRule.Subject(record, sign(), Double.NaN, peaks), warnings, budget);
            Posterior posterior = Posterior.of(peaks, prior.prior(), budget);
            PosteriorCurve curve = new PosteriorCurve(
                    posterior, new Hazard.OfPeaks(), sign(), options.level(), options.levels(), budget);
            return new BayesianFit(record.quantity(), prior, curve);
        }

        private Estimate<Model.OfPeaks> estimate(BayesianFit fit) {
            double[] peaks = Arrays.stream(chosen().peaks().rows())
                    .mapToDouble(row -> options.fit().signed(sample.values().get(row)))
                    .toArray();
            Model.OfPeaks model = new Model.OfPeaks(
                    Model.OfPeaks.GPD,
                    Model.BAYES,
                    options.fit().tail(),
                    options.fit().signed(plain().distribution().threshold()),
                    fit.curve().posterior().gpdScale(),
                    fit.curve().posterior().shapes().quantile(0.5),
                    plain().size() / sample.years(),
                    null,
                    null,
                    fit.chosen().described(),
                    null,
                    Model.Terms.of(
                            new Model.Sampled(OptionType.spell(options.level()), peaks, sample.years(), null, null)));
            return new Estimate<>(model, fit.curve(), IntervalInfo.credible(options.levels()));
        }
    }
}

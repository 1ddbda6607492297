package dev.tailwater.functions.maxima;

import dev.tailwater.functions.fit.Estimate;
import dev.tailwater.functions.fit.FitChecks;
import dev.tailwater.functions.fit.Uncertainty;
import dev.tailwater.functions.option.FitOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.result.Change;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.IntervalInfo;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.ModelCurve;
import dev.tailwater.prepare.sample.BlockSample;
import dev.tailwater.prepare.sample.Maxima;
import dev.tailwater.prepare.sample.ZeroBlocks;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.distribution.Distribution;
import dev.tailwater.stats.distribution.Family;
import dev.tailwater.stats.distribution.Gev;
import dev.tailwater.stats.distribution.Logarithmic;
import dev.tailwater.stats.distribution.Recurrence;
import dev.tailwater.stats.fit.Estimator;
import dev.tailwater.stats.maxima.GevBootstrap;
import dev.tailwater.stats.maxima.GevFit;
import dev.tailwater.stats.uncertainty.Intervals;
import dev.tailwater.stats.uncertainty.Limits;
import dev.tailwater.stats.uncertainty.Resampling;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One stationary distribution of any family, by maximum likelihood or L-moments. */
public record PlainFit(Family family, FitOptions options) implements MaximaMethod {
    /** Zeros pass for a family of logarithms only where the user has asked for them to be set aside. */
    @Override
    public void admit(BlockSample sample, LevelOptions levels) {
        MaximaMethod.super.admit(sample, levels);
        double least = Arrays.stream(sample.all().values()).min().orElse(1);
        if (inLogarithms()
                && (least < 0 || (least == 0 && sample.rules().zeros() != ZeroBlocks.Treatment.CONDITIONAL))) {
            throw FitDistribution.DISTRIBUTION.invalid(
                    family.name() + " fits logarithms, and the sample holds " + Figures.exact(least)
                            + ". For floods use bulletin17c, which censors zeros; for low flows set zeros=conditional; or choose another distribution.");
        }
    }

    private boolean inLogarithms() {
        return family.ofLogarithms().isPresent();
    }

    /** The estimator to try first. For a family of logarithms it is theirs, and a Gumbel distribution is a GEV whose shape is held. */
    Estimator estimator() {
        return new Estimator(
                options.estimator().method(),
                options.shape(),
                family.equals(Gev.GUMBEL) ? Gev.FAMILY : family.ofLogarithms().orElse(family));
    }

    @Override
    public MaximaFit fit(BlockSample sample, LevelOptions levels, Warnings warnings, Budget budget) {
        double[] values = Arrays.stream(sample.values())
                .map(value -> inLogarithms() ? Logarithmic.logarithm(value, sample.sign()) : value)
                .toArray();
        Optional<GevFit> found = GevFit.of(values, List.of(), estimator(), budget);
        if (found.isEmpty() && options.method() == FitOptions.Method.AUTO) {
            warnings.add(FitChecks.noMle(values.length));
            found = GevFit.of(values, List.of(), estimator().byLMoments(), budget);
        } else if (found.isEmpty() && estimator().usesLikelihood()) {
            throw FitChecks.noMleProblem(values.length);
        }
        GevFit fit = found.orElseThrow(() -> MaximaFit.tooAlike(family));
        GmleCheck.warn(fit, warnings, budget);
        return new MaximaFit(estimate(family, fit, null, sample, levels, budget), fit, null, null);
    }

    static Resampling resampling(LevelOptions levels) {
        return levels.resampling(Resampling.Scheme.CALIBRATED);
    }

    /** A fit with its limits. */
    static Estimate<Model.OfMaxima> estimate(
            Family family,
            GevFit fit,
            @Nullable Change change,
            BlockSample sample,
            LevelOptions levels,
            Budget budget) {
        int sign = sample.sign();
        boolean logarithms = family.ofLogarithms().isPresent();
        Resampling resampling = resampling(levels);
        Uncertainty uncertainty = new Uncertainty(
                new GevBootstrap(fit, sample.blocksPerYear(), years(sample.maxima())), levels, resampling, budget);
        Intervals intervals = uncertainty.at(levels.periods()).get(0);
        Distribution distribution = family.of(fit.parameters(), sign);
        UnaryOperator<Limits> inValues = own -> logarithms ? own.map(limit -> Logarithmic.value(limit, sign)) : own;
        Curve curve = new ModelCurve(
                new Recurrence.Blocks(distribution, sample.blocksPerYear()),
                sign,
                uncertainty.limits(0).andThen(all -> all.stream().map(inValues).toList()));
        double logLikelihood = logarithms ? distribution.logLikelihood(sample.values()) : fit.logLikelihood();
        var limits = new ZeroShare(sample, levels).addTo(Model.limits(intervals, sign, change));
        Model.OfMaxima model = MaximaFit.model(
                        family, OptionType.spell(fit.estimator().method()), sample, fit.parameters())
                .with(Model.Fitted.of(logLikelihood, fit.optimum()), change, null, limits);
        return new Estimate<>(model, curve, IntervalInfo.of(levels, resampling, intervals.failed(), null));
    }

    /** The year of each value; where there are no times, so many in a row make a year. */
    private static int[] years(Maxima maxima) {
        int[] years = maxima.years();
        double perYear = Math.max(1, maxima.blocksPerYear());
        IntStream rows = IntStream.range(0, maxima.values().length);
        return years != null ? years : rows.map(i -> (int) (i / perYear)).toArray();
    }
}

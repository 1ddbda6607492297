package dev.tailwater.functions.maxima;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.fit.Estimate;
import dev.tailwater.functions.fit.Uncertainty;
import dev.tailwater.functions.option.BlockOptions;
import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.option.FitOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.IntervalInfo;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.YearCounts;
import dev.tailwater.prepare.sample.BlockSample;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.distribution.Family;
import dev.tailwater.stats.distribution.Gev;
import dev.tailwater.stats.fit.Estimator;
import dev.tailwater.stats.fit.FloodYear;
import dev.tailwater.stats.fit.Optimum;
import dev.tailwater.stats.maxima.GevFit;
import dev.tailwater.stats.uncertainty.Fit;
import java.util.Arrays;
import java.util.List;

/** A GEV by maximum likelihood, where some years are known only as a range, or as below a threshold. */
record CensoredGev(PlainFit plain, ClimateOptions climate) implements MaximaMethod {
    static String needsExactValues(BlockSample sample) {
        return "needs exact values, and " + YearCounts.of(sample.history()).censored() + " of the "
                + sample.history().size() + " years are known only as a range or as below a threshold.";
    }

    @Override
    public Family family() {
        return plain.family();
    }

    @Override
    public void admit(BlockSample sample, LevelOptions levels) {
        String why = needsExactValues(sample);
        FitOptions.Method method = plain.options().method();
        if (method != FitOptions.Method.AUTO && method != FitOptions.Method.MLE) {
            throw GevOptions.METHOD.invalid("method=" + OptionType.spell(method) + " " + why + " Set method=mle.");
        }
        if (levels.interval() == LevelOptions.Interval.BOOTSTRAP) {
            throw LevelOptions.INTERVAL.invalid("A bootstrap " + why + " Call fitGev with interval=profile.");
        }
        climate.requireStationary(why);
        requireFloods(sample);
        if (sample.zeros().setAside()) {
            throw BlockOptions.ZEROS.invalid(
                    "The share of years that are 0 is not known where years are censored. Use designLevels, or set zeros=keep, or use bulletin17c, which censors zeros too.");
        }
    }

    /** Refuses the lower tail, which no fit to a censored record takes. */
    static void requireFloods(BlockSample sample) {
        if (sample.sign() < 0) {
            throw FitOptions.TAIL.unused(needsExactValues(sample));
        }
    }

    @Override
    public MaximaFit fit(BlockSample sample, LevelOptions asked, Warnings warnings, Budget budget) {
        List<FloodYear> years = sample.history();
        GevFit fit = GevFit.censored(sample.values(), FloodYear.ranges(years), plain.estimator(), budget)
                .orElse(null);
        if (fit == null) {
            throw Problem.of(
                    Problem.Code.NO_MLE,
                    "The likelihood of these " + years.size()
                            + " years has no peak with a shape above -1, so there are no levels. Check the ranges and thresholds, or set distribution=gumbel.");
        }
        Optimum optimum = requireNonNull(fit.optimum());
        Model.OfMaxima model = Model.OfMaxima.of(
                        family().name(), OptionType.spell(Estimator.Method.MLE), fit.parameters())
                .with(Model.Fitted.of(fit.logLikelihood(), optimum), null, null, null);
        LevelOptions levels =
                asked.interval() == LevelOptions.Interval.AUTO ? asked.with(LevelOptions.Interval.PROFILE) : asked;
        Curve curve = model.curve().withLimits(periods -> {
            double[] variates = Arrays.stream(periods)
                    .map(period -> Gev.variateExceeded(1 / period))
                    .toArray();
            return Uncertainty.ofLikelihood(new Fit.LevelLikelihood(optimum, variates), levels, budget)
                    .levels();
        });
        return new MaximaFit(
                new Estimate<>(model, curve, IntervalInfo.of(levels.interval(), levels.confidence())), fit, null, null);
    }
}

package dev.tailwater.functions.maxima;

import dev.tailwater.functions.fit.BayesianFit;
import dev.tailwater.functions.fit.Estimate;
import dev.tailwater.functions.fit.PosteriorCurve;
import dev.tailwater.functions.option.FitOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.result.IntervalInfo;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.prepare.sample.BlockSample;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.distribution.Family;
import dev.tailwater.stats.distribution.Parameters;
import dev.tailwater.stats.maxima.GevFit;
import dev.tailwater.stats.uncertainty.Hazard;
import dev.tailwater.stats.uncertainty.Posterior;
import dev.tailwater.stats.uncertainty.ShapePrior;
import java.util.List;

/** The posterior of a GEV under a normal prior for its shape. */
public record BayesianGev(Family family, FitOptions options, PosteriorCurve.Level level) implements MaximaMethod {
    /** The GEV itself is tested as a plain fit of it is, since the prior has a test of its own. */
    @Override
    public MaximaFit fit(BlockSample sample, LevelOptions levels, Warnings warnings, Budget budget) {
        double[] values = sample.values();
        GevFit plain = GevFit.of(values, List.of(), options.estimator(), budget)
                .or(() -> GevFit.of(values, List.of(), options.estimator().byLMoments(), budget))
                .orElseThrow(() -> MaximaFit.tooAlike(family));
        ShapePrior prior = BayesianFit.prior(sample.record(), options, warnings);
        Posterior posterior = Posterior.ofMaxima(values, prior, budget);
        Hazard hazard = new Hazard.OfBlocks(sample.blocksPerYear());
        PosteriorCurve curve = new PosteriorCurve(posterior, hazard, sample.sign(), level, levels, budget);
        BayesianFit fit = new BayesianFit(sample.record().quantity(), prior, curve);
        double[] found = new double[2];
        budget.forEach(2, () -> k -> found[k] = k == 0 ? posterior.location() : posterior.gevScale());
        Parameters medians = new Parameters(found[0], found[1], fit.shape());
        Model.OfMaxima model = MaximaFit.model(family, Model.BAYES, sample, medians)
                .with(null, null, fit.describePrior(), null)
                .with(Model.Terms.of(new Model.Sampled(
                        OptionType.spell(level), sample.maxima().values(), null)));
        return new MaximaFit(new Estimate<>(model, curve, IntervalInfo.credible(levels)), plain, fit, null);
    }

    @Override
    public ReturnLevel unknown(double period) {
        return level == PosteriorCurve.Level.DESIGN
                ? new ReturnLevel(period, null, null, null, null, Double.NaN)
                : new ReturnLevel(period, null, null, null, Double.NaN, null);
    }
}

package dev.tailwater.functions.maxima;

import dev.tailwater.functions.fit.BayesianFit;
import dev.tailwater.functions.fit.Estimate;
import dev.tailwater.functions.fit.PosteriorCurve;
import dev.tailwater.functions.fit.PriorRule;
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
import dev.tailwater.stats.distribution.Powered;
import dev.tailwater.stats.maxima.GevFit;
import dev.tailwater.stats.uncertainty.Hazard;
import dev.tailwater.stats.uncertainty.Posterior;
import dev.tailwater.stats.uncertainty.TailSample;
import java.util.Arrays;
import java.util.List;

/** The posterior of a GEV, from all that is known of the blocks. */
public record BayesianGev(Family family, FitOptions options, PriorRule priors, PosteriorCurve.Level level)
        implements MaximaMethod {
    @Override
    public void admit(BlockSample sample, LevelOptions levels) {
        if (sample.isCensored()) {
            CensoredGev.requireFloods(sample);
        }
    }

    /** The GEV itself is tested as a plain fit of it is, since the prior has a test of its own. */
    @Override
    public MaximaFit fit(BlockSample sample, LevelOptions levels, Warnings warnings, Budget budget) {
        TailSample.OfBlocks known = sample.known();
        PriorRule.Chosen chosen = priors.choose(
                new PriorRule.Subject(sample.record(), sample.sign(), sample.blocksPerYear(), known), warnings, budget);
        double[] raised = Arrays.stream(sample.tested().signed(sample.sign()))
                .map(value -> Powered.raise(value, chosen.prior().power()))
                .toArray();
        GevFit plain = GevFit.of(
                        raised, List.of(), options.estimator(), !chosen.prior().learned(), budget)
                .or(() -> GevFit.of(raised, List.of(), options.estimator().byLMoments(), budget))
                .orElseThrow(() -> MaximaFit.tooAlike(family));
        Posterior posterior = Posterior.of(known, chosen.prior(), budget);
        Hazard hazard = new Hazard.OfBlocks(sample.blocksPerYear());
        PosteriorCurve curve = new PosteriorCurve(posterior, hazard, sample.sign(), level, levels, budget);
        Model.OfMaxima model = MaximaFit.model(family, Model.BAYES, sample, posterior.gev())
                .with(null, null, chosen.described(), null)
                .with(Model.Terms.of(Model.Sampled.of(OptionType.spell(level), known, sample.sign())));
        BayesianFit fit = new BayesianFit(sample.record().quantity(), chosen, curve);
        return new MaximaFit(new Estimate<>(model, curve, IntervalInfo.credible(levels)), plain, fit, null);
    }

    @Override
    public ReturnLevel unknown(double period) {
        return level == PosteriorCurve.Level.DESIGN
                ? new ReturnLevel(period, null, null, null, null, Double.NaN)
                : new ReturnLevel(period, null, null, null, Double.NaN, null);
    }
}

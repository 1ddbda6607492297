package dev.tailwater.functions.maxima;

import dev.tailwater.functions.fit.BayesianFit;
import dev.tailwater.functions.fit.Estimate;
import dev.tailwater.functions.fit.FitChecks;
import dev.tailwater.functions.fit.Nonstationary;
import dev.tailwater.functions.option.FitOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.IntervalInfo;
import dev.tailwater.functions.result.Model;
import dev.tailwater.prepare.sample.BlockSample;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.distribution.Family;
import dev.tailwater.stats.distribution.Parameters;
import dev.tailwater.stats.maxima.GevFit;
import dev.tailwater.stats.uncertainty.Replicates;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link MaximaMethod} made of the blocks that are fitted.
 * @param plain what the model is tested by, which is of the square roots if its prior is; null if nothing was fitted
 * @param bayesian only for a fit with a prior
 * @param changing only for a fit with covariates
 */
public record MaximaFit(
        Estimate<Model.OfMaxima> estimate,
        @Nullable GevFit plain,
        @Nullable BayesianFit bayesian,
        @Nullable Nonstationary<GevFit> changing) {

    /** Whether the fit is to the square roots of the values. */
    boolean takesRoots() {
        return bayesian != null && bayesian.prior().power() != 1;
    }

    /** How many samples its checks simulate. */
    Replicates replicates(long seed) {
        return FitChecks.replicates(seed, bayesian != null && bayesian.prior().learned());
    }

    /** Where nearly every block is 0, and so is every level that was asked for. */
    static MaximaFit none(MaximaMethod method, BlockSample sample, LevelOptions levels) {
        Model.OfMaxima model = model(method.family(), null, sample, new Parameters(0, 0, 0));
        Curve unknown = model.curve()
                .showing(periods ->
                        Arrays.stream(periods).mapToObj(method::unknown).toList());
        return new MaximaFit(new Estimate<>(model, unknown, IntervalInfo.credible(levels)), null, null, null);
    }

    /** A model from the parameters of the values as they are fitted. */
    static Model.OfMaxima model(Family family, @Nullable String method, BlockSample sample, Parameters found) {
        String tail = FitOptions.tail(sample.sign());
        Double zeroShare = sample.zeros().share();
        return Model.OfMaxima.of(family.name(), method, tail, found, sample.blocksPerYear(), zeroShare);
    }

    static Problem tooAlike(Family family) {
        return Problem.tooFew("All but one of the values are as good as equal, so no " + family.title()
                + " distribution has their L-moments. Check the most extreme value.");
    }
}

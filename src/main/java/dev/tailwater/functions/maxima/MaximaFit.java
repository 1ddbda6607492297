package dev.tailwater.functions.maxima;

import dev.tailwater.functions.fit.BayesianFit;
import dev.tailwater.functions.fit.Estimate;
import dev.tailwater.functions.option.FitOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.IntervalInfo;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.prepare.blocks.BlockSample;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.distribution.Family;
import dev.tailwater.stats.distribution.Parameters;
import dev.tailwater.stats.maxima.GevFit;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link MaximaMethod} made of the blocks that are fitted.
 *
 * @param plain what the model is tested by; null if nothing was fitted
 * @param bayesian only for a fit with a prior
 * @param nonstationary only for a fit with covariates
 */
public record MaximaFit(
        Estimate<Model.OfMaxima> estimate,
        @Nullable GevFit plain,
        @Nullable BayesianFit bayesian,
        NonstationaryGev.@Nullable Fitted nonstationary) {
    /** Where nearly every block is 0, and so is every level that was asked for. */
    static MaximaFit none(MaximaMethod method, BlockSample sample, LevelOptions levels) {
        Model.OfMaxima model = model(method.family(), null, sample, new Parameters(0, 0, 0), null);
        return new MaximaFit(
                new Estimate<>(model, new Unknown(method, model.curve()), IntervalInfo.credible(levels)),
                null,
                null,
                null);
    }

    /** A stationary model without a likelihood, from the parameters of the values as they are fitted. */
    static Model.OfMaxima model(
            Family family, @Nullable String method, BlockSample sample, Parameters found, Model.@Nullable Prior prior) {
        return new Model.OfMaxima(
                family.name(),
                method,
                FitOptions.tail(sample.sign()),
                sample.sign() * found.location() + 0.0,
                found.scale(),
                found.shape(),
                OptionType.plain(sample.blocksPerYear()),
                null,
                null,
                null,
                sample.zeros().share(),
                prior,
                null);
    }

    static Problem tooAlike(Family family) {
        return Problem.tooFew("All but one of the values are as good as equal, so no " + family.title()
                + " distribution has their L-moments. Check the most extreme value.");
    }

    private record Unknown(MaximaMethod method, Curve ofModel) implements Curve {
        @Override
        public List<ReturnLevel> levels(double[] periods) {
            return Arrays.stream(periods).mapToObj(method::unknown).toList();
        }

        @Override
        public double period(double level) {
            return Double.NaN;
        }

        @Override
        public double probability(double level) {
            return Double.NaN;
        }

        @Override
        public double fromAnnualPeriod(double annualPeriod) {
            return ofModel.fromAnnualPeriod(annualPeriod);
        }
    }
}

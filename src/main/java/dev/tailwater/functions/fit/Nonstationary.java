package dev.tailwater.functions.fit;

import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.option.ClimateOptions.Term;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.result.Change;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.Scenarios;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.fit.LikelihoodRatio;
import dev.tailwater.stats.fit.MaximumLikelihood;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.stats.fit.Optimum;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A fit to maxima or to peaks that changes with covariates.
 *
 * @param centred the fit about the covariates' means
 * @param test of all effects together; null if the fit without any does not exist
 */
public record Nonstationary<F>(Covariates covariates, F centred, Change change, Scenarios.@Nullable TrendTest test) {
    /** A fit with some of the effects. */
    public record Attempt<F>(F fit, Optimum optimum, MaximumLikelihood maximum) {}

    /**
     * Fits all the effects, and tests each against the fit without it.
     *
     * @param fitter gives nothing where the likelihood has no peak
     * @param mend what to do then, for a sample of this {@code size}
     */
    public static <F> Nonstationary<F> of(
            Covariates covariates,
            Function<List<Term>, Optional<Attempt<F>>> fitter,
            int size,
            String mend,
            int sign,
            Warnings warnings) {
        List<Term> terms = covariates.options().terms();
        Attempt<F> full = fitter.apply(terms)
                .orElseThrow(() -> Problem.of(
                        Problem.Code.NO_MLE,
                        "With " + (terms.size() == 1 ? "a slope" : "these slopes") + ", the likelihood of these " + size
                                + " values has no peak with a shape above -1. " + mend));
        Optional<Attempt<F>> flat = fitter.apply(List.of());
        List<Change.Effect> effects = new ArrayList<>();
        for (Term term : terms) {
            int slot = Objective.SLOPES + effects.size();
            List<Term> others =
                    terms.stream().filter(other -> !other.equals(term)).toList();
            Optional<LikelihoodRatio> test = (terms.size() == 1 ? flat : fitter.apply(others))
                    .map(less -> LikelihoodRatio.of(full.maximum, less.maximum, 1));
            effects.add(new Change.Effect(
                    OptionType.spell(term.moved()),
                    term.covariate(),
                    (term.moved() == ClimateOptions.Moved.LOCATION ? sign : 1) * full.optimum.parameter(slot) + 0.0,
                    Result.orNull(full.optimum.standardError(slot)),
                    test.map(LikelihoodRatio::deviance).orElse(null),
                    test.map(LikelihoodRatio::pValue).orElse(null)));
        }
        if (flat.isEmpty() || effects.stream().anyMatch(effect -> effect.deviance() == null)) {
            warnings.add(
                    Warning.Code.NO_MLE,
                    "Without " + (terms.size() == 1 ? "the" : "a") + " slope, the likelihood of these " + size
                            + " values has no peak, so the slope has no test.",
                    "Go by its standard error.");
        }
        covariates.warnOfUnusedTable(warnings);
        Change change = covariates.change(effects, warnings);
        Scenarios.TrendTest ofAll = flat.isEmpty() ? null : test(full, flat.get().maximum, terms.size());
        return new Nonstationary<>(covariates, full.fit, change, ofAll);
    }

    private static Scenarios.TrendTest test(Attempt<?> full, MaximumLikelihood flat, int effects) {
        LikelihoodRatio all = LikelihoodRatio.of(full.maximum, flat, effects);
        int free = Integer.bitCount(full.optimum.free());
        return new Scenarios.TrendTest(
                all.deviance(), effects, all.pValue(), full.maximum.aic(free), flat.aic(free - effects));
    }

    /** The levels in each climate that was asked for, from the estimate at its offsets from the means. */
    public List<Scenarios.Scenario> scenarios(Function<double[], ? extends Estimate<?>> moved, double[] periods) {
        return covariates.options().scenarios().stream()
                .map(change::complete)
                .map(climate -> {
                    Estimate<?> there = moved.apply(covariates.offsets(climate));
                    return Scenarios.Scenario.of(
                            climate, there.model(), there.curve().levels(periods));
                })
                .toList();
    }

    /** What a result adds for it. */
    public Scenarios describe(List<Scenarios.Scenario> scenarios, Bounds bounds, Scenarios.@Nullable Attributed event) {
        List<Scenarios.Scenario> bounded =
                scenarios.stream().map(own -> own.within(bounds::apply)).toList();
        return new Scenarios(test, bounded.isEmpty() ? null : bounded, event);
    }
}

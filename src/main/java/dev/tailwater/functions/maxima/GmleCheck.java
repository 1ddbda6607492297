package dev.tailwater.functions.maxima;

import dev.tailwater.functions.fit.FitChecks;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.distribution.ChiSquared;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.stats.maxima.GevFit;

/** Whether the record bears out the prior of {@code gmle}, which allows no shape beyond ±0.5. */
final class GmleCheck {
    private GmleCheck() {}

    /** Warns where the plain likelihood rejects the fit, whose levels then come from the prior more than from the record. */
    static void warn(GevFit fit, Warnings warnings, Budget budget) {
        GevFit plain = fit.estimator().hasPrior() ? fit.withoutPrior(budget).orElse(null) : null;
        if (plain == null || !plain.estimator().usesLikelihood()) {
            return;
        }
        double p = ChiSquared.survival(2 * (plain.logLikelihood() - fit.logLikelihood()));
        if (p < FitChecks.SIGNIFICANCE) {
            double alone = plain.parameter(Objective.SHAPE);
            double shape = fit.parameter(Objective.SHAPE);
            warnings.add(
                    Warning.Code.PRIOR_CONFLICT,
                    "The record alone puts the shape at " + Figures.of(alone, 2)
                            + ", and the method's prior draws it to "
                            + Figures.of(shape, 2) + " (" + Figures.pValue(p) + "), so rare levels may be "
                            + (alone > shape ? "far too mild" : "too extreme")
                            + ".",
                    "Check the most extreme values, and compare with `method=mle`.");
        }
    }
}

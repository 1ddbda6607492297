package dev.tailwater.functions.fit;

import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.Exceedance;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.Result;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.uncertainty.Limits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How rare some levels are, by any fit or stored model.
 *
 * @param limited whether the curve's levels have limits
 */
public record Rarity(Model model, Curve curve, boolean limited, Warnings warnings, Budget budget) {
    /** A row for each level, with its risk if there is a design life. */
    public List<Exceedance> of(List<Double> levels, @Nullable ModelLife life) {
        if (levels.isEmpty()) {
            return List.of();
        }
        if (model instanceof Model.OfMaxima maxima && maxima.fitted() == null) {
            throw Problem.invalid(
                    "levels",
                    "Too few blocks are above 0 to fit a distribution, so no level has a period. Leave out levels and designLife.");
        }
        List<Limits> limits = limited
                ? PeriodLimits.of(curve, model.sign(), levels)
                : Collections.nCopies(levels.size(), Limits.NONE);
        DoubleUnaryOperator risk = life == null ? null : life.risk(curve);
        List<Exceedance> rows = new ArrayList<>();
        for (double level : levels) {
            budget.checkTime();
            Limits own = isShortOfThreshold(level) ? Limits.NONE : limits.get(rows.size());
            rows.add(new Exceedance(
                    null,
                    null,
                    level,
                    curve.probability(level),
                    Result.orNull(curve.period(level)),
                    Result.orNull(own.lower()),
                    Result.orNull(own.upper()),
                    risk == null ? null : risk.applyAsDouble(level)));
        }
        warn(rows);
        return rows;
    }

    private boolean isShortOfThreshold(double level) {
        return model instanceof Model.OfPeaks peaks
                && peaks.rate() > 0
                && model.sign() * (level - peaks.threshold()) < 0;
    }

    /** Of the first level that the model says nothing of, and of the first that it never reaches. Neither bears on a return level. */
    private void warn(List<Exceedance> rows) {
        rows.stream()
                .filter(row -> isShortOfThreshold(row.level()))
                .findFirst()
                .ifPresent(row -> warnings.add(Warning.Code.BELOW_THRESHOLD
                        .say(
                                "The level " + Figures.exact(row.level())
                                        + " lies short of the threshold, so it is exceeded more often than stated.",
                                "Use a lower `threshold` for it.")
                        .about()));
        rows.stream()
                .filter(row -> row.period() == null)
                .findFirst()
                .ifPresent(row -> warnings.add(Warning.Code.NO_LIMIT
                        .say(
                                "The model never reaches " + Figures.exact(row.level())
                                        + ", so that level has no period. A fitted bound is uncertain, so that is no guarantee.",
                                "")
                        .about()));
    }
}

package dev.tailwater.functions.evaluate;

import dev.tailwater.functions.fit.ModelLife;
import dev.tailwater.functions.option.Allowance;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.EvaluateResult;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.Result;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.distribution.DesignLife;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The levels that have some chances of being exceeded in a design life.
 *
 * @param posterior the curve of a Bayesian fit, whose years share their unknown parameters; null to go by the model of each year
 */
record LifeLevels(ModelLife life, @Nullable Curve posterior, Allowance allowance) {
    private static final int HALVINGS = 50;

    List<EvaluateResult.LifeLevel> of(List<Double> risks, Warnings warnings, Budget budget) {
        DesignLife years = life.years().orElse(null);
        List<EvaluateResult.LifeLevel> levels = Lists.map(risks, risk -> {
            budget.checkTime();
            int sign = life.model().sign();
            double even = posterior != null
                    ? yearly(posterior, -Math.expm1(Math.log1p(-risk) / life.length()))
                    : sign * (years == null ? 0.0 : years.minimaxLevel(risk));
            Double level = Result.orNull(
                    posterior != null
                            ? between(posterior, risk, even)
                            : sign * (years == null ? 0.0 : years.level(risk)));
            return new EvaluateResult.LifeLevel(risk, level, Result.orNull(even), allowance.on(level));
        });
        levels.stream().flatMap(row -> doubt(row).stream()).findFirst().ifPresent(warnings::add);
        return levels;
    }

    /** The level that a year exceeds with this chance. */
    private static double yearly(Curve curve, double chance) {
        return Objects.requireNonNullElse(
                curve.levels(new double[] {curve.fromAnnualPeriod(1 / chance)})
                        .get(0)
                        .level(),
                Double.NaN);
    }

    /** It lies between the level with an even share of the risk in each year, and the one with all of it in one. */
    private double between(Curve curve, double risk, double even) {
        double whole = yearly(curve, risk);
        double mild = life.length() >= 1 ? whole : even;
        double severe = life.length() >= 1 ? even : whole;
        for (int halvings = 0; halvings < HALVINGS; halvings++) {
            double middle = (mild + severe) / 2;
            boolean tooMild = curve.risk(middle, life.length()) > risk;
            mild = tooMild ? middle : mild;
            severe = tooMild ? severe : middle;
        }
        return severe;
    }

    private Optional<Warning> doubt(EvaluateResult.LifeLevel row) {
        String level = "The level for a risk of " + Figures.exact(row.risk());
        if (row.level() == null) {
            return Optional.of(
                    Warning.Code.NO_LIMIT.say(level + " cannot be computed.", "Check the model and the design life."));
        }
        return life.model() instanceof Model.OfPeaks peaks && peaks.sign() * (row.level() - peaks.threshold()) < 0
                ? Optional.of(Warning.Code.BELOW_THRESHOLD.say(
                        level + " lies short of the threshold, where the model says nothing.",
                        "Use a lower threshold for it."))
                : Optional.empty();
    }
}

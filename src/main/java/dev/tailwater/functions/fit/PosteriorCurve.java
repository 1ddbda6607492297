package dev.tailwater.functions.fit;

import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.uncertainty.Hazard;
import dev.tailwater.stats.uncertainty.Limits;
import dev.tailwater.stats.uncertainty.Posterior;
import dev.tailwater.stats.uncertainty.TailPrior;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The curve of a Bayesian fit, with equal-tailed credible limits.
 *
 * @param sign -1 if the posterior is that of the negated values
 */
public record PosteriorCurve(
        Posterior posterior, Hazard hazard, int sign, Level level, LevelOptions asked, Budget budget) implements Curve {
    /** Which of two figures is the level. The other stands beside it. */
    public enum Level {
        /** The median of the true level. */
        MEDIAN,
        /** The predictive level, whose chance of being exceeded, averaged over the posterior, is that of its period. */
        DESIGN;

        public ReturnLevel of(double period, double median, double predictive, Limits limits) {
            ReturnLevel row = ReturnLevel.of(period, median, limits);
            Double averaged = Result.orNull(predictive);
            return this == DESIGN
                    ? new ReturnLevel(row.period(), averaged, row.lower(), row.upper(), null, row.level())
                    : new ReturnLevel(row.period(), row.level(), row.lower(), row.upper(), averaged, null);
        }
    }

    /** The same record's curve under another prior. */
    PosteriorCurve under(TailPrior prior) {
        return new PosteriorCurve(posterior.under(prior, budget), hazard, sign, level, asked, budget);
    }

    @Override
    public List<ReturnLevel> levels(double[] periods) {
        double tail = (1 - asked.confidence()) / 2;
        double[] probabilities = asked.hasLimits() ? new double[] {0.5, tail, 1 - tail} : new double[] {0.5};
        ReturnLevel[] levels = new ReturnLevel[periods.length];
        budget.forEach(periods.length, () -> k -> {
            double own = hazard.of(periods[k]);
            double[] found = posterior.levels(own, probabilities);
            Limits limits = asked.hasLimits() ? new Limits(found[1], found[2]).times(sign) : Limits.NONE;
            levels[k] = level.of(periods[k], sign * found[0], sign * posterior.predictive(own), limits);
        });
        return List.of(levels);
    }

    private double hazardOf(double value) {
        return level == Level.DESIGN ? posterior.predictiveHazard(sign * value) : posterior.medianHazard(sign * value);
    }

    @Override
    public double period(double value) {
        return hazard.period(hazardOf(value));
    }

    @Override
    public double[] each(double[] values, DoubleUnaryOperator figure) {
        double[] figures = new double[values.length];
        budget.forEach(values.length, () -> i -> figures[i] = figure.applyAsDouble(values[i]));
        return figures;
    }

    @Override
    public double probability(double value) {
        return hazard.yearlyChance(hazardOf(value));
    }

    @Override
    public double risk(double value, double years) {
        return level == Level.DESIGN
                ? posterior.predictiveRisk(sign * value, years * hazard.perYear())
                : Curve.super.risk(value, years);
    }

    @Override
    public double fromAnnualPeriod(double annualPeriod) {
        return hazard.fromAnnualPeriod(annualPeriod);
    }
}

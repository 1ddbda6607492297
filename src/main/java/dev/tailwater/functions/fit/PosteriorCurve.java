package dev.tailwater.functions.fit;

import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.uncertainty.Hazard;
import dev.tailwater.stats.uncertainty.Limits;
import dev.tailwater.stats.uncertainty.Posterior;
import dev.tailwater.stats.uncertainty.ShapePrior;
import java.util.ArrayList;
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
    PosteriorCurve under(ShapePrior prior) {
        return new PosteriorCurve(posterior.under(prior, budget), hazard, sign, level, asked, budget);
    }

    @Override
    public List<ReturnLevel> levels(double[] periods) {
        double tail = (1 - asked.confidence()) / 2;
        List<DoubleUnaryOperator> figures = List.of(
                posterior::predictive,
                own -> posterior.level(own, 0.5),
                own -> asked.hasLimits() ? posterior.level(own, tail) : Double.NaN,
                own -> asked.hasLimits() ? posterior.level(own, 1 - tail) : Double.NaN);
        int count = periods.length;
        double[][] found = new double[figures.size()][count];
        budget.forEach(
                figures.size() * count,
                () -> i -> found[i / count][i % count] =
                        figures.get(i / count).applyAsDouble(hazard.of(periods[i % count])));
        List<ReturnLevel> levels = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            Limits limits = new Limits(found[2][k], found[3][k]).times(sign);
            levels.add(level.of(periods[k], sign * found[1][k], sign * found[0][k], limits));
        }
        return levels;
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

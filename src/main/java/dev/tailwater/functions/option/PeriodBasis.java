package dev.tailwater.functions.option;

import java.util.function.DoubleUnaryOperator;

/** What a return period means, whatever the model. */
public enum PeriodBasis {
    /** One over the chance that a year exceeds the level. */
    ANNUAL,
    /** The mean time between exceedances, which can be under a year. */
    RECURRENCE;

    public static final Option<PeriodBasis> OPTION = Option.among("periodBasis", ANNUAL)
            .means(
                    "annual: a period is one over the yearly chance. recurrence: it is the mean time between events, and may be a year or less.");

    /** Under it, the chance of a year without an event is lost in rounding. */
    private static final double SHORTEST_RECURRENCE = 0.05;

    /** One over the yearly chance of the level with this period. */
    public double toAnnual(double period) {
        return this == ANNUAL ? period : -1 / Math.expm1(-1 / period);
    }

    /** The period of the level with this yearly chance. */
    public double ofChance(double probability) {
        return this == ANNUAL ? 1 / probability : -1 / Math.log1p(-probability);
    }

    /** The same period in a model's own convention, which is given by its period for an annual one. */
    public double own(double period, DoubleUnaryOperator fromAnnual) {
        double own = fromAnnual.applyAsDouble(toAnnual(period));
        return Math.abs(own / period - 1) < 1e-12 ? period : own;
    }

    /** Refuses a period that has no level. */
    public void check(LevelOptions levels) {
        if (this == ANNUAL) {
            levels.requireLongerThan(
                    1, "here a period is one over a yearly probability, unless periodBasis=recurrence");
        } else {
            levels.requireLongerThan(SHORTEST_RECURRENCE, "as good as every year would exceed it");
        }
    }
}

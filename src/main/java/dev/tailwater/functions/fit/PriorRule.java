package dev.tailwater.functions.fit;

import dev.tailwater.functions.result.Model;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.uncertainty.TailPrior;
import dev.tailwater.stats.uncertainty.TailSample;
import org.jspecify.annotations.Nullable;

/** Chooses the prior of a Bayesian fit. */
public interface PriorRule {
    /**
     * What is to be fitted.
     *
     * @param sign -1 for minima
     * @param blocksPerYear NaN for peaks
     */
    record Subject(GaugeRecord record, int sign, double blocksPerYear, TailSample sample) {}

    /**
     * A prior, and how a model describes it.
     *
     * @param described null where the shape is held
     * @param isOption whether {@code shapePrior} would give the same
     */
    record Chosen(TailPrior prior, Model.@Nullable Prior described, boolean isOption) {}

    Chosen choose(Subject subject, Warnings warnings, Budget budget);
}

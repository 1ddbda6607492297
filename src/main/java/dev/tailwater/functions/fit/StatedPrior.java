package dev.tailwater.functions.fit;

import dev.tailwater.functions.option.FitOptions;
import dev.tailwater.functions.result.Model;
import dev.tailwater.prepare.quantity.Quantity;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.uncertainty.ShapePrior;
import dev.tailwater.stats.uncertainty.TailPrior;
import java.util.Locale;
import java.util.Objects;

/** The shape that is held, or the prior that is given, or else the quantity's {@link UsualPrior}. It is for the values themselves. */
public record StatedPrior(FitOptions options) implements PriorRule {
    @Override
    public Chosen choose(Subject subject, Warnings warnings, Budget budget) {
        if (!Double.isNaN(options.shape())) {
            return new Chosen(TailPrior.plain(ShapePrior.held(options.shape())), null, false);
        }
        UsualPrior usual = UsualPrior.of(subject.record().quantity(), subject.sign());
        TailPrior prior = TailPrior.plain(Objects.requireNonNullElse(options.prior(), usual.prior()));
        if (!prior.shape().equals(usual.prior())) {
            return new Chosen(prior, Model.Prior.of(prior, "given in shapePrior", null, null), true);
        }
        noteGuess(subject.record(), warnings);
        return new Chosen(prior, Model.Prior.of(prior, usual.source(), null, usual.words()), true);
    }

    /** Says so if the quantity that gives the prior is the one that the record shows. */
    public static void noteGuess(GaugeRecord record, Warnings warnings) {
        if (record.quantity() == record.shown()) {
            warnings.note(
                    record.shown() == Quantity.OTHER
                            ? "No heading or unit shows a quantity with a prior of its own, so the shape has the general one. Set quantity if it is flow, rain, seaLevel, waves, wind or temperature."
                            : "The record's heading, unit or layout shows its quantity to be "
                                    + record.shown()
                                            .name()
                                            .toLowerCase(Locale.ROOT)
                                            .replace('_', ' ')
                                    + ", which gives the prior for the shape. Set quantity if it is not.");
        }
    }
}

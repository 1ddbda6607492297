package dev.tailwater.functions.design;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.fit.UsualPrior;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.PeriodBasis;
import dev.tailwater.functions.result.DesignResult;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.Model;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.prepare.quantity.Quantity;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.record.RecordRules;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.series.Season;
import dev.tailwater.stats.series.Spacing;
import java.util.List;
import java.util.Objects;

/** What a design level rests on, in words that can go into a client's report. */
final class Reasons {
    private Reasons() {}

    static DesignResult.Basis basis(GaugeRecord record, FitResult fit, List<DesignResult.OfDuration> durations) {
        Model model = fit.model();
        // What a record shows counts only where it chose a prior.
        Quantity stated = Objects.requireNonNullElse(record.rules().quantity(), Quantity.OTHER);
        Quantity quantity =
                model.prior() != null ? record.quantity() : model instanceof Model.OfTable ? Quantity.OTHER : stated;
        String method = Objects.requireNonNullElse(model.method(), "none");
        return new DesignResult.Basis(
                OptionType.spell(quantity),
                method,
                model.prior(),
                fit.sample().years(),
                reason(record, fit, List.of()),
                durations.isEmpty() ? null : reason(record, durations.get(0).fit(), durations));
    }

    private static String reason(GaugeRecord record, FitResult fit, List<DesignResult.OfDuration> durations) {
        if (fit.model() instanceof Model.OfTable) {
            return "The levels are read from a generalised extreme value curve through the "
                    + fit.sample().size()
                    + " rows of the table. A table does not show the record behind it, so they carry no allowance for uncertainty.";
        }
        if (fit.model().prior() == null) {
            return "So many of the record's "
                    + Figures.of(requireNonNull(fit.sample().years()).doubleValue(), 3)
                    + " years reach no more than 0 that every level asked for is 0. Too few are above 0 to fit a distribution.";
        }
        return sample(record, fit, durations) + " " + prior(fit, record.quantity()) + " " + meaning(fit);
    }

    private static String sample(GaugeRecord record, FitResult fit, List<DesignResult.OfDuration> durations) {
        Model.OfMaxima model = (Model.OfMaxima) fit.model();
        boolean annual = model.blocksPerYear().doubleValue() == 1;
        List<String> times = fit.sample().times();
        Season months = record.rules().season();
        String of = record.content() instanceof Dataset.Observations series
                ? " of " + (durations.isEmpty() ? values(record, series.spacing()) : "the rain in each duration")
                : "";
        String span = times.isEmpty()
                ? ""
                : ", from " + times.get(0).substring(0, 4) + " to "
                        + times.get(times.size() - 1).substring(0, 4);
        double share = Objects.requireNonNullElse(model.zeroShare(), 0.0);
        return "The levels rest on " + fit.sample().size() + (annual ? " annual " : " block ")
                + (model.tail() == null ? "maxima" : "minima") + of
                + (months.equals(Season.WHOLE_YEAR) ? "" : " in " + months.inWords()) + span
                + (share == 0 ? "" : ", and on the " + Figures.of(100 * share, 2) + " % of the blocks that are 0")
                + ", described by a generalised extreme value distribution.";
    }

    private static String values(GaugeRecord record, Spacing spacing) {
        RecordRules.Moving moving = record.rules().moving();
        String step = spacing.isMonthly() ? "a month" : Figures.span(spacing.step());
        return moving != null
                ? "the " + moving.word() + " over " + Figures.span(moving.seconds())
                : record.quantity() == Quantity.RAIN ? "the rain in " + step : "values " + step + " apart";
    }

    private static String prior(FitResult fit, Quantity quantity) {
        Model.Prior prior = requireNonNull(fit.model().prior());
        UsualPrior usual = UsualPrior.of(quantity, fit.model().sign());
        boolean conflict = fit.warnings().stream().anyMatch(warning -> warning.code() == Warning.Code.PRIOR_CONFLICT);
        return "One record says little about the rarest events, so it was combined with "
                + (usual.source().equals(prior.source())
                        ? "what is known of " + usual.words()
                        : "a stated prior for the distribution's tail")
                + " (shape " + Figures.exact(prior.mean()) + " ± " + Figures.exact(prior.standardDeviation()) + ")"
                + (conflict ? ", although this record disagrees with that, so the levels need a second look." : ".");
    }

    private static String meaning(FitResult fit) {
        if (fit.model().basis() == PeriodBasis.RECURRENCE) {
            return "Each level allows for the uncertainty that remains. A period is the mean time between events: the 1-year level is "
                    + (fit.model().tail() == null ? "exceeded" : "reached or undercut")
                    + " once a year on average, if the future is like the record.";
        }
        return "Each level allows for the uncertainty that remains: the 100-year level is the one with a chance of 1 in 100 of being "
                + (fit.model().tail() == null ? "exceeded" : "reached or undercut")
                + " in any year, if the future is like the record.";
    }
}

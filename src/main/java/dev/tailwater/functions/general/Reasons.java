package dev.tailwater.functions.general;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.option.FitOptions;
import dev.tailwater.functions.option.Measurand;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.functions.result.DesignResult;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.Model;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.series.Season;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** What a design level rests on, in words that can go into a client's report. */
final class Reasons {
    private Reasons() {}

    static DesignResult.Basis basis(FitResult fit, boolean series) {
        Measurand quantity = FitOptions.QUANTITY
                .type()
                .parse("quantity", Objects.requireNonNullElse(fit.settings().get(FitOptions.QUANTITY.name()), "other"));
        Model model = fit.model();
        String reason = model instanceof Model.OfTable
                ? "The levels are read from a generalised extreme value curve through the "
                        + fit.sample().size()
                        + " rows of the table. A table does not show the record behind it, so they carry no allowance for uncertainty."
                : model.prior() == null
                        ? "So many of the record's " + years(fit)
                                + " years reach no more than 0 that every level asked for is 0. Too few are above 0 to fit a distribution."
                        : sample(fit, series) + " " + prior(fit, quantity) + " " + meaning(fit);
        return new DesignResult.Basis(
                OptionType.spell(quantity),
                Objects.requireNonNullElse(model.method(), "none"),
                model.prior(),
                fit.sample().years(),
                reason);
    }

    private static String years(FitResult fit) {
        return Figures.of(requireNonNull(fit.sample().years()).doubleValue(), 3);
    }

    private static String sample(FitResult fit, boolean series) {
        Model.OfMaxima model = (Model.OfMaxima) fit.model();
        boolean annual = model.blocksPerYear().doubleValue() == 1;
        List<String> times = fit.sample().times();
        Options settings = new Options(fit.settings());
        Season months = RecordOptions.months(settings);
        return "The levels rest on " + fit.sample().size() + (annual ? " annual " : " block ")
                + (model.tail() == null ? "maxima" : "minima")
                + (series ? " of " + values(fit, settings) : "")
                + (months.equals(Season.WHOLE_YEAR) ? "" : " in " + months.inWords())
                + (times.isEmpty()
                        ? ""
                        : ", from " + times.get(0).substring(0, 4) + " to "
                                + times.get(times.size() - 1).substring(0, 4))
                + (model.zeroShare() == null || model.zeroShare() == 0
                        ? ""
                        : ", and on the " + Figures.of(100 * model.zeroShare(), 2) + " % of the blocks that are 0")
                + ", described by a generalised extreme value distribution.";
    }

    private static String values(FitResult fit, Options settings) {
        String step = requireNonNull(fit.data().step());
        String length = step.equals("P1M")
                ? "a month"
                : Figures.span(Duration.parse(step).toSeconds());
        return RecordOptions.moving(settings)
                .map(moving ->
                        "the " + OptionType.spell(moving) + " over " + Figures.span(RecordOptions.span(settings)))
                .orElse(
                        settings.get(FitOptions.QUANTITY) == Measurand.RAIN
                                ? "the rain in " + length
                                : "values " + length + " apart");
    }

    private static String prior(FitResult fit, Measurand quantity) {
        Model.Prior prior = requireNonNull(fit.model().prior());
        Measurand.Knowledge usual = quantity.knowledge(fit.model().sign());
        boolean conflict = fit.warnings().stream().anyMatch(warning -> warning.code() == Warning.Code.PRIOR_CONFLICT);
        return "One record says little about the rarest events, so it was combined with "
                + (usual.source().equals(prior.source())
                        ? "what is known of " + usual.words()
                        : "a stated prior for the distribution's tail")
                + " (shape " + Figures.exact(prior.mean()) + " ± " + Figures.exact(prior.standardDeviation()) + ")"
                + (conflict ? ", although this record disagrees with that, so the levels need a second look." : ".");
    }

    private static String meaning(FitResult fit) {
        return "Each level allows for the uncertainty that remains: the 100-year level is the one with a chance of 1 in 100 of being "
                + (fit.model().tail() == null ? "exceeded" : "reached or undercut")
                + " in any year, if the future is like the record.";
    }
}

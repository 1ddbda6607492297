package dev.tailwater.functions.maxima;

import dev.tailwater.functions.fit.Nonstationary;
import dev.tailwater.functions.option.BlockOptions;
import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.Scenarios;
import dev.tailwater.prepare.sample.BlockSample;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.maxima.Attribution;
import dev.tailwater.stats.maxima.Attribution.Figure;
import dev.tailwater.stats.maxima.GevFit;
import dev.tailwater.stats.uncertainty.Limits;
import dev.tailwater.stats.uncertainty.Resampling;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The attribution of an event, as a result has it. */
final class EventAttribution {
    private EventAttribution() {}

    /** Null unless it is asked for. */
    static Scenarios.@Nullable Attributed of(
            Nonstationary<GevFit> changing, BlockSample sample, LevelOptions levels, Warnings warnings, Budget budget) {
        ClimateOptions.Event event = changing.covariates().options().event();
        if (event == null) {
            return null;
        }
        if (sample.zeros().setAside() && sample.zeros().count() > 0) {
            throw BlockOptions.ZEROS.invalid(
                    "Blocks that are 0 were set aside, and a change in their share is not modelled, so an event's chances cannot be compared. Set zeros=keep.");
        }
        double perYear = sample.blocksPerYear();
        double period = perYear * event.period();
        if (period <= 1) {
            throw ClimateOptions.EVENT_PERIOD.invalid(
                    "Every block would have to exceed an event of this period. Give one longer than "
                            + Figures.of(1 / perYear) + (perYear == 1 ? " year." : " years."));
        }
        double[] there = changing.covariates().offsets(event.counterfactual());
        double[] here = changing.covariates().offsets(Map.of());
        int sign = sample.sign();
        int resamples = levels.hasLimits() ? levels.resamples() : 0;
        double[] shift = new double[there.length];
        Arrays.setAll(shift, k -> there[k] - here[k]);
        Attribution found = Attribution.of(
                changing.centred().moved(here),
                new Attribution.Question(shift, sign * event.level(), period, sign),
                new Resampling(Resampling.Scheme.RESAMPLE, resamples, levels.seed(), levels.confidence(), false),
                budget);
        warn(found, resamples, warnings);
        return new Scenarios.Attributed(
                sign * found.event() + 0.0,
                ClimateOptions.plain(changing.change().complete(event.counterfactual())),
                figure(found, Figure.PERIOD, perYear),
                figure(found, Figure.COUNTERFACTUAL_PERIOD, perYear),
                figure(found, Figure.RATIO, 1),
                figure(found, Figure.CHANGE, 1),
                Double.isNaN(found.figure(Figure.RELATIVE_CHANGE))
                        ? new Scenarios.Figure(null, null, null)
                        : figure(found, Figure.RELATIVE_CHANGE, 1),
                resamples,
                found.failed(),
                found.infinite(),
                found.undefined());
    }

    private static Scenarios.Figure figure(Attribution found, Figure figure, double unit) {
        Limits limits = found.limitsOf(figure);
        return new Scenarios.Figure(
                Result.orNull(found.figure(figure) / unit),
                Result.orNull(limits.lower() / unit),
                Result.orNull(limits.upper() / unit));
    }

    private static boolean isEndless(Attribution found, Figure figure) {
        return Double.isInfinite(found.figure(figure))
                || Double.isInfinite(found.limitsOf(figure).upper());
    }

    private static void warn(Attribution found, int resamples, Warnings warnings) {
        double lower = found.limitsOf(Figure.RATIO).lower();
        if (isEndless(found, Figure.RATIO)) {
            String where = Double.isInfinite(found.figure(Figure.RATIO))
                    ? "in the fit, so the probability ratio is infinite"
                    : "in " + found.infinite() + " of " + resamples
                            + " resamples, so the probability ratio has no upper limit";
            String mend = Double.isFinite(lower)
                    ? "Its lower limit is " + Figures.of(lower, 3) + "; quote that"
                    : "Quote the change in intensity";
            warnings.add(
                    Warning.Code.INFINITE_RATIO,
                    "The counterfactual climate never reaches the event " + where + ". " + mend
                            + ". A fitted bound is uncertain, so this does not show that the event was impossible.",
                    "");
        }
        if (Double.isNaN(found.figure(Figure.RATIO))) {
            warnings.add(
                    Warning.Code.NO_LIMIT,
                    "The fit never reaches the event in either climate, so it has no period and no probability ratio. A fitted bound is uncertain.",
                    "Add the event to the record, or give `eventPeriod`.");
        } else if (isEndless(found, Figure.PERIOD) || isEndless(found, Figure.COUNTERFACTUAL_PERIOD)) {
            warnings.add(
                    Warning.Code.NO_LIMIT,
                    "The event lies beyond the bound of some fits, so a return period or its upper limit is infinite. A fitted bound is uncertain.",
                    "Go by the lower limit.");
        }
        if (found.failed() > 0.1 * resamples) {
            warnings.add(
                    Warning.Code.FEW_RESAMPLES,
                    found.failed() + " of the attribution's " + resamples
                            + " resamples had no estimate and were left out, so its limits are rough.",
                    "Holding the shape with `shape` avoids this.");
        }
    }
}

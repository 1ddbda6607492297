package dev.tailwater.report.chapter;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.Label;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.SmevResult;
import dev.tailwater.functions.result.Table;
import dev.tailwater.problem.Figures;
import dev.tailwater.report.plot.Axis;
import dev.tailwater.report.plot.Plot;
import dev.tailwater.report.plot.Plot.Colour;
import dev.tailwater.report.plot.Plot.Layer;
import dev.tailwater.report.plot.Points;
import dev.tailwater.report.section.LevelPlots;
import dev.tailwater.report.section.LevelTables;
import dev.tailwater.report.section.Wording;
import dev.tailwater.stats.Empirical;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.storms.Censoring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The plots of an SMEV analysis. */
record SmevPlots(SmevResult result) {
    static final int MOST_PANELS = 12;
    private static final int MOST_CURVES = 7;

    /** At most so many of a list, evenly spread from its first to its last. */
    static <T> List<T> spread(List<T> items, int most) {
        return items.size() <= most
                ? items
                : IntStream.range(0, most)
                        .mapToObj(i -> items.get(Math.round(i * (items.size() - 1f) / (most - 1))))
                        .toList();
    }

    List<Plot> all() {
        SmevResult.Evidence evidence = result.evidence();
        List<Plot> plots = new ArrayList<>();
        if (result.durations().size() > 1) {
            plots.add(frequencyCurves(result, false));
            plots.add(frequencyCurves(result, true));
        }
        if (evidence != null) {
            int years = result.years().used().size();
            double longest = Math.max(
                    years + 1, LevelPlots.longest(result.durations().get(0).returnLevels()));
            double[] drawn = LevelPlots.periods(1 + 1.0 / years, longest, 18);
            List<List<ReturnLevel>> curves =
                    evidence.curves().stream().map(curve -> curve.levels(drawn)).toList();
            for (int d : spread(IntStream.range(0, curves.size()).boxed().toList(), MOST_PANELS)) {
                plots.add(panel(result.durations().get(d), curves.get(d)));
                plots.add(weibull(result.durations().get(d), evidence.events().get(d), evidence.censoring()));
            }
        }
        return plots;
    }

    Plot panel(SmevResult.OfDuration duration, List<ReturnLevel> curve) {
        double[] maxima = duration.annualMaxima().stream()
                .mapToDouble(SmevResult.AnnualMaximum::value)
                .sorted()
                .toArray();
        int years = result.years().used().size();
        double[] periods = IntStream.range(years - maxima.length, years)
                .mapToDouble(i -> 1 / Empirical.exceedance(i, years))
                .toArray();
        List<Layer> layers = LevelPlots.curve(curve, Colour.BLUE, "SMEV", Wording.interval(result.interval()));
        layers.add(Layer.points(Colour.BLACK, "Annual maxima", periods, maxima));
        return Plot.of(
                Label.duration(duration.minutes()).title() + ": return levels",
                "The annual maxima should follow the curve.",
                LevelPlots.PERIOD,
                LevelPlots.axis("Depth", result),
                layers);
    }

    private Plot weibull(SmevResult.OfDuration duration, double[] sorted, Censoring censoring) {
        int from = censoring.from(sorted.length);
        int to = censoring.to(sorted.length);
        double[] variates = Points.of(sorted.length, i -> Censoring.variate(i, sorted.length));
        int[] censored = IntStream.range(0, sorted.length)
                .filter(i -> (i < from || i >= to) && variates[i] > -3 && sorted[i] > 0)
                .toArray();
        double[] ends = {Math.min(variates[from], Math.max(-0.5, variates[0])), variates[sorted.length - 1]};
        Model model = duration.model();
        return Plot.of(
                Label.duration(duration.minutes()).title() + ": Weibull plot",
                "The fitted storms should lie on the line; the censored ones need not. "
                        + (duration.tailTest().rejected()
                                ? "The tail test rejects it."
                                : "The tail test passes from "
                                        + Figures.of(duration.tailTest().lowestCensoring()) + " up."),
                Axis.linear("ln(−ln(1 − F))"),
                Axis.of(Wording.inUnit("Depth", result.shown()), Axis.Scale.LOG),
                List.of(
                        Layer.points(
                                Colour.GREY, "Censored", Order.pick(variates, censored), Order.pick(sorted, censored)),
                        Layer.points(
                                Colour.BLACK,
                                "Fitted storms",
                                Arrays.copyOfRange(variates, from, to),
                                Arrays.copyOfRange(sorted, from, to)),
                        Layer.vertical(Colour.VERMILION, "", variates[from]),
                        Layer.line(
                                Colour.BLUE,
                                "Weibull",
                                ends,
                                variate -> model.scale() * Math.exp(variate / model.shape()))));
    }

    /** Depth, or intensity, against rising durations: one curve for each period. The result's levels are labelled by duration. */
    static Plot frequencyCurves(Result result, boolean intensity) {
        List<Table> tables = LevelTables.byTitle(result).values().stream()
                .sorted(Comparator.comparingDouble(SmevPlots::minutes))
                .toList();
        double[] minutes = Points.of(tables, SmevPlots::minutes);
        List<List<ReturnLevel>> depths = tables.stream().map(Table::levels).toList();
        String unit = tables.get(0).unit();
        List<Layer> layers = new ArrayList<>();
        for (int k : spread(IntStream.range(0, depths.get(0).size()).boxed().toList(), MOST_CURVES)) {
            double[] values = Points.of(depths, levels -> levels.get(k).level());
            if (intensity) {
                Arrays.setAll(values, d -> values[d] * (60 / minutes[d]));
            }
            Colour colour = Colour.of(layers.size() / 2);
            layers.add(Layer.line(colour, depths.get(0).get(k).period() + " y", minutes, values));
            layers.add(Layer.points(colour, "", minutes, values));
        }
        String perHour = unit == null ? "per hour" : Wording.unit(unit) + "/h";
        return Plot.of(
                (intensity ? "Intensity" : "Depth") + "-duration-frequency",
                "One curve for each return period, the longest on top.",
                Axis.of("Duration", Axis.Scale.MINUTES),
                intensity
                        ? Axis.of("Intensity (" + perHour + ")", Axis.Scale.LOG)
                        : Axis.linear(Wording.inUnit("Depth", unit)),
                layers);
    }

    private static double minutes(Table table) {
        return ((Number) requireNonNull(table.heading().labels().get(0).value())).doubleValue();
    }
}

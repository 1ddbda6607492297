package dev.tailwater.report.chapter;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.result.Change;
import dev.tailwater.functions.result.Climates;
import dev.tailwater.functions.result.EvaluateResult;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.ModelCurve;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.problem.Figures;
import dev.tailwater.report.plot.Axis;
import dev.tailwater.report.plot.Plot;
import dev.tailwater.report.plot.Plot.Colour;
import dev.tailwater.report.plot.Plot.Layer;
import dev.tailwater.report.plot.Points;
import dev.tailwater.report.section.LevelPlots;
import dev.tailwater.report.section.Wording;
import dev.tailwater.stats.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;

/** The plots of a model that changes with covariates. */
record ClimatePlots(FitResult result, Change change, FitResult.Evidence evidence) {
    List<Plot> all() {
        double[] years = evidence.covariates().get(ClimateOptions.YEAR);
        List<Plot> plots = new ArrayList<>(List.of(record(
                years != null ? years : FitPlots.positions(result, evidence),
                years != null || evidence.times() != null)));
        if (change.names().size() == 1 && years == null) {
            plots.add(againstCovariate(change.names().get(0)));
        }
        return plots;
    }

    private Axis level() {
        return LevelPlots.axis("Level", result);
    }

    /** A frequent level and the design level, in some climates. */
    private List<Layer> levels(double[] at, List<Map<String, Double>> climates) {
        double design = ReturnLevel.design(result.returnLevels()).years();
        double frequent = 2
                / Math.min(
                        1, requireNonNull(result.model().curve().recurrence()).drawsPerYear());
        double floor = FitPlots.floor(result);
        List<Layer> layers = new ArrayList<>();
        for (double period : DoubleStream.of(design, frequent).distinct().toArray()) {
            layers.add(Layer.line(
                    layers.isEmpty() ? Colour.VERMILION : Colour.BLUE,
                    Figures.of(period) + "-year " + (result.model().sign() < 0 ? "low" : "level"),
                    at,
                    Points.of(
                            climates,
                            climate -> Math.max(
                                    floor, result.model().at(climate).curve().level(period)))));
        }
        return layers;
    }

    private Layer observed(double[] at) {
        return Layer.points(Colour.BLACK, "Observed", at, result.sample().values());
    }

    private Plot record(double[] at, boolean dated) {
        int[] order = Order.of(at);
        List<Layer> layers = levels(
                Order.pick(at, order),
                Arrays.stream(order)
                        .mapToObj(row -> {
                            Map<String, Double> climate = new HashMap<>();
                            evidence.covariates().forEach((name, column) -> climate.put(name, column[row]));
                            return climate;
                        })
                        .toList());
        layers.add(observed(at));
        return Plot.of(
                        "The record with its changing levels",
                        "Each line is the level in the climate of its own time.",
                        Axis.of(dated ? "Year" : "Position in the sample", Axis.Scale.YEARS),
                        level(),
                        layers)
                .widened();
    }

    private Plot againstCovariate(String name) {
        double[] column = requireNonNull(evidence.covariates().get(name));
        double reference = requireNonNull(change.reference().get(name)).doubleValue();
        DoubleSummaryStatistics extent = DoubleStream.concat(Arrays.stream(column), DoubleStream.of(reference))
                .summaryStatistics();
        double[] at = Points.between(extent.getMin(), extent.getMax(), 31);
        List<Layer> layers = levels(
                at, Arrays.stream(at).mapToObj(value -> Map.of(name, value)).toList());
        layers.add(Layer.vertical(Colour.GREY, "Reference", reference));
        layers.add(observed(column));
        return Plot.of(
                        "The record against its covariate",
                        "Look for a bend, or for a slope that rests on a few points.",
                        Axis.linear(Wording.brief(name, 40)),
                        level(),
                        layers)
                .widened();
    }

    /** The levels of the factual and the counterfactual climate, with the event. */
    Plot attribution(Climates.Attributed found) {
        Map<String, Double> counterfactual = new HashMap<>();
        found.counterfactual().forEach((name, value) -> counterfactual.put(name, value.doubleValue()));
        double rarest = Objects.requireNonNullElse(found.counterfactualPeriod().value(), 0.0);
        double longest = Math.min(1e5, Math.max(1000, 2 * rarest));
        double[] periods = LevelPlots.periods(
                1.1 / requireNonNull(result.model().curve().recurrence()).drawsPerYear(), longest, 50);
        ModelCurve here = result.model().curve();
        ModelCurve there = result.model().at(counterfactual).curve();
        return Plot.of(
                        "The event in both climates",
                        "Where the event's line meets a curve is its return period in that climate.",
                        LevelPlots.PERIOD,
                        level(),
                        List.of(
                                Layer.line(Colour.VERMILION, "Reference", periods, here::level),
                                Layer.line(Colour.BLUE, "Counterfactual", periods, there::level),
                                Layer.horizontal(Colour.BLACK, "Event", found.event())))
                .widened();
    }

    /** A level as it changes over a design life, beside the level for that life. */
    static Plot life(EvaluateResult result) {
        double period = ReturnLevel.design(result.returnLevels()).years();
        double start = result.startYear() == null ? 1 : result.startYear().doubleValue();
        List<Layer> layers = new ArrayList<>(List.of(Layer.line(
                Colour.BLUE,
                Figures.of(period) + "-year level",
                Points.of(result.life().size(), i -> start + i),
                Points.of(result.life(), year -> year.curve().level(period)))));
        Objects.requireNonNullElse(result.designLifeLevels(), List.<EvaluateResult.LifeLevel>of()).stream()
                .filter(row -> row.level() != null)
                .limit(3)
                .forEach(row -> layers.add(Layer.horizontal(
                        Colour.of(layers.size()),
                        "Risk of " + Figures.of(100 * row.risk()) + " %",
                        requireNonNull(row.level()))));
        return Plot.of(
                        "Over the design life",
                        "The level in each year's own climate.",
                        Axis.of(result.startYear() == null ? "Year of the life" : "Year", Axis.Scale.YEARS),
                        Axis.linear("Level"),
                        layers)
                .widened();
    }
}

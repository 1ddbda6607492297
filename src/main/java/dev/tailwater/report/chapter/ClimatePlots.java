package dev.tailwater.report.chapter;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.result.Change;
import dev.tailwater.functions.result.EvaluateResult;
import dev.tailwater.functions.result.EvaluateResult.LifeLevel;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.ModelCurve;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.Scenarios;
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
    private static final int MOST_RISKS = 3;

    List<Plot> all() {
        double[] years = evidence.covariates().get(ClimateOptions.YEAR);
        double[] at = years != null ? years : FitPlots.positions(result, evidence);
        List<Plot> plots = new ArrayList<>(List.of(record(at, years != null || evidence.times() != null)));
        if (change.names().size() == 1 && years == null) {
            plots.add(againstCovariate(change.names().get(0)));
        }
        return plots;
    }

    private Axis level() {
        return LevelPlots.axis("Level", result);
    }

    private double drawsPerYear() {
        return requireNonNull(result.model().curve().recurrence()).drawsPerYear();
    }

    /** A frequent level and the design level, in some climates. */
    private List<Layer> levels(double[] at, List<Map<String, Double>> climates) {
        double design = ReturnLevel.design(result.returnLevels()).years();
        double frequent = 2 / Math.min(1, drawsPerYear());
        double floor = FitPlots.floor(result);
        List<Model> models = climates.stream().map(result.model()::at).toList();
        List<Layer> layers = new ArrayList<>();
        for (double period : DoubleStream.of(design, frequent).distinct().toArray()) {
            String label = Figures.of(period) + "-year " + (result.model().sign() < 0 ? "low" : "level");
            double[] levels =
                    Points.of(models, model -> Math.max(floor, model.curve().level(period)));
            layers.add(Layer.line(layers.isEmpty() ? Colour.VERMILION : Colour.BLUE, label, at, levels));
        }
        return layers;
    }

    private Layer observed(double[] at) {
        return Layer.points(Colour.BLACK, "Observed", at, result.sample().values());
    }

    private Plot record(double[] at, boolean dated) {
        int[] order = Order.of(at);
        List<Map<String, Double>> climates = new ArrayList<>();
        for (int row : order) {
            Map<String, Double> climate = new HashMap<>();
            evidence.covariates().forEach((name, column) -> climate.put(name, column[row]));
            climates.add(climate);
        }
        List<Layer> layers = levels(Order.pick(at, order), climates);
        layers.add(observed(at));
        String caption = "Each line is the level in the climate of its own time.";
        return Plot.wide("The record with its changing levels", caption, Axis.ofRecord(dated), level(), layers);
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
        String caption = "The fit assumes that there is no bend, and that the slope rests on more than a few points.";
        Axis covariate = Axis.linear(Wording.brief(name, 40));
        return Plot.wide("The record against its covariate", caption, covariate, level(), layers);
    }

    /** The levels of the factual and the counterfactual climate, with the event. */
    Plot attribution(Scenarios.Attributed found) {
        Map<String, Double> counterfactual = new HashMap<>();
        found.counterfactual().forEach((name, value) -> counterfactual.put(name, value.doubleValue()));
        double rarest = Objects.requireNonNullElse(found.counterfactualPeriod().value(), 0.0);
        double longest = Math.min(1e5, Math.max(1000, 2 * rarest));
        double[] periods = LevelPlots.periods(1.1 / drawsPerYear(), longest, 50);
        ModelCurve here = result.model().curve();
        ModelCurve there = result.model().at(counterfactual).curve();
        List<Layer> layers = List.of(
                Layer.line(Colour.VERMILION, "Reference", periods, here::level),
                Layer.line(Colour.BLUE, "Counterfactual", periods, there::level),
                Layer.horizontal(Colour.BLACK, "Event", found.event()));
        String caption = "Where the event's line meets a curve is its return period in that climate.";
        return Plot.wide("The event in both climates", caption, LevelPlots.PERIOD, level(), layers);
    }

    /** A level as it changes over a design life, beside the level for that life. */
    static Plot life(EvaluateResult result) {
        double period = ReturnLevel.design(result.returnLevels()).years();
        double start = result.startYear() == null ? 1 : result.startYear().doubleValue();
        double[] years = Points.of(result.life().size(), i -> start + i);
        double[] levels = Points.of(result.life(), year -> year.curve().level(period));
        List<Layer> layers = new ArrayList<>();
        layers.add(Layer.line(Colour.BLUE, Figures.of(period) + "-year level", years, levels));
        for (LifeLevel row : Objects.requireNonNullElse(result.designLifeLevels(), List.<LifeLevel>of())) {
            if (row.level() != null && layers.size() <= MOST_RISKS) {
                String label = "Risk of " + Figures.of(100 * row.risk()) + " %";
                layers.add(Layer.horizontal(Colour.of(layers.size()), label, row.level()));
            }
        }
        String caption = "The level in each year's own climate.";
        Axis x = Axis.of(result.startYear() == null ? "Year of the life" : "Year", Axis.Scale.YEARS);
        return Plot.wide("Over the design life", caption, x, Axis.linear("Level"), layers);
    }
}

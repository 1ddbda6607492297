package dev.tailwater.report.section;

import dev.tailwater.functions.result.CompareResult;
import dev.tailwater.functions.result.EvaluateResult;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.Table;
import dev.tailwater.report.plot.Axis;
import dev.tailwater.report.plot.Plot;
import dev.tailwater.report.plot.Plot.Colour;
import dev.tailwater.report.plot.Plot.Layer;
import dev.tailwater.report.plot.Plot.Mark;
import dev.tailwater.report.plot.Points;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parts of a return-level plot, which every analysis has. */
public final class LevelPlots {
    public static final Axis PERIOD = Axis.of("Return period (years)", Axis.Scale.LOG);

    private LevelPlots() {}

    /** So many periods between two, closer together at the short end, where the curve bends most. */
    public static double[] periods(double shortest, double longest, int count) {
        return Points.of(count, i -> shortest * Math.pow(longest / shortest, Math.pow(i / (count - 1.0), 1.6)));
    }

    public static double longest(List<ReturnLevel> levels) {
        return levels.stream().mapToDouble(ReturnLevel::years).max().orElse(100);
    }

    /** The vertical axis of a result's levels. */
    public static Axis axis(String label, Result.OfRecord result) {
        return Axis.linear(Wording.inUnit(label, result.shown()));
    }

    /** A line through one figure of each level. */
    public static Layer line(
            Colour colour, String label, List<ReturnLevel> unordered, Function<ReturnLevel, @Nullable Double> figure) {
        List<ReturnLevel> levels = rising(unordered);
        return Layer.line(colour, label, Points.of(levels, ReturnLevel::years), Points.of(levels, figure));
    }

    private static List<ReturnLevel> rising(List<ReturnLevel> levels) {
        return levels.stream()
                .sorted(Comparator.comparingDouble(ReturnLevel::years))
                .toList();
    }

    /** Layers that start with the interval, if there is one. A limit that does not exist runs off the plot. */
    public static List<Layer> band(List<ReturnLevel> unordered, Colour colour, String label) {
        List<ReturnLevel> levels = rising(unordered);
        List<Layer> layers = new ArrayList<>();
        if (levels.stream().anyMatch(level -> level.lower() != null || level.upper() != null)) {
            double[] lower = Points.of(levels, level -> Objects.requireNonNullElse(level.lower(), -Double.MAX_VALUE));
            double[] upper = Points.of(levels, level -> Objects.requireNonNullElse(level.upper(), Double.MAX_VALUE));
            layers.add(new Layer(Mark.BAND, colour, label, Points.of(levels, ReturnLevel::years), lower, upper));
        }
        return layers;
    }

    /** The interval and the curve. */
    public static List<Layer> curve(List<ReturnLevel> levels, Colour colour, String label, String bandLabel) {
        List<Layer> layers = band(levels, colour, bandLabel);
        layers.add(levelsOf(levels, colour, label));
        return layers;
    }

    /** A line, or a point if there is only one level. */
    private static Layer levelsOf(List<ReturnLevel> levels, Colour colour, String label) {
        Layer line = line(colour, label, levels, ReturnLevel::level);
        return levels.size() > 1 ? line : Layer.points(colour, label, line.x(), line.y());
    }

    /** The methods' levels on one convention. The frame is that of the recommended levels, or else of the flattest method. */
    public static Plot comparison(CompareResult result) {
        List<Layer> layers = new ArrayList<>();
        List<List<ReturnLevel>> methods = new ArrayList<>();
        for (Table table : result.tables(Table.LEVELS).toList()) {
            List<ReturnLevel> levels = table.levels();
            layers.addAll(curve(levels, Colour.of(methods.size()), table.title(), ""));
            methods.add(levels);
        }
        CompareResult.Recommended recommended = result.recommended();
        List<ReturnLevel> trusted = recommended != null
                ? recommended.returnLevels()
                : Collections.min(methods, Comparator.comparingDouble(LevelPlots::range));
        if (recommended != null) {
            layers.add(levelsOf(trusted, Colour.BLACK, "Recommended"));
        }
        DoubleSummaryStatistics core = Points.range(Points.of(trusted, ReturnLevel::level));
        double reach = range(trusted) > 0 ? range(trusted) : Math.abs(core.getMax()) / 2;
        DoubleStream near = Stream.concat(methods.stream(), Stream.of(trusted))
                .flatMap(List::stream)
                .flatMapToDouble(ReturnLevel::figures)
                .map(value -> Math.max(core.getMin() - reach, Math.min(core.getMax() + reach, value)));
        String caption =
                "Each method's levels, with its interval shaded. A period here is one over the yearly probability of exceedance.";
        return Plot.wide("The methods side by side", caption, PERIOD, axis("Level", result), layers)
                .framing(near);
    }

    private static double range(List<ReturnLevel> levels) {
        return Points.span(Points.of(levels, ReturnLevel::level));
    }

    public static Plot evaluated(EvaluateResult result) {
        List<Layer> layers = curve(result.returnLevels(), Colour.BLUE, "", "");
        return Plot.wide(
                "Return levels",
                "The levels of the given model.",
                PERIOD,
                Axis.linear(
                        result.model().givesGrowthFactors() ? "Growth factor" : Wording.inUnit("Level", result.unit())),
                layers);
    }
}

package dev.tailwater.report.chapter;

import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.report.plot.Axis;
import dev.tailwater.report.plot.Plot;
import dev.tailwater.report.plot.Plot.Colour;
import dev.tailwater.report.plot.Plot.Layer;
import dev.tailwater.report.plot.Plot.Mark;
import dev.tailwater.report.plot.Points;
import dev.tailwater.report.section.Wording;
import dev.tailwater.stats.fit.FloodYear;
import dev.tailwater.stats.fit.PlottingPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * What the reports on records with history share: the floods by their kind, and the record with its thresholds.
 *
 * @param cut floods below it were censored as low; not above 0 if none were
 */
record FloodPlots(List<FloodYear> years, double cut, Dataset.Summary data) {
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    /** The kinds of flood that a reader must be able to tell apart, by shape as well as by colour. */
    private enum Symbol {
        SYSTEMATIC(Mark.POINTS, Colour.BLACK, "Systematic peak"),
        HISTORIC(Mark.TRIANGLES, Colour.VERMILION, "Historic peak"),
        LOW(Mark.RINGS, Colour.PURPLE, "Censored low flood");

        private final Mark mark;
        private final Colour colour;
        private final String label;

        Symbol(Mark mark, Colour colour, String label) {
            this.mark = mark;
            this.colour = colour;
            this.label = label;
        }
    }

    private Symbol symbol(FloodYear year) {
        return year.upper() < cut
                ? Symbol.LOW
                : year.kind() == FloodYear.Kind.HISTORIC ? Symbol.HISTORIC : Symbol.SYSTEMATIC;
    }

    /** The floods at their plotting positions, each placed across by its probability of exceedance. */
    List<Layer> ranked(List<PlottingPosition> positions, DoubleUnaryOperator across) {
        return layers(positions.stream()
                .map(position ->
                        new Placed(position.flood(), across.applyAsDouble(position.probability()), position.level()))
                .toList());
    }

    private record Placed(FloodYear flood, double x, double y) {}

    private List<Layer> layers(List<Placed> floods) {
        List<Layer> layers = new ArrayList<>();
        List<Placed> ranges =
                floods.stream().filter(placed -> !placed.flood.isExact()).toList();
        layers.add(new Layer(
                Mark.WHISKERS,
                Colour.GREEN,
                "Known as a range",
                Points.of(ranges, Placed::x),
                Points.of(ranges, placed -> placed.flood.lower()),
                Points.of(ranges, placed -> placed.flood.upper())));
        for (Symbol symbol : Symbol.values()) {
            List<Placed> own = floods.stream()
                    .filter(placed -> symbol(placed.flood) == symbol
                            && Double.isFinite(placed.y)
                            && (placed.flood.isExact() || symbol == Symbol.HISTORIC))
                    .toList();
            layers.add(new Layer(
                    symbol.mark, symbol.colour, symbol.label, Points.of(own, Placed::x), Points.of(own, Placed::y)));
        }
        layers.removeIf(layer -> layer.x().length == 0);
        if (cut > 0) {
            layers.add(Layer.horizontal(Colour.PURPLE, "Low-outlier threshold", cut));
        }
        return layers;
    }

    /** The whole record, and the gauged years again if history would squeeze them. */
    List<Plot> record() {
        int gaugedFrom = years.stream()
                .filter(year -> year.kind() == FloodYear.Kind.SYSTEMATIC)
                .mapToInt(FloodYear::year)
                .min()
                .orElse(years.get(0).year());
        int last = years.get(years.size() - 1).year();
        List<Plot> plots = new ArrayList<>(List.of(record("The record", years)));
        if (last - years.get(0).year() > 4 * (last - gaugedFrom)) {
            plots.add(record(
                    "The gauged years",
                    years.stream().filter(year -> year.year() >= gaugedFrom).toList()));
        }
        return plots;
    }

    private Plot record(String title, List<FloodYear> shown) {
        double floor = Math.min(
                0,
                shown.stream()
                        .mapToDouble(year -> year.lower() > -INFINITE ? year.lower() : year.upper())
                        .min()
                        .orElse(0));
        List<Layer> layers = new ArrayList<>();
        steps(shown, FloodYear::seenFrom)
                .ifPresent(steps -> layers.add(new Layer(
                        Mark.SHADE,
                        Colour.BLUE,
                        "Below the perception threshold",
                        steps[0],
                        Points.map(steps[1], level -> Double.isNaN(level) ? level : floor),
                        steps[1])));
        steps(shown, FloodYear::seenTo)
                .ifPresent(steps -> layers.add(Layer.line(Colour.ORANGE, "Upper threshold", steps[0], steps[1])));
        boolean thresholds = !layers.isEmpty();
        layers.addAll(layers(shown.stream()
                .filter(year -> year.kind() != FloodYear.Kind.UNNOTICED)
                .map(year -> new Placed(year, year.year(), (year.lower() + year.upper()) / 2))
                .toList()));
        return Plot.of(
                        title,
                        (thresholds ? "A shaded year without a peak stayed within the shading. " : "")
                                + "Look for jumps, drifts and gaps, which a fit assumes are absent.",
                        Axis.of(data.start() == null ? "Position in the sample" : "Year", Axis.Scale.YEARS),
                        Axis.linear(Wording.inUnit("Peak", data)),
                        layers)
                .widened();
    }

    /** The ends and the level of each run of years with one threshold, with NaN between runs; empty if there is none. */
    private static Optional<double[][]> steps(List<FloodYear> shown, ToDoubleFunction<FloodYear> threshold) {
        DoubleStream.Builder across = DoubleStream.builder();
        DoubleStream.Builder up = DoubleStream.builder();
        for (int from = 0, to = 0; from < shown.size(); from = ++to) {
            double level = threshold.applyAsDouble(shown.get(from));
            while (to + 1 < shown.size()
                    && shown.get(to + 1).year() == shown.get(to).year() + 1
                    && threshold.applyAsDouble(shown.get(to + 1)) == level) {
                to++;
            }
            if (Double.isFinite(level)) {
                across.add(shown.get(from).year() - 0.5)
                        .add(shown.get(to).year() + 0.5)
                        .add(Double.NaN);
                up.add(level).add(level).add(Double.NaN);
            }
        }
        return Optional.of(new double[][] {across.build().toArray(), up.build().toArray()})
                .filter(steps -> steps[0].length > 0);
    }
}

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
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * What the reports on records with history share: the floods by their kind, and the record with its thresholds.
 *
 * @param cut floods below it were censored as low; not above 0 if none were
 */
record FloodPlots(List<FloodYear> years, double cut, Dataset.Summary data) {

    /** The kinds of flood that a reader must be able to tell apart, by shape as well as by colour. */
    private record Symbol(Mark mark, Colour colour, String label) {}

    private static final Symbol SYSTEMATIC = new Symbol(Mark.POINTS, Colour.BLACK, "Systematic peak");
    private static final Symbol HISTORIC = new Symbol(Mark.TRIANGLES, Colour.VERMILION, "Historic peak");
    private static final Symbol LOW = new Symbol(Mark.RINGS, Colour.PURPLE, "Censored low flood");

    private Symbol symbol(FloodYear year) {
        return year.upper() < cut ? LOW : year.kind() == FloodYear.Kind.HISTORIC ? HISTORIC : SYSTEMATIC;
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
        double[] lower = Points.of(ranges, placed -> placed.flood.lower());
        double[] upper = Points.of(ranges, placed -> placed.flood.upper());
        layers.add(
                new Layer(Mark.WHISKERS, Colour.GREEN, "Known as a range", Points.of(ranges, Placed::x), lower, upper));
        for (Symbol symbol : List.of(SYSTEMATIC, HISTORIC, LOW)) {
            List<Placed> own = floods.stream()
                    .filter(placed -> symbol(placed.flood).equals(symbol)
                            && Double.isFinite(placed.y)
                            && (placed.flood.isExact() || symbol.equals(HISTORIC)))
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
        double floor = shown.stream()
                .mapToDouble(year -> year.lower() > Double.NEGATIVE_INFINITY ? year.lower() : year.upper())
                .reduce(0, Math::min);
        Steps from = steps(shown, FloodYear::seenFrom);
        Steps to = steps(shown, FloodYear::seenTo);
        double[] bottom = Points.map(from.levels, level -> Double.isNaN(level) ? level : floor);
        List<Layer> layers = new ArrayList<>();
        layers.add(
                new Layer(Mark.SHADE, Colour.BLUE, "Below the perception threshold", from.years, bottom, from.levels));
        layers.add(Layer.line(Colour.ORANGE, "Upper threshold", to.years, to.levels));
        layers.removeIf(layer -> layer.x().length == 0);
        String shading = layers.isEmpty() ? "" : "A shaded year without a peak stayed within the shading. ";
        layers.addAll(layers(shown.stream()
                .filter(year -> year.kind() != FloodYear.Kind.UNNOTICED)
                .map(year -> new Placed(year, year.year(), (year.lower() + year.upper()) / 2))
                .toList()));
        Axis peak = Axis.linear(Wording.inUnit("Peak", data));
        return Plot.wide(title, shading + FitPlots.STEADY, Axis.ofRecord(data.start() != null), peak, layers);
    }

    /** The ends and the level of each run of years with one threshold, with NaN between runs. */
    private record Steps(double[] years, double[] levels) {}

    private static Steps steps(List<FloodYear> shown, ToDoubleFunction<FloodYear> threshold) {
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
        return new Steps(across.build().toArray(), up.build().toArray());
    }
}

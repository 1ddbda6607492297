package dev.tailwater.report.chapter;

import dev.tailwater.report.plot.Axis;
import dev.tailwater.report.plot.Plot;
import dev.tailwater.report.plot.Plot.Colour;
import dev.tailwater.report.plot.Plot.Layer;
import dev.tailwater.report.plot.Plot.Mark;
import dev.tailwater.report.plot.Points;
import dev.tailwater.report.section.Wording;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.distribution.Family;
import dev.tailwater.stats.distribution.Gev;
import dev.tailwater.stats.distribution.Glo;
import dev.tailwater.stats.distribution.Lognormal;
import dev.tailwater.stats.distribution.Pearson3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The L-moment ratio diagram: L-kurtosis against L-skewness, on which each family is a curve. */
final class RatioDiagram {
    private static final List<Family> FAMILIES = List.of(Glo.FAMILY, Gev.FAMILY, Lognormal.FAMILY, Pearson3.FAMILY);
    private static final int POINTS = 25;

    private RatioDiagram() {}

    /** The families' curves, over a range that holds the marks. */
    static Plot of(String caption, List<Layer> marks) {
        double[] skews = Order.sorted(marks.stream()
                .flatMapToDouble(layer -> Arrays.stream(layer.x()))
                .toArray());
        double from = Math.max(-0.95, Math.min(0, skews[0] - 0.05));
        double to = Math.min(0.95, Math.max(0.4, skews[skews.length - 1] + 0.05));
        double[] across = Points.between(from, to, POINTS);
        List<Layer> layers = new ArrayList<>();
        List<Colour> colours = List.of(Colour.ORANGE, Colour.BLUE, Colour.GREEN, Colour.PURPLE);
        for (Family family : FAMILIES) {
            layers.add(
                    Layer.line(colours.get(layers.size()), Wording.capital(family.title()), across, family::lKurtosis));
        }
        double gumbel = 2 * Math.log(3) / Math.log(2) - 3;
        layers.add(Layer.point(Mark.RINGS, Colour.BLUE, "Gumbel", gumbel, Gev.GUMBEL.lKurtosis(gumbel)));
        layers.addAll(marks);
        return Plot.wide(
                "L-moment ratio diagram", caption, Axis.linear("L-skewness"), Axis.linear("L-kurtosis"), layers);
    }
}

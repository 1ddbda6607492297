package dev.tailwater.report.plot;

import dev.tailwater.stats.Order;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** What a figure shows, apart from how it is drawn. NaN leaves a gap. */
public record Plot(String title, String caption, Axis x, Axis y, List<Layer> layers, boolean wide) {

    /** How a layer's points are shown. */
    public enum Mark {
        LINE,

        POINTS,

        /** Hollow points. */
        RINGS,
        TRIANGLES,
        /** A stroke from y to top at each x. An infinite end runs to the frame. */
        WHISKERS,
        /** The area between y and top, drawn as a band is, all of which must be shown. */
        SHADE,
        /** The area between y and top. */
        BAND,
        /** The same for a record, all of which must be shown. */
        ENVELOPE,
        /** Bars from 0, of which x holds the edges. */
        BARS,
        /** A vertical line at each x. */
        VERTICAL,
        /** A horizontal line at each y. */
        HORIZONTAL,
        /** The cells of a map, each with four corners in a row. */
        CELLS,
        /** The stations of a map, all of which must be shown. */
        STATIONS
    }

    /** Okabe and Ito's colours, which readers with any common colour blindness can tell apart, and two neutrals. Then seven steps of viridis, for a map. */
    public enum Colour {
        BLUE("#0072b2"),
        VERMILION("#d55e00"),
        GREEN("#009e73"),
        PURPLE("#cc79a7"),
        ORANGE("#e69f00"),
        SKY("#56b4e9"),
        BLACK("#1c2630"),
        GREY("#8b97a3"),
        STEP_1("#fde725"),
        STEP_2("#90d743"),
        STEP_3("#35b779"),
        STEP_4("#21918c"),
        STEP_5("#31688e"),
        STEP_6("#443983"),
        STEP_7("#440154");

        public static final int STEPS = 7;
        private static final List<Colour> CURVES = List.of(BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, BLACK);
        private static final List<Colour> RAMP = List.of(STEP_1, STEP_2, STEP_3, STEP_4, STEP_5, STEP_6, STEP_7);

        final String hex;

        Colour(String hex) {
            this.hex = hex;
        }

        /** The colour of the n-th of several curves. */
        public static Colour of(int index) {
            return CURVES.get(index % CURVES.size());
        }

        /** From 0, the lightest. */
        public static Colour step(int index) {
            return RAMP.get(index);
        }
    }

    /**
     * One set of points.
     *
     * @param label its entry in the legend, or empty for none
     */
    public record Layer(Mark mark, Colour colour, String label, double[] x, double[] y, double[] top) {
        public Layer(Mark mark, Colour colour, String label, double[] x, double[] y) {
            this(mark, colour, label, x, y, y);
        }

        public static Layer line(Colour colour, String label, double[] x, double[] y) {
            return new Layer(Mark.LINE, colour, label, x, y);
        }

        /** A function's line. */
        public static Layer line(Colour colour, String label, double[] x, DoubleUnaryOperator y) {
            return line(colour, label, x, Points.map(x, y));
        }

        public static Layer points(Colour colour, String label, double[] x, double[] y) {
            return new Layer(Mark.POINTS, colour, label, x, y);
        }

        public static Layer point(Mark mark, Colour colour, String label, double x, double y) {
            return new Layer(mark, colour, label, new double[] {x}, new double[] {y});
        }

        public static Layer horizontal(Colour colour, String label, double y) {
            return new Layer(Mark.HORIZONTAL, colour, label, new double[0], new double[] {y});
        }

        public static Layer vertical(Colour colour, String label, double x) {
            return new Layer(Mark.VERTICAL, colour, label, new double[] {x}, new double[0]);
        }
    }

    /** A plot whose linear or logarithmic axes just hold its layers. A band may run off the edge. */
    public static Plot of(String title, String caption, Axis x, Axis y, List<Layer> layers) {
        Axis across = x.holding(layers.stream()
                .filter(layer -> layer.mark != Mark.HORIZONTAL)
                .flatMapToDouble(layer -> Arrays.stream(layer.x)));
        double[] core = Order.sorted(layers.stream()
                .filter(layer -> layer.mark != Mark.BAND && layer.mark != Mark.VERTICAL)
                .flatMapToDouble(layer -> DoubleStream.concat(
                        Arrays.stream(layer.y),
                        layer.mark == Mark.BARS ? DoubleStream.of(0) : Arrays.stream(layer.top)))
                .filter(Double::isFinite)
                .toArray());
        boolean any = core.length > 0;
        double reach = any ? 1.2 * (core[core.length - 1] - core[0]) : 0;
        double low = any ? core[0] - reach : Double.NEGATIVE_INFINITY;
        double high = any ? core[core.length - 1] + reach : Double.POSITIVE_INFINITY;
        Axis up = y.holding(DoubleStream.concat(
                Arrays.stream(core), bandEnds(layers).map(value -> Math.max(low, Math.min(high, value)))));
        boolean cut = bandEnds(layers).anyMatch(value -> value < up.min() || value > up.max());
        return new Plot(
                title, caption + (cut ? " The shading goes on beyond the frame." : ""), across, up, layers, false);
    }

    /** The same across the whole page. */
    public static Plot wide(String title, String caption, Axis x, Axis y, List<Layer> layers) {
        return of(title, caption, x, y, layers).widened();
    }

    private static DoubleStream bandEnds(List<Layer> layers) {
        return layers.stream()
                .filter(layer -> layer.mark == Mark.BAND)
                .flatMapToDouble(layer -> DoubleStream.concat(Arrays.stream(layer.y), Arrays.stream(layer.top)));
    }

    public Plot titled(String other) {
        return new Plot(other, caption, x, y, layers, wide);
    }

    /** This plot across the whole page. */
    public Plot widened() {
        return new Plot(title, caption, x, y, layers, true);
    }

    /** The same with a vertical axis that holds only these values, so that one wild curve cannot flatten the others. */
    public Plot framing(DoubleStream values) {
        Axis up = y.holding(values);
        boolean cut = layers.stream()
                .filter(layer -> layer.mark == Mark.LINE)
                .flatMapToDouble(layer -> Arrays.stream(layer.y))
                .anyMatch(value -> value < up.min() || value > up.max());
        String note = cut ? " A curve runs out of the frame; the table has its figures." : "";
        return new Plot(title, caption + note, x, up, layers, wide);
    }
}

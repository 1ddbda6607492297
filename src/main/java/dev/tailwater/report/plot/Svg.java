package dev.tailwater.report.plot;

import dev.tailwater.report.plot.Plot.Mark;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Draws a plot as inline SVG. Its size is bounded, since points that would cover each other are drawn once. */
public final class Svg {
    /** About the width of a map's frame over its height. */
    public static final double MAP_ASPECT = 1.6;

    private static final int MAP_HEIGHT = 520;
    private static final int TOP = 10;
    private static final int RIGHT = 16;
    private static final int BELOW = 44;
    private static final int LEGEND_ROW = 18;
    private static final double LETTER = 6.8;
    private static final int MOST_POINTS = 600;

    private final Plot plot;
    private final StringBuilder out = new StringBuilder();
    private final int fullWidth;
    private final int left;
    private final int width;
    private final int height;

    private Svg(Plot plot) {
        this.plot = plot;
        this.fullWidth = plot.wide() ? 900 : 440;
        boolean map =
                plot.layers().stream().anyMatch(layer -> layer.mark() == Mark.CELLS || layer.mark() == Mark.STATIONS);
        this.height = map ? MAP_HEIGHT : plot.wide() ? 320 : 240;
        int longest = 1;
        for (double tick : plot.y().ticks(6)) {
            longest = Math.max(longest, plot.y().tickLabel(tick).length());
        }
        this.left = 30 + (int) (LETTER * longest);
        this.width = fullWidth - left - RIGHT;
    }

    public static String draw(Plot plot) {
        Svg svg = new Svg(plot);
        svg.axes();
        svg.open("svg", "x", svg.left, "y", TOP, "width", svg.width, "height", svg.height);
        plot.layers().forEach(svg::layer);
        svg.out.append("</svg>");
        int fullHeight = svg.legend(TOP + svg.height + BELOW);
        return "<svg class=\"plot\" viewBox=\"0 0 " + svg.fullWidth + " " + fullHeight + "\" role=\"img\" aria-label=\""
                + escape(plot.title()) + "\">" + svg.out + "</svg>";
    }

    private void axes() {
        double[] across = plot.x().ticks(plot.wide() ? 10 : left > 65 ? 4 : 6);
        for (double tick : across) {
            element("path", "class", "grid", "d", "M" + round(left + x(tick)) + " " + TOP + "v" + height);
            text(plot.x().tickLabel(tick), "x", left + x(tick), "y", TOP + height + 16, "text-anchor", "middle");
        }
        for (double tick : plot.y().ticks(6)) {
            element("path", "class", "grid", "d", "M" + left + " " + round(TOP + y(tick)) + "h" + width);
            text(plot.y().tickLabel(tick), "x", left - 6, "y", TOP + y(tick) + 4, "text-anchor", "end");
        }
        element("rect", "class", "frame", "x", left, "y", TOP, "width", width, "height", height);
        text(plot.x().label(), "x", left + width / 2, "y", TOP + height + 35, "text-anchor", "middle");
        text(plot.y().label(), "transform", "rotate(-90)", "x", -TOP - height / 2, "y", 13, "text-anchor", "middle");
    }

    private double x(double value) {
        return width * Math.max(-9, Math.min(10, plot.x().share(value)));
    }

    private double y(double value) {
        return height * (1 - Math.max(-9, Math.min(10, plot.y().share(value))));
    }

    private void layer(Plot.Layer layer) {
        StringBuilder path = new StringBuilder();
        double[] xs = layer.x();
        double[] ys = layer.y();
        switch (layer.mark()) {
            case LINE -> {
                for (int i = 0; i < xs.length; i++) {
                    point(path, i > 0 && !Double.isNaN(y(ys[i - 1])) ? "L" : "M", xs[i], ys[i]);
                }
            }
            case POINTS, RINGS, TRIANGLES -> scatter(path, layer);
            case WHISKERS -> {
                for (int i = 0; i < xs.length; i += 1 + xs.length / MOST_POINTS) {
                    point(path, "M", xs[i], ys[i]);
                    path.append(whisker(y(layer.top()[i]) - y(ys[i])));
                }
            }
            case BAND, SHADE, ENVELOPE -> {
                for (int from = 0, to; from < xs.length; from = to + 1) {
                    for (to = from; to < xs.length && !Double.isNaN(ys[to] + layer.top()[to]); to++) {
                        point(path, to == from ? "M" : "L", xs[to], ys[to]);
                    }
                    for (int i = to - 1; i >= from; i--) {
                        point(path, "L", xs[i], layer.top()[i]);
                    }
                    path.append(to > from ? "z" : "");
                }
            }
            case BARS -> {
                for (int i = 0; i < ys.length; i++) {
                    path.append("M" + round(x(xs[i])) + " " + round(y(0)) + "V" + round(y(ys[i])));
                    path.append("H" + round(x(xs[i + 1])) + "V" + round(y(0)));
                }
            }
            case CELLS -> cells(path, xs, ys);
            case STATIONS -> {
                for (int i = 0; i < xs.length; i++) {
                    path.append(point(path, "M", xs[i], ys[i]) ? "h0" : "");
                }
            }
            case VERTICAL -> Arrays.stream(xs).forEach(value -> path.append("M" + round(x(value)) + " 0v" + height));
            case HORIZONTAL -> Arrays.stream(ys).forEach(value -> path.append("M0 " + round(y(value)) + "h" + width));
        }
        stroke(layer, path.toString());
    }

    private void cells(StringBuilder path, double[] xs, double[] ys) {
        for (int i = 0; i < xs.length; i++) {
            if (i % 4 > 0 && ys[i] == ys[i - 1]) {
                path.append('H').append(round(x(xs[i])));
            } else if (i % 4 > 0 && xs[i] == xs[i - 1]) {
                path.append('V').append(round(y(ys[i])));
            } else {
                point(path, i % 4 == 0 ? "M" : "L", xs[i], ys[i]);
            }
            path.append(i % 4 == 3 ? "z" : "");
        }
    }

    /** Draws one point in each cell of a grid, made coarser until few enough are left. */
    private void scatter(StringBuilder path, Plot.Layer layer) {
        Map<Long, Integer> cells = new LinkedHashMap<>();
        for (double size = 1; size == 1 || cells.size() > MOST_POINTS; size *= 1.5) {
            cells.clear();
            for (int i = 0; i < layer.x().length && cells.size() <= MOST_POINTS; i++) {
                cells.putIfAbsent((Math.round(x(layer.x()[i]) / size) << 32) + Math.round(y(layer.y()[i]) / size), i);
            }
        }
        for (int i : cells.values()) {
            if (point(path, "M", layer.x()[i], layer.y()[i])) {
                path.append(symbol(layer.mark()));
            }
        }
    }

    /** A mark's outline about the current point. */
    private static String symbol(Mark mark) {
        return switch (mark) {
            case RINGS -> "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0";
            case TRIANGLES -> "m0-4l3.5 6h-7z";
            default -> "h0";
        };
    }

    private static String whisker(double length) {
        return "m-3 0h6m-3 0v" + round(length) + "m-3 0h6";
    }

    private boolean point(StringBuilder path, String command, double across, double up) {
        boolean exists = !Double.isNaN(x(across) + y(up));
        if (exists) {
            path.append(path.isEmpty() ? "M" : command);
            path.append(round(x(across))).append(' ').append(round(y(up)));
        }
        return exists;
    }

    private void stroke(Plot.Layer layer, String path) {
        String colour = layer.colour().hex;
        boolean filled = switch (layer.mark()) {
            case BAND, SHADE, ENVELOPE, BARS, TRIANGLES, CELLS -> true;
            default -> false;
        };
        String style = switch (layer.mark()) {
            case RINGS, TRIANGLES, WHISKERS -> "line";
            case SHADE -> "band";
            case CELLS -> "envelope";
            default -> layer.mark().name().toLowerCase(Locale.ROOT);
        };
        element("path", "class", style, "stroke", colour, "fill", filled ? colour : "none", "d", path);
    }

    /** Returns where the legend ends. */
    private int legend(int top) {
        double at = left;
        int row = top + LEGEND_ROW / 2;
        boolean any = false;
        for (Plot.Layer layer : plot.layers()) {
            if (layer.label().isEmpty()) {
                continue;
            }
            double length = 38 + LETTER * layer.label().length();
            if (any && at + length > fullWidth) {
                at = left;
                row += LEGEND_ROW;
            }
            String sample = switch (layer.mark()) {
                case POINTS, RINGS, TRIANGLES, STATIONS -> round(at + 10) + " " + row + symbol(layer.mark());
                case WHISKERS -> round(at + 10) + " " + (row - 5) + whisker(10);
                case BAND, SHADE, ENVELOPE, BARS, CELLS -> round(at) + " " + (row - 5) + "h20v10h-20z";
                default -> round(at) + " " + row + "h20";
            };
            stroke(layer, "M" + sample);
            text(layer.label(), "x", at + 25, "y", row + 4);
            at += length;
            any = true;
        }
        return any ? row + LEGEND_ROW / 2 : top;
    }

    private void text(String content, Object... attributes) {
        open("text", attributes);
        out.append(escape(content)).append("</text>");
    }

    private void element(String name, Object... attributes) {
        open(name, attributes);
        out.insert(out.length() - 1, '/');
    }

    private void open(String name, Object... attributes) {
        out.append('<').append(name);
        for (int i = 0; i < attributes.length; i += 2) {
            String value = attributes[i + 1] instanceof Double number ? round(number) : attributes[i + 1].toString();
            out.append(' ').append(attributes[i]).append("=\"").append(value).append('"');
        }
        out.append('>');
    }

    private static String round(double pixels) {
        long tenths = Math.round(10 * pixels);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}

package dev.tailwater.report.chapter;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.result.Table;
import dev.tailwater.ingest.record.SiteGrid;
import dev.tailwater.problem.Figures;
import dev.tailwater.report.plot.Axis;
import dev.tailwater.report.plot.Plot;
import dev.tailwater.report.plot.Plot.Colour;
import dev.tailwater.report.plot.Plot.Layer;
import dev.tailwater.report.plot.Plot.Mark;
import dev.tailwater.report.plot.Points;
import dev.tailwater.report.plot.Svg;
import dev.tailwater.report.section.LevelFormat;
import dev.tailwater.report.section.Wording;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.uncertainty.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The map of a NetCDF file's levels at the period nearest to 100 years: its cells, or its stations. */
final class LevelMap {
    private final SitesResult result;
    private final SiteGrid grid;
    /** The axes along which the sites' positions change. Of any other, such as an ensemble's, the first index is shown. */
    private final int[] axes;

    private final boolean onGlobe;
    private final int[] shown;
    private final double[] xs;
    private final double[] ys;

    private LevelMap(SitesResult result, SiteGrid grid) {
        this.result = result;
        this.grid = grid;
        int rank = grid.axes().size();
        this.onGlobe = grid.latitude() != null && grid.longitude() != null;
        this.axes = onGlobe
                ? Stream.of(grid.latitude(), grid.longitude())
                        .flatMapToInt(coordinate ->
                                Arrays.stream(requireNonNull(coordinate).along()))
                        .distinct()
                        .toArray()
                : rank < 2 ? new int[0] : new int[] {rank - 2, rank - 1};
        int count = axes.length == 0 ? 0 : result.sites().size();
        this.ys = Points.of(count, site -> onGlobe ? orNaN(grid.latitudeOf(site)) : grid.index(site, axes[0]));
        double[] east = Points.of(count, site -> onGlobe ? orNaN(grid.longitudeOf(site)) : grid.index(site, axes[1]));
        this.xs = onGlobe ? unbroken(east) : east;
        this.shown = IntStream.range(0, count)
                .filter(site -> Math.abs(xs[site] + ys[site]) < 1e6
                        && IntStream.range(0, rank)
                                .allMatch(axis -> grid.index(site, axis) == 0
                                        || Arrays.stream(axes).anyMatch(own -> own == axis)))
                .toArray();
    }

    /** Empty if the sites have no places, or none has a level. */
    static Optional<Plot> of(SitesResult result) {
        return Optional.ofNullable(result.grid()).flatMap(grid -> new LevelMap(result, grid).plot());
    }

    private static double orNaN(@Nullable Double degrees) {
        return degrees == null ? Double.NaN : degrees;
    }

    /** The longitudes from -180 or from 0 degrees, where that closes a region that the file's own way cuts in two. */
    private static double[] unbroken(double[] longitudes) {
        double[] best = longitudes;
        for (int west : new int[] {-180, 0}) {
            double[] turned = Points.map(longitudes, degrees -> degrees - 360 * Math.floor((degrees - west) / 360));
            best = Points.span(turned) < Points.span(best) - 10 ? turned : best;
        }
        return best;
    }

    private Optional<Table> table(int site) {
        return Optional.ofNullable(result.sites().get(site).result())
                .flatMap(own -> own.tables(Table.LEVELS).findFirst());
    }

    private Optional<Plot> plot() {
        Table table = Arrays.stream(shown)
                .mapToObj(this::table)
                .flatMap(Optional::stream)
                .findFirst()
                .orElse(null);
        if (table == null) {
            return Optional.empty();
        }
        double[] levels = Points.of(
                xs.length,
                site -> table(site)
                        .filter(own -> own.title().equals(table.title()))
                        .map(own -> own.design().level())
                        .orElse(Double.NaN));
        double[] sorted = Order.sorted(Arrays.stream(shown)
                .mapToDouble(site -> levels[site])
                .filter(Double::isFinite)
                .toArray());
        if (sorted.length == 0) {
            return Optional.empty();
        }
        List<Layer> layers = classes(levels, sorted);
        layers.add(layer(Colour.GREY, "no level", site -> Double.isNaN(levels[site])));
        layers.removeIf(layer -> layer.x().length == 0);
        String title = "The " + table.design().period() + "-year level"
                + (table.title().isEmpty() ? "" : ", " + table.title());
        String caption = "Each site is fitted alone, so neighbours differ by chance as well as by climate."
                + (axes.length < grid.axes().size() ? " Only the first index of the other dimensions is shown." : "");
        return Optional.of(framed(Wording.inUnit(title, table.unit()), caption, layers));
    }

    /** Classes of equal width between round numbers. The outer ones are open, so that a few wild levels do not take the scale. */
    private List<Layer> classes(double[] levels, double[] sorted) {
        Axis range = new Axis("", Axis.Scale.LINEAR, Order.quantile(sorted, 0.02), Order.quantile(sorted, 0.98));
        double[] breaks = IntStream.iterate(8, wanted -> wanted > 0, wanted -> wanted - 1)
                .mapToObj(range::ticks)
                .map(ticks -> Arrays.stream(ticks).distinct().toArray())
                .filter(ticks -> ticks.length < Colour.STEPS)
                .findFirst()
                .orElse(new double[0]);
        LevelFormat ends = new LevelFormat(new Limits(sorted[0], sorted[sorted.length - 1]));
        List<Layer> layers = new ArrayList<>();
        for (int k = 0; k <= breaks.length; k++) {
            double low = k == 0 ? sorted[0] : breaks[k - 1];
            double high = k == breaks.length ? Math.nextUp(sorted[sorted.length - 1]) : breaks[k];
            int step = breaks.length == 0 ? Colour.STEPS / 2 : Math.round(k * (Colour.STEPS - 1f) / breaks.length);
            String from = k == 0 ? ends.write(low) : Figures.of(low, 8);
            String to = k == breaks.length ? ends.write(sorted[sorted.length - 1]) : Figures.of(high, 8);
            layers.add(
                    layer(Colour.step(step), from + " to " + to, site -> levels[site] >= low && levels[site] < high));
        }
        return layers;
    }

    private Layer layer(Colour colour, String label, IntPredicate holds) {
        int[] sites = Arrays.stream(shown).filter(holds).toArray();
        IntPredicate extended = axis -> grid.axes().get(axis).length() > 1;
        return axes.length == 2 && extended.test(axes[0]) && extended.test(axes[1])
                ? new Layer(Mark.CELLS, colour, label, corners(xs, sites), corners(ys, sites))
                : new Layer(Mark.STATIONS, colour, label, Order.pick(xs, sites), Order.pick(ys, sites));
    }

    /** Each cell reaches half-way to its neighbours. */
    private double[] corners(double[] centres, int[] sites) {
        int[][] sides = {{-1, -1}, {-1, 1}, {1, 1}, {1, -1}};
        return Points.of(4 * sites.length, i -> {
            int site = sites[i / 4];
            double first = toNeighbour(centres, site, axes[0], sides[i % 4][0]);
            double second = toNeighbour(centres, site, axes[1], sides[i % 4][1]);
            return centres[site] + (first + second) / 2;
        });
    }

    /** Where there is none on that side, or it lies across the map's seam, the opposite of the way to the one on the other. */
    private double toNeighbour(double[] centres, int site, int axis, int side) {
        for (int way : new int[] {side, -side}) {
            int index = grid.index(site, axis) + way;
            double step = index < 0 || index >= grid.axes().get(axis).length()
                    ? Double.NaN
                    : centres[site + way * grid.stride(axis)] - centres[site];
            if (Math.abs(step) <= 180) {
                return way == side ? step : -step;
            }
        }
        return 0;
    }

    /** With axes on which a kilometre is as long to the north as to the east, in the middle of the map. */
    private Plot framed(String title, String caption, List<Layer> layers) {
        Axis east = Axis.linear(label("Longitude (°E)", axes.length - 1));
        Plot tight = Plot.of(title, caption, east, Axis.linear(label("Latitude (°N)", 0)), layers);
        double middle = (tight.y().min() + tight.y().max()) / 2;
        double aspect = Svg.MAP_ASPECT / (onGlobe ? Math.max(0.2, Math.cos(Math.toRadians(middle))) : 1);
        double height = Math.max(
                tight.y().max() - tight.y().min(), (tight.x().max() - tight.x().min()) / aspect);
        return new Plot(
                title, caption, spanning(tight.x(), height * aspect), spanning(tight.y(), height), layers, true);
    }

    private String label(String onTheGlobe, int axis) {
        return onGlobe
                ? onTheGlobe
                : "Index of " + Wording.brief(grid.axes().get(axes[axis]).name(), 40);
    }

    private static Axis spanning(Axis axis, double span) {
        double middle = (axis.min() + axis.max()) / 2;
        return new Axis(axis.label(), axis.scale(), middle - span / 2, middle + span / 2);
    }
}

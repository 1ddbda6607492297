package dev.tailwater.ingest.netcdf;

import dev.tailwater.ingest.record.Subset;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The part of a variable that a request asks for, with what should be said of it. */
record SiteSelection(Box box, List<String> notes) {
    /** A band of the grid, or all of it. That takes nothing but the header. */
    static SiteSelection ofRows(DataVariable analysed, Subset.@Nullable Rows rows) {
        Box whole = analysed.variable().whole();
        if (rows == null) {
            return new SiteSelection(whole, List.of());
        }
        int axis = IntStream.range(0, whole.rank())
                .filter(d -> d != analysed.timeAxis() && whole.shape()[d] > 1)
                .findFirst()
                .orElseThrow(() -> Problem.invalid("gridRows", "The NetCDF file has one site. Leave gridRows out."));
        int length = whole.shape()[axis];
        if (rows.first() >= length) {
            String dimension = Problem.quote(analysed.variable().dimensions().get(axis));
            throw Problem.invalid(
                    "gridRows",
                    "The indices of " + dimension + " run from 0 to " + (length - 1) + ". Give gridRows within them.");
        }
        return new SiteSelection(
                whole.with(axis, rows.first(), Math.min(length - 1, rows.last()) + 1 - rows.first()), List.of());
    }

    static SiteSelection ofName(DataVariable analysed, Places places, String name, Budget budget) {
        Box whole = analysed.variable().whole();
        int[] axes = places.siteAxes();
        List<Box> found = axes.length > 0
                ? named(whole, places, axes, name, budget)
                : places.name(whole.from()).equals(name) ? List.of(whole) : List.of();
        if (found.isEmpty()) {
            int[] tile = whole.shape().clone();
            Arrays.stream(axes).forEach(axis -> tile[axis] = 1);
            List<String> some = whole.tiles(tile).stream()
                    .limit(10)
                    .map(site -> places.name(site.from()))
                    .toList();
            throw Problem.invalid(
                    "site",
                    "The NetCDF file has no site " + Problem.quote(name) + ". Its sites begin with "
                            + Problem.list(some) + "; name one, or give latitude and longitude.");
        }
        if (found.size() > 1) {
            throw Problem.invalid(
                    "site",
                    "Several sites of the NetCDF file are named " + Problem.quote(name)
                            + ". Give latitude and longitude in its place.");
        }
        return new SiteSelection(found.get(0), List.of());
    }

    /** The sites whose labels along these dimensions make up a name. */
    private static List<Box> named(Box box, Places places, int[] axes, String name, Budget budget) {
        List<Box> found = new ArrayList<>();
        for (int index = 0; index < box.shape()[axes[0]] && found.size() < 2; index++) {
            budget.checkTime();
            String label = places.label(axes[0], index);
            if (axes.length == 1 && name.equals(label)) {
                found.add(box.with(axes[0], index, 1));
            } else if (axes.length > 1 && name.startsWith(label + "_")) {
                int[] others = Arrays.copyOfRange(axes, 1, axes.length);
                String rest = name.substring(label.length() + 1);
                found.addAll(named(box.with(axes[0], index, 1), places, others, rest, budget));
            }
        }
        return found;
    }

    /** The nearest position by great circle, with every site that lies there, such as the members of an ensemble. */
    static SiteSelection ofPoint(DataVariable analysed, Places places, Subset.Point point, Budget budget) {
        Box whole = analysed.variable().whole();
        int[] axes = places.positionAxes();
        int[] tile = whole.shape().clone();
        Arrays.stream(axes).forEach(axis -> tile[axis] = 1);
        if (whole.size() / Box.whole(tile).size() > Integer.MAX_VALUE) {
            throw Problem.tooLarge("The NetCDF file has too many cells to search for a point. Name one in site.");
        }
        Box nearest = null;
        double least = Double.POSITIVE_INFINITY;
        for (Box site : whole.tiles(tile)) {
            double distance = point.kilometresTo(places.point(site.from()));
            if (distance < least) {
                least = distance;
                nearest = site;
            }
            budget.checkTime();
        }
        if (nearest == null) {
            throw Problem.invalid(
                    "latitude",
                    "The NetCDF file gives its sites no latitude and longitude, in degrees_north and degrees_east. Name one in site.");
        }
        Subset.Point found = places.point(nearest.from());
        String name = places.name(nearest.from());
        String where =
                (name.isEmpty() || axes.length < places.siteAxes().length ? "" : ", " + Problem.quote(name) + ",")
                        + " is at latitude " + Figures.of(found.latitude(), 6) + " and longitude "
                        + Figures.of(found.longitude(), 6) + ", " + Figures.of(least, 3) + " km from the point";
        if (places.areCells() && least > reach(whole, nearest, axes, places)) {
            throw Problem.invalid(
                    "latitude",
                    "The point lies off the grid. The nearest cell" + where
                            + ". Check latitude and longitude, and their signs.");
        }
        return new SiteSelection(nearest, List.of("The nearest site" + where + "."));
    }

    /** The distance from a cell to the farthest of those beside it. Without any, no point is too far. */
    private static double reach(Box whole, Box cell, int[] axes, Places places) {
        Subset.Point centre = places.point(cell.from());
        DoubleStream.Builder distances = DoubleStream.builder();
        for (int axis : axes) {
            IntStream.of(cell.from()[axis] - 1, cell.from()[axis] + 1)
                    .filter(index -> index >= 0 && index < whole.shape()[axis])
                    .mapToObj(index -> places.point(cell.with(axis, index, 1).from()))
                    .forEach(beside -> distances.add(centre.kilometresTo(beside)));
        }
        return distances.build().filter(Double::isFinite).max().orElse(Double.POSITIVE_INFINITY);
    }
}

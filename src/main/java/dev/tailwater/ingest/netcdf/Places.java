package dev.tailwater.ingest.netcdf;

import dev.tailwater.ingest.record.SiteGrid;
import dev.tailwater.ingest.record.Subset;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Order;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names and positions of a variable's sites. A site is given by an index in each of the variable's dimensions. */
final class Places {
    private static final int LONGEST_LABEL = 256;
    private static final List<String> KEPT =
            List.of("standard_name", "long_name", "units", "axis", "positive", "cf_role");

    private final DataVariable analysed;
    private final Budget budget;
    private final int[] shape;
    private final Map<Integer, Source> labels = new TreeMap<>();
    private final @Nullable Source latitude;
    private final @Nullable Source longitude;

    /**
     * A coordinate, read whole.
     *
     * @param axes the analysed variable's dimension for each of its own, or -1
     */
    private record Source(Variable variable, int[] axes, double[] numbers, List<String> texts) {
        int position(int[] indices) {
            int position = 0;
            for (int d = 0; d < axes.length; d++) {
                position = position * variable.whole().shape()[d] + (axes[d] < 0 ? 0 : indices[axes[d]]);
            }
            return position;
        }
    }

    Places(DataVariable analysed, Budget budget) {
        this.analysed = analysed;
        this.budget = budget;
        this.shape = analysed.variable().whole().shape();
        this.latitude = position(DataVariable.NORTH, "latitude");
        this.longitude = position(DataVariable.EAST, "longitude");
        analysed.describing()
                .filter(this::isLabel)
                .sorted(Comparator.comparing(other -> !isId(other)))
                .forEach(other -> {
                    int axis = analysed.axisOf(other, 0);
                    if (axis >= 0 || isId(other)) {
                        labels.computeIfAbsent(axis, unlabelled -> labels(other));
                    }
                });
    }

    private static boolean isId(Variable other) {
        return other.text("cf_role").equals("timeseries_id");
    }

    private boolean isLabel(Variable other) {
        boolean isNamed =
                other.isCoordinate() || analysed.variable().named("coordinates").contains(other.name());
        return other.whole().rank() == 1
                && (other.texts() != null ? isId(other) || isNamed : isId(other) && other.type() != null);
    }

    private Source labels(Variable other) {
        Supplier<List<String>> texts = other.texts();
        other.reserve(64, budget);
        List<String> read = texts != null
                ? texts.get()
                : Arrays.stream(other.numbers(budget))
                        .mapToObj(id -> Double.isFinite(id)
                                ? BigDecimal.valueOf(id).stripTrailingZeros().toPlainString()
                                : "")
                        .toList();
        if (read.stream().anyMatch(text -> text.length() > LONGEST_LABEL)) {
            throw Problem.tooLarge("A name in the NetCDF variable " + Problem.quote(other.name())
                    + " is over 256 characters long. Shorten it.");
        }
        return new Source(other, analysed.axesOf(other), new double[0], read);
    }

    private @Nullable Source position(Pattern units, String standardName) {
        return analysed.describing()
                .filter(other -> other.type() != null
                        && (units.matcher(other.text("units")).matches()
                                || other.text("standard_name").equals(standardName)))
                .max(Comparator.comparing(other -> other.whole().size() > 1))
                .map(this::numbers)
                .orElse(null);
    }

    private Source numbers(Variable other) {
        return new Source(other, analysed.axesOf(other), other.numbers(budget), List.of());
    }

    /** The dimensions along which there is more than one site. */
    int[] siteAxes() {
        return IntStream.range(0, shape.length)
                .filter(d -> d != analysed.timeAxis() && shape[d] != 1)
                .toArray();
    }

    /** The label of an index, or else the index itself. */
    String label(int axis, int index) {
        Source source = labels.get(axis);
        return source == null || source.texts.get(index).isEmpty() ? String.valueOf(index) : source.texts.get(index);
    }

    String name(int[] indices) {
        int[] axes = siteAxes();
        Stream<String> parts = axes.length == 0
                ? labels.values().stream().map(source -> source.texts.get(0))
                : Arrays.stream(axes).mapToObj(axis -> label(axis, indices[axis]));
        return parts.collect(Collectors.joining("_"));
    }

    /** The dimensions along which latitude or longitude changes. */
    int[] positionAxes() {
        return Stream.of(latitude, longitude)
                .filter(Objects::nonNull)
                .flatMapToInt(source -> Arrays.stream(source.axes))
                .filter(axis -> axis >= 0)
                .distinct()
                .toArray();
    }

    /** Whether the sites are cells, whose neighbours by index are those on the ground, and not a list of stations. */
    boolean areCells() {
        return latitude != null
                && longitude != null
                && (positionAxes().length > 1 || latitude.variable.isCoordinate() || longitude.variable.isCoordinate());
    }

    /** NaN where the file does not say. */
    Subset.Point point(int[] indices) {
        return new Subset.Point(
                latitude == null ? Double.NaN : latitude.numbers[latitude.position(indices)],
                longitude == null ? Double.NaN : longitude.numbers[longitude.position(indices)]);
    }

    /** The grid of some of the sites, along some dimensions. The box has one index in each of the others but time. */
    SiteGrid grid(Box box, int[] kept) {
        List<String> dimensions = analysed.variable().dimensions();
        Map<String, SiteGrid.Coordinate> coordinates = new LinkedHashMap<>();
        Function<Source, SiteGrid.Coordinate> keep =
                source -> coordinates.computeIfAbsent(source.variable.name(), name -> cut(source, box, kept));
        SiteGrid.Coordinate north = latitude == null ? null : keep.apply(latitude);
        SiteGrid.Coordinate east = longitude == null ? null : keep.apply(longitude);
        analysed.describing()
                .filter(other -> other.isCoordinate()
                        && other.type() != null
                        && dimensions.contains(other.name())
                        && !coordinates.containsKey(other.name()))
                .map(this::numbers)
                .forEach(source -> coordinates.put(source.variable.name(), cut(source, box, kept)));
        labels.values().forEach(source -> coordinates.putIfAbsent(source.variable.name(), cut(source, box, kept)));
        String mapping = analysed.variable().text("grid_mapping");
        Predicate<String> ofProjection = name -> name.matches("[a-zA-Z]\\w*") && !name.matches("[A-Z_]+|coordinates");
        analysed.all().stream()
                .filter(other -> other.name().equals(mapping))
                .map(other -> attributes(other, ofProjection))
                .forEach(said -> coordinates.put(
                        mapping, new SiteGrid.Coordinate(mapping, new int[0], new double[1], List.of(), said)));
        List<SiteGrid.Axis> axes = Arrays.stream(kept)
                .mapToObj(d -> new SiteGrid.Axis(dimensions.get(d), box.shape()[d]))
                .toList();
        String projection = coordinates.containsKey(mapping) ? mapping : null;
        return new SiteGrid(axes, List.copyOf(coordinates.values()), north, east, projection);
    }

    private SiteGrid.Coordinate cut(Source source, Box box, int[] kept) {
        int[] along = IntStream.range(0, kept.length)
                .filter(k -> Arrays.stream(source.axes).anyMatch(axis -> axis == kept[k]))
                .toArray();
        int[] tile = box.shape().clone();
        Arrays.stream(along).forEach(k -> tile[kept[k]] = 1);
        Arrays.setAll(tile, d -> Math.max(1, tile[d]));
        int[] positions = box.tiles(tile).stream()
                .mapToInt(part -> source.position(part.from()))
                .toArray();
        budget.reserve(12L * positions.length);
        boolean labelled = !source.texts.isEmpty();
        return new SiteGrid.Coordinate(
                source.variable.name(),
                along,
                labelled ? new double[0] : Order.pick(source.numbers, positions),
                labelled ? Arrays.stream(positions).mapToObj(source.texts::get).toList() : List.of(),
                attributes(source.variable, KEPT::contains));
    }

    private static Map<String, Object> attributes(Variable variable, Predicate<String> wanted) {
        Map<String, Object> kept = new TreeMap<>();
        variable.attributes().forEach((name, attribute) -> {
            if (wanted.test(name)) {
                kept.put(name, attribute.type() == null ? attribute.text() : attribute.numbers());
            }
        });
        return kept;
    }
}

package dev.tailwater.report;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.ingest.record.SiteGrid;
import dev.tailwater.report.ClassicWriter.DataType;
import dev.tailwater.report.ClassicWriter.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The dimensions and coordinates of a NetCDF reply's sites: those of the input, or else one dimension named site. */
final class SiteDimensions {
    /** What the reply names itself. An input's name that is among them is changed. */
    private static final Pattern OURS = Pattern.compile(
            "(return_(period|level)|scenario_level|exceedance|model|slope|probability_ratio|intensity_change)(_.*)?|covariate_scenario|duration|sample_size|status|warnings|.*_strlen");

    private final ClassicWriter file;
    private final List<String> labels;
    private final Map<String, String> renamed = new HashMap<>();
    private final List<String> dimensions = new ArrayList<>();
    private final List<String> auxiliary = new ArrayList<>();
    private @Nullable String mapping;

    /** Writes them, under other names than those of the tables' labels. */
    SiteDimensions(ClassicWriter file, @Nullable SiteGrid grid, List<SitesResult.Entry> sites, List<String> labels) {
        this.file = file;
        this.labels = labels;
        if (grid == null || grid.axes().isEmpty()) {
            list(sites);
            return;
        }
        for (SiteGrid.Axis axis : grid.axes()) {
            dimensions.add(name(axis.name()));
            file.dimension(name(axis.name()), axis.length());
        }
        mapping = grid.mapping() == null ? null : name(grid.mapping());
        grid.coordinates().forEach(this::write);
    }

    private void list(List<SitesResult.Entry> sites) {
        dimensions.add("site");
        file.dimension("site", sites.size());
        List<String> names = sites.stream().map(SitesResult.Entry::site).toList();
        file.texts("site", dimensions, Map.of("cf_role", "timeseries_id"), names);
        position("latitude", "degrees_north", sites.stream().map(SitesResult.Entry::latitude));
        position("longitude", "degrees_east", sites.stream().map(SitesResult.Entry::longitude));
    }

    private void position(String name, String unit, Stream<Double> ofSites) {
        List<Double> degrees = ofSites.toList();
        if (degrees.stream().allMatch(Objects::nonNull)) {
            auxiliary.add(name);
            file.variable(
                    name, DataType.DOUBLE, dimensions, Map.of("standard_name", name, "units", unit), degrees::get);
        }
    }

    private void write(SiteGrid.Coordinate coordinate) {
        String name = name(coordinate.name());
        List<String> along =
                Arrays.stream(coordinate.along()).mapToObj(dimensions::get).toList();
        Map<String, Object> attributes = new HashMap<>(coordinate.attributes());
        attributes.replaceAll(
                (key, value) -> value instanceof double[] list ? new Numbers(DataType.DOUBLE, list) : value);
        if (coordinate.labels().isEmpty()) {
            double[] numbers = coordinate.numbers();
            file.variable(name, DataType.DOUBLE, along, attributes, i -> numbers[i]);
        } else {
            file.texts(name, along, attributes, coordinate.labels());
        }
        if (!along.equals(List.of(name)) && !name.equals(mapping)) {
            auxiliary.add(name);
        }
    }

    /** An input's name as the reply has it: one word that nothing else is called. */
    private String name(String given) {
        if (!renamed.containsKey(given)) {
            String name = word(given);
            name = OURS.matcher(name).matches() || labels.contains(name) ? "input_" + name + "_" : name;
            while (renamed.containsValue(name)) {
                name += "_";
            }
            renamed.put(given, name);
        }
        return requireNonNull(renamed.get(given));
    }

    /** A user's text as a name that NetCDF allows. */
    static String word(String text) {
        String word = text.substring(0, Math.min(text.length(), 200)).replaceAll("[^\\w.-]", "_");
        return word.matches("[a-zA-Z].*") ? word : "x" + word;
    }

    /** Those of a variable by site, after some of its own. */
    List<String> after(List<String> leading) {
        return Stream.concat(leading.stream(), dimensions.stream()).toList();
    }

    /** The attributes that tie a variable to its coordinates. */
    Map<String, Object> attributes() {
        Map<String, Object> attributes = new HashMap<>();
        if (!auxiliary.isEmpty()) {
            attributes.put("coordinates", String.join(" ", auxiliary));
        }
        if (mapping != null) {
            attributes.put("grid_mapping", mapping);
        }
        return attributes;
    }
}

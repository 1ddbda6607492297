package dev.tailwater.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.tailwater.functions.request.Json;
import dev.tailwater.functions.result.RecordSpan;
import dev.tailwater.functions.result.Result;
import dev.tailwater.ingest.record.SiteFacts;
import dev.tailwater.problem.Problem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Many sites with one row each: as CSV for a spreadsheet, or as GeoJSON for a map. The rows are gone through twice, and never all held. */
public final class SummarySheet {
    public static final String GEOJSON = "application/geo+json";

    private static final List<String> OF_THE_RECORD = List.of("unit", "years", "start", "end", "max", "maxTime");
    private static final List<String> REMARKS = List.of("warnings", "error");
    /** A leading zero marks a code, which stays text. */
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.\\d{1,20})?");

    private final Supplier<Stream<SummaryRow>> rows;
    private final Set<String> facts = new LinkedHashSet<>();
    private final Set<String> levels = new LinkedHashSet<>();
    private boolean placed;

    public SummarySheet(Supplier<Stream<SummaryRow>> rows) {
        this.rows = rows;
        Set<String> varying = new HashSet<>();
        rows.get().forEach(row -> {
            facts.addAll(cells(row.facts()).keySet());
            varying.addAll(row.facts().varying());
            levels.addAll(row.columns());
            placed |= row.facts().latitude() != null;
        });
        facts.removeAll(varying);
    }

    /** Whether a file that begins with this line is such a sheet. */
    public static boolean begins(String line) {
        return (line.startsWith("site,")
                        && line.contains(String.join(",", OF_THE_RECORD))
                        && line.endsWith(String.join(",", REMARKS)))
                || line.startsWith("{\"type\":\"FeatureCollection\",\"generator\":\"Tailwater");
    }

    /** A NetCDF file's sites have a place, and no columns that give it. */
    private static Map<String, String> cells(SiteFacts site) {
        Map<String, String> cells = new LinkedHashMap<>(site.constant());
        if (cells.isEmpty() && site.latitude() != null && site.longitude() != null) {
            cells.put("latitude", BigDecimal.valueOf(site.latitude()).toPlainString());
            cells.put("longitude", BigDecimal.valueOf(site.longitude()).toPlainString());
        }
        return cells;
    }

    /** An input's column keeps its heading, unless one of ours has it. */
    private List<String> headings() {
        List<String> ours = Stream.of(OF_THE_RECORD, levels, REMARKS)
                .flatMap(Collection::stream)
                .toList();
        List<String> headings = new ArrayList<>(List.of("site"));
        for (String fact : facts) {
            String heading = fact;
            while (headings.contains(heading) || ours.contains(heading)) {
                heading = "input_" + heading;
            }
            headings.add(heading);
        }
        headings.addAll(ours);
        return headings;
    }

    /** Each a text, a number or null. */
    private List<@Nullable Object> cells(SummaryRow row) {
        List<@Nullable Object> cells = new ArrayList<>(List.of(row.site()));
        Map<String, String> own = cells(row.facts());
        for (String fact : facts) {
            String text = own.get(fact);
            cells.add(text != null && NUMBER.matcher(text).matches() ? new BigDecimal(text) : text);
        }
        RecordSpan span = row.span();
        cells.addAll(Arrays.asList(span.unit(), span.years(), span.start(), span.end(), span.max(), span.maxTime()));
        levels.forEach(level -> cells.add(row.level(level)));
        cells.addAll(List.of(row.warnings(), row.error()));
        return cells;
    }

    public byte[] csv() {
        StringBuilder text = new StringBuilder();
        Csv.line(text, headings());
        rows.get().forEach(row -> Csv.line(text, cells(row)));
        return text.toString().getBytes(UTF_8);
    }

    /** A site that has no place among others that do is a feature without a geometry. */
    public byte[] geoJson() {
        if (!placed) {
            throw Problem.invalid(
                    "format",
                    "format=geojson needs the place of each site, and none has one. Give the file columns headed latitude and longitude, in decimal degrees; or set format=csv and part=summary.");
        }
        List<String> headings = headings();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = Json.MAPPER.createGenerator(bytes)) {
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            json.writeStringField("generator", "Tailwater " + Result.VERSION);
            json.writeArrayFieldStart("features");
            for (Iterator<SummaryRow> each = rows.get().iterator(); each.hasNext(); ) {
                json.writeObject(feature(each.next(), headings));
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    private Map<String, @Nullable Object> feature(SummaryRow row, List<String> headings) {
        Double north = row.facts().latitude();
        Double east = row.facts().longitude();
        List<@Nullable Object> cells = cells(row);
        Map<String, @Nullable Object> properties = new LinkedHashMap<>();
        IntStream.range(0, cells.size()).forEach(at -> properties.put(headings.get(at), cells.get(at)));
        Map<String, @Nullable Object> feature = new LinkedHashMap<>(Map.of("type", "Feature"));
        feature.put(
                "geometry",
                north == null || east == null
                        ? null
                        : new TreeMap<>(
                                Map.of("type", "Point", "coordinates", List.of(Math.IEEEremainder(east, 360), north))));
        feature.put("properties", properties);
        return feature;
    }
}

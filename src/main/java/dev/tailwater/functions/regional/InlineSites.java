package dev.tailwater.functions.regional;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.option.FileOptions;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.Options;
import dev.tailwater.ingest.record.SiteRecord;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.regional.Ratios;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the data field {@code sites}: each site's annual maxima, or their summary. */
final class InlineSites {
    static final String FIELD = "sites";

    private static final String SHAPE =
            "a list of entries such as {\"site\": \"A\", \"values\": [41, 58, ...]} or {\"site\": \"B\", \"n\": 38, \"mean\": 212, \"t\": 0.21, \"t3\": 0.19, \"t4\": 0.16}";

    private InlineSites() {}

    /** An entry of the wrong shape fails the request. One whose figures are wrong fails alone. */
    static List<Gauge> read(Object raw, Options given, RegionalOptions options, Budget budget) {
        given.refuse("applies to a file, not to numbers in the request.", FileOptions.OF_MANY);
        options.record().refuseForSample();
        if (!(raw instanceof List<?> items)) {
            throw Problem.invalid(FIELD, "sites must be " + SHAPE + ".");
        }
        Map<String, Options> entries = new LinkedHashMap<>();
        for (Object item : items) {
            Options fields = item == null ? null : OptionType.object().reader().read(item);
            String place = "entry " + (entries.size() + 1) + " of sites";
            if (fields == null) {
                throw Problem.invalid(FIELD, "sites must be " + SHAPE + ", and " + place + " is not.");
            }
            String name = nameOf(fields, place);
            if (entries.put(name, fields) != null) {
                throw Problem.invalid(
                        FIELD,
                        "sites has " + Problem.quote(name) + " twice. Give each site once, under a name of its own.");
            }
        }
        List<String> names = List.copyOf(entries.keySet());
        return Gauge.readAll(
                names,
                (site, own) -> gauge(names.get(site), requireNonNull(entries.get(names.get(site))), options, own),
                budget);
    }

    private static String nameOf(Options fields, String place) {
        try {
            List<String> known = fields.given().get("values") != null
                    ? List.of("site", "values")
                    : List.of("site", "values", "n", "mean", "t", "t3", "t4");
            fields.checkNames(fields.given().containsKey("values") ? "A site with values" : "A site", known);
            return fields.get(Option.field("site", OptionType.text()));
        } catch (Problem problem) {
            throw problem.within(place).about(FIELD);
        }
    }

    private static Gauge gauge(String name, Options fields, RegionalOptions options, Budget budget) {
        Object listed = fields.given().get("values");
        if (listed == null) {
            int size = fields.get(Option.field("n", OptionType.whole(0, Integer.MAX_VALUE)));
            Ratios summary = new Ratios(
                    size, figure(fields, "mean"), figure(fields, "t"), figure(fields, "t3"), figure(fields, "t4"));
            return Gauge.of(name, summary, options);
        }
        Values values = new Values(budget);
        for (Object value : listed instanceof List<?> list ? list : List.of(listed)) {
            values.add(value == null ? Double.NaN : OptionType.number().parse("values", value) + 0.0);
        }
        SiteRecord read = SiteRecord.inline(values, null, Calendar.STANDARD, Map.of(), SiteRecord.Nature.EXTRACTED);
        return Gauge.of(name, read, options, budget);
    }

    private static double figure(Options fields, String name) {
        return fields.get(Option.field(name, OptionType.number()));
    }
}

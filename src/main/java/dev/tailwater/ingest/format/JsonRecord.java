package dev.tailwater.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.tailwater.ingest.container.Encoding;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.ingest.container.Unpacked;
import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.publisher.Publisher;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.table.TableReader;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.Budget;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A publisher's JSON. Its record is the longest run of times with numbers, at any depth. */
public final class JsonRecord {
    private static final Pattern USGS_PATH = Pattern.compile(".*timeSeries\\.\\d+\\.values\\.\\d+\\.value");
    private static final String UNIT = "units?|unit_?code|(ts_)?unit_?symbol";
    private static final String MARKER = "no_?data_?value|_?fill_?value|missing_?value";

    private JsonRecord() {}

    /** Whether a file of JSON has a run at all. One that is malformed has none. */
    public static boolean isIn(Payload file, Budget budget) {
        try {
            Document document = Document.of(() -> Encoding.normalise(file.open()), budget);
            return !document.runs.isEmpty();
        } catch (IOException malformed) {
            return false;
        }
    }

    private record Document(Sheet.Opener<JsonParser> parser, List<JsonSurvey.Run> runs) {
        static Document of(Sheet.Opener<InputStream> text, Budget budget) throws IOException {
            try {
                return of(text, UTF_8, budget);
            } catch (CharacterCodingException notUtf8) {
                return of(text, Encoding.LEGACY, budget);
            }
        }

        private static Document of(Sheet.Opener<InputStream> text, Charset charset, Budget budget) throws IOException {
            JsonFactory factory = JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(SizeLimits.NESTING)
                            .maxStringLength(SizeLimits.LINE_BYTES)
                            .build())
                    .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .build();
            Sheet.Opener<JsonParser> parser =
                    () -> factory.createParser(new InputStreamReader(text.open(), charset.newDecoder()));
            try (JsonParser json = parser.open()) {
                return new Document(parser, JsonSurvey.runs(json, budget));
            }
        }
    }

    static SiteSource read(Unpacked file, ReadOptions options, Budget budget) throws IOException {
        try {
            Document document = Document.of(file::open, budget);
            List<JsonSurvey.Run> usgs = document.runs().stream()
                    .filter(run -> USGS_PATH.matcher(run.first().name()).matches())
                    .sorted(Comparator.comparing(run -> run.first().name()))
                    .toList();
            if (!usgs.isEmpty()) {
                return readUsgs(document, usgs, file, options, budget);
            }
            JsonChoice choice = new JsonChoice(document.runs(), options.sheet());
            JsonSurvey.Run run = choice.run();
            Sheet.Stored sheet = new JsonRows(document.parser(), file, budget).of(run);
            return TableReader.read(sheet, stated(run, sheet.names()), options, budget)
                    .after(choice.decision())
                    .saying(choice.notes(), Lists.concat(choice.warnings(), furtherPages(run)));
        } catch (StreamConstraintsException beyond) {
            throw Problem.tooLarge(
                    "The JSON has over 32 levels of nesting, or a text or number that is too long. Save the record as CSV.");
        } catch (JsonProcessingException malformed) {
            JsonLocation at = malformed.getLocation();
            throw new IOException(
                    "its JSON is malformed" + (at == null ? "" : " at line " + at.getLineNr()), malformed);
        }
    }

    /** A service that answers in pages, as those of the OGC's standard do, links each to the next. */
    private static List<Warning> furtherPages(JsonSurvey.Run run) {
        boolean goesOn = run.first().near().stream()
                .flatMap(fields -> fields.entrySet().stream())
                .anyMatch(field ->
                        field.getValue().equals("next") && field.getKey().matches("links\\.\\d+\\.rel"));
        return goesOn
                ? List.of(Warning.Code.DOUBTFUL_READING.say(
                        "The JSON links to a next page, so its "
                                + Figures.count(run.first().length(), "row")
                                + " may be only a part of the record.",
                        "Download it with a higher limit."))
                : List.of();
    }

    private static Publisher stated(JsonSurvey.Run run, List<String> names) {
        Map<String, String> units = new HashMap<>();
        JsonSurvey.Array first = run.first();
        units.put("", first.nearby(UNIT));
        for (int c = 0; c < names.size(); c++) {
            JsonSurvey.Array own = c < run.arrays().size() ? run.arrays().get(c) : first;
            String field = Pattern.quote(String.join(".", first.parent()) + "_units." + names.get(c));
            boolean apart = !own.parent().equals(first.parent());
            units.putIfAbsent(names.get(c), apart ? own.nearby(UNIT) : first.nearby(field));
        }
        units.values().removeIf(String::isEmpty);
        // NOAA's tides have the value in v, beside its standard deviation.
        boolean tides = names.containsAll(List.of("t", "v"));
        return Publisher.ofFormat(tides ? "NOAA CO-OPS" : "JSON", tides ? "v" : null, units, first.nearby(MARKER));
    }

    private static SiteSource readUsgs(
            Document document, List<JsonSurvey.Run> runs, Unpacked file, ReadOptions options, Budget budget) {
        SeveralSeries series = new SeveralSeries(budget);
        for (JsonSurvey.Run run : runs) {
            JsonSurvey.Array values = run.first();
            String parameter = values.nearby("variableCode\\.0\\.value");
            String quantity = WaterMl.quantity(parameter, values.nearby("optionCode"));
            List<String> aliases = List.of(parameter, values.nearby("variableName"));
            series.add(values.nearby("siteCode\\.0\\.value"), quantity, aliases, (heading, own) -> {
                Sheet.Stored rows = new JsonRows(document.parser(), file, budget).of(run);
                List<String> names = new ArrayList<>(rows.names());
                Collections.replaceAll(names, "value", heading);
                Publisher usgs = Publisher.ofSeries("USGS JSON", heading, values.nearby(UNIT), values.nearby(MARKER));
                return TableReader.read(new Sheet.Stored(rows.source(), names, rows.timeColumn()), usgs, own, budget);
            });
        }
        return series.choose(WaterMl.DISCHARGE, "site", options);
    }
}

package dev.tailwater.ingest.format;

import static dev.tailwater.ingest.format.Xml.attribute;

import dev.tailwater.ingest.container.Unpacked;
import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.publisher.Publisher;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.table.TableReader;
import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.stats.Budget;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** WaterML 1.1 and 2.0. Each time series is a column. */
final class WaterMl {
    /** USGS's code for discharge. */
    static final String DISCHARGE = "00060";

    private static final Pattern PARAMETER = Pattern.compile("parmCd=(\\d{5})");

    private static final Pattern BASE_TIME = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(T[\\d:.]++)?(Z|[-+][\\d:]++|)");
    private static final Pattern SPACING = Pattern.compile("P(?=.*[1-9])([\\dYMWD]*+)(T[\\d.HMS]++)?");

    private final Unpacked file;
    private final Budget budget;
    private final SeveralSeries series;
    private final Map<String, String> said = new HashMap<>();
    private int line;
    private int points;

    private WaterMl(Unpacked file, Budget budget) {
        this.file = file;
        this.budget = budget;
        this.series = new SeveralSeries(budget);
    }

    static SiteSource read(Unpacked file, ReadOptions options, Budget budget) throws IOException {
        WaterMl document = new WaterMl(file, budget);
        Xml.visit(file.openBytes(), "its XML", document::readElement);
        return document.series.choose(DISCHARGE, "site", options);
    }

    /** Notes what is said of a series, until its points come. */
    private void readElement(String element, XMLStreamReader xml) throws XMLStreamException, IOException {
        switch (element) {
            case "timeSeries", "OM_Observation" -> said.clear();
            case "siteCode", "variableCode", "variableName", "noDataValue" -> said.putIfAbsent(element, Xml.text(xml));
            case "unitCode", "unitAbbreviation" -> said.putIfAbsent("unit", Xml.text(xml));
            case "units" -> said.putIfAbsent("unit", attribute(xml, "unitsAbbreviation"));
            case "option" -> said.putIfAbsent("statistic", attribute(xml, "optionCode"));
            case "featureOfInterest" -> said.put("siteCode", title(xml));
            case "observedProperty" -> {
                Matcher code = PARAMETER.matcher(attribute(xml, "href"));
                said.put("variableName", code.find() ? code.group(1) : "");
                said.put("variableCode", title(xml));
            }
            case "values" -> add("WaterML 1.1", out -> Xml.nested(xml, (inner, value) -> readValue(inner, value, out)));
            case "MeasurementTimeseries" ->
                add("WaterML 2.0", out -> Xml.nested(xml, (inner, point) -> readPoint(inner, point, out)));
            default -> {}
        }
    }

    private String said(String key) {
        return said.getOrDefault(key, "");
    }

    private void add(String layout, CellSpool.Parser parser) throws IOException {
        line = 0;
        points = 0;
        said.keySet().removeAll(List.of("baseTime", "spacing"));
        CellSpool.Kept kept = CellSpool.of(file, budget, parser);
        String unit = said("unit");
        String marker = said("noDataValue");
        if (kept.rowsWithFigures() > 0) {
            List<String> aliases = List.of(said("variableCode"), said("variableName"));
            String quantity = quantity(said("variableCode"), said("statistic"));
            series.add(said("siteCode"), quantity, aliases, (heading, options) -> {
                Sheet sheet = new Sheet.Stored(kept.cells(), List.of("time", heading, "quality", "unit"), 0);
                return TableReader.read(sheet, Publisher.ofSeries(layout, heading, unit, marker), options, budget);
            });
        }
    }

    private void readValue(String element, XMLStreamReader xml, CellSpool out) throws XMLStreamException, IOException {
        if (element.equals("value")) {
            StoredCells row = out.at(++line);
            row.putText(0, attribute(xml, "dateTime"));
            row.putText(2, attribute(xml, "qualifiers"));
            row.putText(1, Xml.text(xml));
        }
    }

    private void readPoint(String element, XMLStreamReader xml, CellSpool out) throws XMLStreamException, IOException {
        switch (element) {
            case "uom" -> said.put("unit", title(xml));
            case "quality" -> said.put("quality", title(xml));
            case "baseTime", "spacing" -> said.put(element, Xml.text(xml));
            case "point" -> points++;
            case "MeasurementTVP" -> {
                StoredCells row = out.at(++line);
                Xml.within(xml, (inner, part) -> {
                    switch (inner) {
                        case "time" -> row.putText(0, Xml.text(part));
                        case "value" -> row.putText(1, Xml.text(part));
                        case "quality" -> row.putText(2, title(part));
                        case "uom" -> row.putText(3, title(part));
                        // A qualifier has a value of its own.
                        case "qualifier" -> Xml.text(part);
                        default -> {}
                    }
                });
                if (row.isEmpty(0) && said.containsKey("baseTime") && said.containsKey("spacing")) {
                    row.putText(0, after(said("baseTime"), said("spacing"), Math.max(points, line) - 1));
                }
                if (!row.isEmpty(0)) {
                    row.putText(2, row.isEmpty(2) ? said("quality") : row.text(2));
                    row.putText(3, row.isEmpty(3) ? said("unit") : row.text(3));
                }
            }
            default -> {}
        }
    }

    /** The time of a point of an equidistant series, in the zone of its first. */
    private static String after(String base, String spacing, int steps) throws IOException {
        Matcher first = BASE_TIME.matcher(base);
        Matcher step = SPACING.matcher(spacing);
        if (!first.matches() || !step.matches()) {
            throw new IOException("its baseTime or its spacing is not written as ISO 8601 has it");
        }
        LocalDateTime time = LocalDateTime.parse(first.group(1) + Objects.requireNonNullElse(first.group(2), "T00:00"))
                .plus(Period.parse(step.group(1).isEmpty() ? "P0D" : "P" + step.group(1))
                        .multipliedBy(steps))
                .plus(
                        step.group(2) == null
                                ? Duration.ZERO
                                : Duration.parse("P" + step.group(2)).multipliedBy(steps));
        return time + first.group(3);
    }

    /** What a reference is called: its title or code, or else the end of its address. */
    private static String title(XMLStreamReader xml) {
        String address = attribute(xml, "href");
        String title = attribute(xml, "title").isEmpty() ? attribute(xml, "code") : attribute(xml, "title");
        return title.isEmpty() ? address.substring(address.lastIndexOf('/') + 1) : title;
    }

    /** A parameter with its statistic, as USGS heads its columns. */
    static String quantity(String parameter, String statistic) {
        return statistic.isEmpty() || statistic.equals("00000") ? parameter : parameter + "_" + statistic;
    }
}

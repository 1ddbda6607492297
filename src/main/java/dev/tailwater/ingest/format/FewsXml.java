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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The published interface of Delft-FEWS, which many water authorities export. Each series is a column. */
final class FewsXml {
    private final Map<String, String> header = new HashMap<>();
    private int line;

    private FewsXml() {}

    static SiteSource read(Unpacked file, ReadOptions options, Budget budget) throws IOException {
        SeveralSeries all = new SeveralSeries(budget);
        Xml.visit(file.openBytes(), "its XML", (element, xml) -> {
            if (element.equals("series")) {
                new FewsXml().addSeries(xml, all, file, budget);
            }
        });
        return all.choose("", "site", options);
    }

    private void addSeries(XMLStreamReader xml, SeveralSeries all, Unpacked file, Budget budget) throws IOException {
        CellSpool.Kept kept = CellSpool.of(file, budget, out -> Xml.nested(xml, (name, part) -> read(name, part, out)));
        if (kept.rowsWithFigures() > 0) {
            all.add(said("locationId"), said("parameterId"), List.of(said("parameterId")), (heading, options) -> {
                Sheet sheet = new Sheet.Stored(kept.cells(), List.of("time", heading, "quality"), 0);
                Publisher publisher = Publisher.ofSeries("Delft-FEWS", heading, said("units"), said("missVal"));
                return TableReader.read(sheet, publisher, options, budget);
            });
        }
    }

    private String said(String key) {
        return header.getOrDefault(key, "");
    }

    private void read(String element, XMLStreamReader xml, CellSpool out) throws XMLStreamException, IOException {
        switch (element) {
            case "locationId", "parameterId", "units", "missVal" -> header.putIfAbsent(element, Xml.text(xml));
            case "event" -> {
                StoredCells row = out.at(++line);
                row.putText(0, (attribute(xml, "date") + " " + attribute(xml, "time")).strip());
                row.putText(1, attribute(xml, "value"));
                row.putText(2, quality(attribute(xml, "flag")));
            }
            default -> {}
        }
    }

    /** Each three codes are for an original, a corrected and a completed value. */
    private static String quality(String flag) {
        return switch (flag) {
            case "3", "4", "5" -> "doubtful";
            case "6", "7", "8" -> "unreliable";
            case "9" -> "missing";
            default -> "reliable";
        };
    }
}

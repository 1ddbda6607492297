package dev.tailwater.ingest.format;

import static dev.tailwater.ingest.format.Xml.attribute;
import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.tailwater.ingest.container.Unpacked;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Streams the sheets of an .xlsx workbook. Its parts and shared strings count against the limits as they are read. */
final class XlsxBook {
    static final String INDEX = "xl/workbook.xml";

    private final Unpacked file;
    private final Budget budget;
    private final List<Workbook.Tab> tabs = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private final SerialDays serials = new SerialDays();

    private boolean uncalculated;
    private boolean sawFormula;

    private XlsxBook(Unpacked file, Budget budget) throws IOException {
        this.file = file;
        this.budget = budget;
        readIndex();
        readStyles();
        visit("xl/sharedStrings.xml", (element, xml) -> {
            if (element.equals("si")) {
                strings.add(kept(text(xml, "si")));
            }
        });
    }

    static SiteSource read(Unpacked file, ReadOptions options, Budget budget) throws IOException {
        return new Workbook(new XlsxBook(file, budget).tabs).read(options, budget);
    }

    private void readIndex() throws IOException {
        Map<String, String> parts = new HashMap<>();
        visit("xl/_rels/workbook.xml.rels", (element, xml) -> {
            String target = attribute(xml, "Target");
            parts.put(kept(attribute(xml, "Id")), kept(target.startsWith("/") ? target.substring(1) : "xl/" + target));
        });
        visit(INDEX, (element, xml) -> {
            if (element.equals("workbookPr") && List.of("1", "true").contains(attribute(xml, "date1904"))) {
                serials.countFrom1904();
            } else if (element.equals("fileVersion")) {
                serials.writtenBy(attribute(xml, "appName"));
            } else if (element.equals("calcPr")) {
                uncalculated = List.of("1", "true").contains(attribute(xml, "fullCalcOnLoad"));
            } else if (element.equals("sheet")) {
                String part = parts.getOrDefault(attribute(xml, "id"), "");
                String name = kept(attribute(xml, "name"));
                boolean hidden = attribute(xml, "state").endsWith("idden");
                tabs.add(new Workbook.Tab(name, hidden, () -> CellSpool.of(file, budget, out -> convert(part, out))));
            }
        });
    }

    private void readStyles() throws IOException {
        visit("xl/styles.xml", (element, xml) -> {
            if (element.equals("numFmt")) {
                serials.addFormat(kept(attribute(xml, "numFmtId")), kept(attribute(xml, "formatCode")));
            } else if (element.equals("cellXfs")) {
                Xml.within(xml, (inner, style) -> {
                    if (inner.equals("xf")) {
                        serials.addStyle(attribute(style, "numFmtId"));
                    }
                });
            }
        });
    }

    private void convert(String part, CellSpool out) throws IOException {
        int[] at = {0, -1};
        visit(part, (element, xml) -> {
            String reference = element.equals("row") || element.equals("c") ? attribute(xml, "r") : "";
            if (element.equals("row")) {
                at[0] = reference.isEmpty() ? at[0] + 1 : Integer.parseInt(reference);
                at[1] = -1;
            } else if (element.equals("c")) {
                at[1] = reference.isEmpty() ? at[1] + 1 : columnOf(reference);
                cell(xml, out.at(at[0]), CellSpool.checked(at[1]));
            } else if (element.equals("mergeCell")) {
                String[] corners = attribute(xml, "ref").split(":", 2);
                String last = corners[corners.length - 1];
                out.merge(lineOf(corners[0]), columnOf(corners[0]), lineOf(last), columnOf(last));
            }
        });
    }

    private static int lineOf(String reference) {
        return Integer.parseInt(reference.replaceFirst("^[A-Z]+", ""));
    }

    private static int columnOf(String reference) throws IOException {
        int column = 0;
        for (int i = 0; i < reference.length() && reference.charAt(i) >= 'A'; i++) {
            column = 26 * column + reference.charAt(i) - 'A' + 1;
            if (column > CellSpool.MOST_COLUMNS) {
                throw new IOException("a cell lies beyond the last column");
            }
        }
        return column - 1;
    }

    private void cell(XMLStreamReader xml, StoredCells row, int column) throws XMLStreamException {
        String type = attribute(xml, "t");
        String style = attribute(xml, "s");
        sawFormula = false;
        String text = text(xml, "c");
        // Programs that cannot calculate store nothing for a formula, or a 0 and a request to calculate on opening.
        if (sawFormula && (text.isEmpty() ? !type.equals("str") : uncalculated && text.equals("0"))) {
            row.putText(column, Workbook.UNCALCULATED);
        } else if (!text.isEmpty()) {
            switch (type) {
                case "s" -> row.putText(column, strings.get(Integer.parseInt(text.strip())));
                case "b" -> row.putText(column, text.equals("1") ? "TRUE" : "FALSE");
                case "", "n" -> {
                    int format = style.isEmpty() ? -1 : Integer.parseInt(style);
                    serials.put(row, column, format, JavaDoubleParser.parseDouble(text));
                }
                default -> row.putText(column, text);
            }
        }
    }

    /** The value or text runs within the current element, without formulas and phonetic guides. */
    private String text(XMLStreamReader xml, String until) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean wanted = false;
        boolean phonetic = false;
        for (int event = xml.next(); !xml.isEndElement() || !xml.getLocalName().equals(until); event = xml.next()) {
            if (xml.isStartElement() || xml.isEndElement()) {
                String element = xml.getLocalName();
                phonetic ^= element.equals("rPh");
                sawFormula |= element.equals("f");
                wanted = xml.isStartElement() && (element.equals("v") || element.equals("t"));
            } else if (wanted && !phonetic && (event == CHARACTERS || event == CDATA)) {
                Xml.append(text, xml.getText());
            }
        }
        return text.toString();
    }

    private String kept(String text) {
        budget.reserve(80 + 2L * text.length());
        return text;
    }

    /** A part that is absent has no elements. */
    private void visit(String part, Xml.Visitor visitor) throws IOException {
        if (file.hasPart(part)) {
            Xml.visit(file.openPart(part), "its part " + Problem.quote(part), visitor);
        }
    }
}

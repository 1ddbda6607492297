package dev.tailwater.ingest.container;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.TooMuchWork;
import dev.tailwater.stats.series.Times;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Streams one sheet of an .xlsx workbook to text. Its parts and shared strings count against the limits as they are read. */
final class Workbook {
    private static final String INDEX = "xl/workbook.xml";
    /** Stands in such a cell, so that it is refused with these words wherever a number is needed. */
    private static final String UNCALCULATED = "formula without a result: open and save the workbook";

    private static final int MOST_COLUMNS = 16_384;

    /** A sheet with fewer rows of figures than this is taken for notes, if another has more. */
    private static final int FEWEST_DATA_ROWS = 5;

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+]|\\\\.|(?i:general)");
    private static final Pattern TIME_CODES = Pattern.compile("[dyhsDYHS]|mmm");

    private record Sheet(String name, String part, boolean hidden) {}

    private interface Visitor {
        void start(String element, XMLStreamReader xml) throws XMLStreamException, IOException;
    }

    private final ZipFile zip;
    private final Budget budget;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private final BitSet timeStyles = new BitSet();
    private boolean from1904;
    private boolean uncalculated;
    private boolean sawFormula;

    Workbook(ZipFile zip, Budget budget) throws IOException {
        this.zip = zip;
        this.budget = budget;
        readIndex();
        readStyles();
        visit("xl/sharedStrings.xml", (element, xml) -> {
            if (element.equals("si")) {
                strings.add(kept(text(xml, "si")));
            }
        });
    }

    static boolean isOne(ZipFile zip) {
        return zip.getEntry(INDEX) != null;
    }

    Payload toText(@Nullable String wanted) throws IOException {
        Sheet sheet = wanted == null ? onlyDataSheet() : named(wanted);
        return Payload.spool(out -> convert(sheet, new CellWriter(out)));
    }

    private Sheet named(String wanted) {
        return IntStream.range(0, 2 * sheets.size())
                .filter(i -> wanted.strip()
                        .equalsIgnoreCase(
                                i < sheets.size()
                                        ? sheets.get(i).name().strip()
                                        : String.valueOf(i - sheets.size() + 1)))
                .mapToObj(i -> sheets.get(i % sheets.size()))
                .findFirst()
                .orElseThrow(() -> Problem.invalid(
                        "sheet",
                        "The workbook has no sheet " + Problem.quote(wanted) + ". Choose one of "
                                + Problem.list(sheets.stream().map(Sheet::name).toList()) + "."));
    }

    private Sheet onlyDataSheet() throws IOException {
        if (sheets.size() == 1) {
            return sheets.get(0);
        }
        List<Sheet> full = new ArrayList<>();
        List<Sheet> sparse = new ArrayList<>();
        for (Sheet sheet : sheets) {
            int rows = sheet.hidden() ? 0 : convert(sheet, new CellWriter(OutputStream.nullOutputStream()));
            if (rows > 0) {
                (rows >= FEWEST_DATA_ROWS ? full : sparse).add(sheet);
            }
        }
        List<Sheet> candidates = full.isEmpty() ? sparse : full;
        if (candidates.isEmpty()) {
            throw Problem.unreadable("No sheet of the workbook holds figures. Send the one with the record.");
        }
        if (candidates.size() > 1) {
            throw Problem.ambiguous(
                    "Several sheets hold figures.",
                    "sheet",
                    candidates.stream().map(Sheet::name).toList());
        }
        return candidates.get(0);
    }

    private void readIndex() throws IOException {
        Map<String, String> parts = new HashMap<>();
        visit("xl/_rels/workbook.xml.rels", (element, xml) -> {
            String target = attribute(xml, "Target");
            parts.put(kept(attribute(xml, "Id")), kept(target.startsWith("/") ? target.substring(1) : "xl/" + target));
        });
        visit(INDEX, (element, xml) -> {
            if (element.equals("workbookPr")) {
                from1904 |= List.of("1", "true").contains(attribute(xml, "date1904"));
            } else if (element.equals("calcPr")) {
                uncalculated = List.of("1", "true").contains(attribute(xml, "fullCalcOnLoad"));
            } else if (element.equals("sheet")) {
                sheets.add(new Sheet(
                        kept(attribute(xml, "name")),
                        parts.getOrDefault(attribute(xml, "id"), ""),
                        attribute(xml, "state").endsWith("idden")));
            }
        });
    }

    private void readStyles() throws IOException {
        Map<String, Boolean> custom = new HashMap<>();
        int[] style = {-1};
        visit("xl/styles.xml", (element, xml) -> {
            String format = attribute(xml, "numFmtId");
            if (element.equals("numFmt")) {
                String code = LITERALS.matcher(attribute(xml, "formatCode")).replaceAll("");
                custom.put(kept(format), TIME_CODES.matcher(code).find());
            } else if (element.equals("cellXfs")) {
                style[0] = 0;
            } else if (element.equals("xf") && style[0] >= 0) {
                timeStyles.set(
                        style[0]++,
                        custom.getOrDefault(format, format.matches("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]")));
            }
        });
    }

    /** Writes a sheet, and returns how many of its rows hold figures. */
    private int convert(Sheet sheet, CellWriter out) throws IOException {
        class Position {
            private int row;
            private int column;
            private int lastWithFigures;
            private int withFigures;
        }
        Position at = new Position();
        visit(sheet.part(), (element, xml) -> {
            if (element.equals("row")) {
                String number = attribute(xml, "r");
                at.row = number.isEmpty() ? at.row + 1 : Integer.parseInt(number);
                at.column = -1;
            } else if (element.equals("c")) {
                String reference = attribute(xml, "r");
                at.column = reference.isEmpty() ? at.column + 1 : columnOf(reference);
                String text = cell(attribute(xml, "t"), attribute(xml, "s"), xml);
                if (!text.isEmpty()) {
                    out.write(at.row, at.column, text);
                    if (at.row != at.lastWithFigures
                            && Character.isDigit(text.charAt(text.length() > 1 && text.startsWith("-") ? 1 : 0))) {
                        at.lastWithFigures = at.row;
                        at.withFigures++;
                    }
                }
            }
        });
        out.finish();
        return at.withFigures;
    }

    private static int columnOf(String reference) throws IOException {
        int column = 0;
        for (int i = 0; i < reference.length() && reference.charAt(i) >= 'A'; i++) {
            column = 26 * column + reference.charAt(i) - 'A' + 1;
            if (column > MOST_COLUMNS) {
                throw new IOException("a cell lies beyond the last column");
            }
        }
        return column - 1;
    }

    private String cell(String type, String style, XMLStreamReader xml) throws XMLStreamException {
        sawFormula = false;
        String text = text(xml, "c");
        // Programs that cannot calculate store nothing for a formula, or a 0 and a request to calculate on opening.
        if (sawFormula && (text.isEmpty() ? !type.equals("str") : uncalculated && text.equals("0"))) {
            return UNCALCULATED;
        }
        if (text.isEmpty()) {
            return text;
        }
        return switch (type) {
            case "s" -> strings.get(Integer.parseInt(text.strip()));
            case "b" -> text.equals("1") ? "TRUE" : "FALSE";
            case "", "n" ->
                !style.isEmpty() && timeStyles.get(Integer.parseInt(style)) ? time(Double.parseDouble(text)) : text;
            default -> text;
        };
    }

    /** A serial day as a time, or below 1 as a time of day. Excel counts a 29 February 1900 that never was. */
    private String time(double serial) {
        double days = from1904 ? serial - 24_107 : serial - (serial > 0 && serial < 60 ? 25_568 : 25_569);
        String time = CellWriter.time(days * Times.DAY);
        return serial >= 0 && serial < 1 ? time.substring(time.indexOf('T') + 1) : time;
    }

    /** The value or text runs within the current element, without formulas and phonetic guides. */
    private String text(XMLStreamReader xml, String until) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean wanted = false;
        boolean phonetic = false;
        for (int event = xml.next();
                event != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals(until);
                event = xml.next()) {
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                String element = xml.getLocalName();
                phonetic ^= element.equals("rPh");
                sawFormula |= element.equals("f");
                wanted = event == XMLStreamConstants.START_ELEMENT && (element.equals("v") || element.equals("t"));
            } else if (wanted
                    && !phonetic
                    && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
                if (text.append(xml.getText()).length() > SizeLimits.LINE_BYTES) {
                    throw Problem.tooLarge("A cell of the workbook is over 1 MB long. Remove it.");
                }
            }
        }
        return text.toString();
    }

    private String kept(String text) {
        budget.reserve(80 + 2L * text.length());
        return text;
    }

    private static String attribute(XMLStreamReader xml, String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    /** Shows each element of a part to the visitor. A part that is absent has none. */
    private void visit(String part, Visitor visitor) throws IOException {
        ZipEntry entry = zip.getEntry(part);
        if (entry == null) {
            return;
        }
        if (entry.getSize() > SizeLimits.FILE_BYTES) {
            throw SizeLimits.fileTooLarge();
        }
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream in = new TagLimit(new LimitedStream(zip.getInputStream(entry), budget))) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            for (int depth = 0; xml.hasNext(); ) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    if (++depth > SizeLimits.NESTING) {
                        throw Problem.tooLarge("The workbook's XML has over 32 levels of nesting. Save it again.");
                    }
                    visitor.start(xml.getLocalName(), xml);
                }
                depth -= xml.getEventType() == XMLStreamConstants.END_ELEMENT ? 1 : 0;
            }
        } catch (Problem | TooMuchWork refusal) {
            throw refusal;
        } catch (XMLStreamException | RuntimeException damage) {
            throw new IOException("its part " + Problem.quote(part) + " is malformed", damage);
        }
    }

    /** Stops a parser before it buffers a tag or a text that is longer than a line may be. */
    private static final class TagLimit extends FilterInputStream {
        private int sinceTag;

        TagLimit(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = in.read(buffer, offset, length);
            int last = offset + count - 1;
            while (last >= offset && buffer[last] != '<') {
                last--;
            }
            sinceTag = last >= offset ? offset + count - last : sinceTag + Math.max(0, count);
            if (sinceTag > SizeLimits.LINE_BYTES) {
                throw Problem.tooLarge("A cell of the workbook is over 1 MB long. Remove it.");
            }
            return count;
        }
    }
}

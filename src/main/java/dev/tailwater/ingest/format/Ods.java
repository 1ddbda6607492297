package dev.tailwater.ingest.format;

import static dev.tailwater.ingest.format.Xml.attribute;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.tailwater.ingest.container.Unpacked;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.ingest.text.Words;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** OpenDocument spreadsheets, whose cells state their type, and whose empty rows and cells are only counted. */
final class Ods {
    static final String CONTENT = "content.xml";

    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d++(\\.\\d*+)?([eE][-+]?\\d++)?");

    private final CellSpool out;
    private final StoredCells row = new StoredCells();
    private final StoredCells cell = new StoredCells();
    private long line = 1;
    private long column;

    private Ods(CellSpool out) {
        this.out = out;
    }

    static SiteSource read(Unpacked file, ReadOptions options, Budget budget) throws IOException {
        List<Workbook.Tab> tabs = new ArrayList<>();
        Set<String> hiddenStyles = new HashSet<>();
        Xml.visit(file.openPart(CONTENT), "its part " + Problem.quote(CONTENT), (element, xml) -> {
            String name = attribute(xml, "name");
            if (element.equals("style")) {
                Xml.within(xml, (inner, properties) -> {
                    if (inner.equals("table-properties")
                            && attribute(properties, "display").equals("false")) {
                        budget.reserve(80 + 2L * name.length());
                        hiddenStyles.add(name);
                    }
                });
            } else if (element.equals("table")) {
                budget.reserve(400 + 2L * name.length());
                boolean hidden = hiddenStyles.contains(attribute(xml, "style-name"));
                CellSpool.Kept sheet = CellSpool.of(file, budget, out -> Xml.nested(xml, new Ods(out)::readRow));
                tabs.add(new Workbook.Tab(name, hidden, () -> sheet));
            }
        });
        return new Workbook(tabs).read(options, budget);
    }

    private void readRow(String element, XMLStreamReader xml) throws XMLStreamException, IOException {
        if (!element.equals("table-row")) {
            return;
        }
        int repeats = count(xml, "number-rows-repeated");
        row.begin((int) Math.min(line, Integer.MAX_VALUE));
        column = 0;
        Xml.within(xml, (inner, content) -> {
            if (inner.endsWith("table-cell")) {
                addCell(content);
            }
        });
        for (int i = 0; i < repeats && row.size() > 0; i++) {
            StoredCells copy = out.at(row.line() + i);
            for (int c = 0; c < row.size(); c++) {
                copy.copy(c, row, c);
            }
        }
        line += repeats;
    }

    private void addCell(XMLStreamReader xml) throws XMLStreamException, IOException {
        int repeats = count(xml, "number-columns-repeated");
        int wide = count(xml, "number-columns-spanned");
        int high = count(xml, "number-rows-spanned");
        readCell(xml);
        if (!cell.isEmpty(0)) {
            if (column + Math.max(repeats, wide) > CellSpool.MOST_COLUMNS) {
                throw new IOException("a cell lies beyond the last column");
            }
            for (int i = 0; i < repeats; i++) {
                row.copy((int) column + i, cell, 0);
            }
            if (wide > 1 || high > 1) {
                out.merge(row.line(), (int) column, row.line() + high - 1, (int) column + wide - 1);
            }
        }
        column += repeats;
    }

    /** The stored value, not its display. */
    private void readCell(XMLStreamReader xml) throws XMLStreamException, IOException {
        String value = attribute(xml, "value");
        // pandas 1 repeats a text there.
        boolean words = attribute(xml, "value-type").matches("string|boolean")
                && !NUMBER.matcher(value).matches();
        String number = words ? "" : value;
        String date = attribute(xml, "date-value");
        String clock = attribute(xml, "time-value");
        String string = attribute(xml, "string-value");
        boolean uncalculated = !attribute(xml, "formula").isEmpty()
                && attribute(xml, "value-type").isEmpty();
        StringBuilder shown = new StringBuilder();
        Xml.within(xml, (element, inner) -> {
            String text = Xml.text(inner);
            Xml.append(shown, element.equals("p") ? text + " " : "");
        });
        cell.begin(0);
        if (shown.indexOf("#") == 0 && Words.isMissing(shown.toString().strip())) {
            // A formula's error may be stored as 0.
            cell.putText(0, shown.toString());
        } else if (!number.isEmpty()) {
            cell.putNumber(0, JavaDoubleParser.parseDouble(number));
        } else if (!date.isEmpty()) {
            putDate(date);
        } else if (!clock.isEmpty()) {
            cell.putClock(0, Duration.parse(clock).toMillis() / 1e3);
        } else if (uncalculated && shown.isEmpty()) {
            cell.putText(0, Workbook.UNCALCULATED);
        } else {
            cell.putText(0, !string.isEmpty() ? string : shown.isEmpty() ? value : shown.toString());
        }
    }

    private void putDate(String date) {
        try {
            LocalDateTime time =
                    date.indexOf('T') < 0 ? LocalDate.parse(date).atStartOfDay() : LocalDateTime.parse(date);
            cell.putTime(0, time.toInstant(ZoneOffset.UTC).toEpochMilli() / 1e3);
        } catch (DateTimeParseException zoned) {
            cell.putText(0, date);
        }
    }

    private static int count(XMLStreamReader xml, String name) {
        String text = attribute(xml, name);
        return text.isEmpty() ? 1 : Math.max(1, Integer.parseInt(text));
    }
}

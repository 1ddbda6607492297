package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.record.Decision;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.Rows;
import dev.tailwater.ingest.text.Splitting;
import dev.tailwater.problem.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a sheet is laid out.
 *
 * @param frame where its data start and end
 * @param notes lines about the header that were passed over
 */
public record Layout(
        Splitting splitting, Frame frame, Columns columns, List<String> notes, List<Decision.Pending> decisions) {
    private static final String PASSED_OVER = " were taken to describe the record, and were passed over.";

    /**
     * Finds the rows of figures, and then the header above them.
     *
     * @param delimiter null to work it out
     */
    public static Layout of(Sheet sheet, Frame frame, @Nullable Character delimiter) throws IOException {
        if (!(sheet instanceof Sheet.Text text)) {
            return of(sheet, frame, Splitting.by('\t'));
        }
        Chooser<Character> delimiters =
                delimiter != null ? new Chooser<Character>().given(delimiter) : Delimiters.of(text, frame);
        Splitting parted = Splitting.by(delimiters.choice());
        Layout byCells = of(sheet, frame, parted);
        Splitting aligned = parted.delimiter() == Rows.SPACES ? AlignedFields.of(text.padded(), byCells) : parted;
        Layout layout = aligned.always() ? of(sheet, frame, aligned) : byCells;
        Decision.Pending decision = Delimiters.explained(delimiters, text, frame);
        return new Layout(
                aligned, layout.frame, layout.columns, layout.notes, Lists.concat(List.of(decision), layout.decisions));
    }

    private static Layout of(Sheet sheet, Frame frame, Splitting splitting) throws IOException {
        List<Row> all = Row.head(sheet, splitting, frame);
        boolean stated = !frame.names().isEmpty();
        int skipped = stated ? 0 : DataStart.afterOtherTables(all);
        List<Row> rows = all.subList(skipped, all.size());
        int first = DataStart.firstRow(rows);
        if (first < 0) {
            throw Problem.unreadable(
                    "The file has no rows of figures. Send a record with one row for each time or value.");
        }
        boolean numbered = !stated && first == 0 && DataStart.startsWithNumberedNames(rows);
        first += numbered ? 1 : 0;
        int strays = stated || !splitting.isBySpaces() ? 0 : DataStart.strayRows(rows.subList(first, rows.size()));
        int belowHeader = first;
        first += strays;
        List<Row> data = sample(rows.subList(first, rows.size()), splitting);
        List<String> notes = new ArrayList<>();
        if (strays > 0) {
            notes.add("The figures above line " + data.get(0).line() + PASSED_OVER);
        }
        if (skipped > 0) {
            notes.add("The tables above line " + rows.get(0).line() + PASSED_OVER);
        }
        if (numbered) {
            notes.add("The digits on line " + rows.get(0).line() + " were taken for names, not for values.");
        }
        Preamble preamble = new Preamble(
                sheet.lines().stream().limit(data.get(0).line() - 1L).toList());
        List<String> listed = stated ? frame.names() : preamble.columnNames();
        Chooser<Integer> headers = (stated ? new Chooser<Integer>() : Header.rowAbove(rows, belowHeader, data))
                .offer(2, "The publisher or the format names the columns.", stated, -1)
                .offer(5, "Its digits are unlike the values under them, as the numbers of gauges are.", numbered, 0);
        int favourite = headers.choice();
        boolean commented = favourite < 0 || rows.get(favourite).comment();
        boolean untimed = favourite >= 0 && !rows.get(favourite).names(ColumnRole::marksHeader);
        int at = headers.offer(3, "Comments list the names of the columns.", !listed.isEmpty() && commented, -1)
                .offer(4, "The lines above the figures describe the record.", strays > 0 && untimed, -1)
                .choice();
        Header header = Header.stated(listed);
        int firstLine = stated ? frame.firstLine() : rows.get(first).line();
        if (at >= 0) {
            List<Row> between = rows.subList(at + 1, belowHeader).stream()
                    .takeWhile(Layout::belongsToHeader)
                    .toList();
            header = header(sheet, splitting, rows.subList(0, at + 1), between, data, notes);
            firstLine = strays > 0 ? firstLine : rows.get(at + between.size()).line() + 1;
        }
        int time = sheet instanceof Sheet.Stored stored ? stored.timeColumn() : -1;
        Frame body = new Frame(firstLine, frame.endMark(), frame.names());
        Function<Integer, String> name =
                row -> row < 0 ? "none" : "line " + rows.get(row).line();
        Decision.Pending decision = headers.explained(Decision.Topic.HEADER, null, name);
        return new Layout(splitting, body, new Columns(header, data, time, preamble), notes, List.of(decision));
    }

    /** The rows of figures. Words are matched to headings by their count, so rows under a wider header are left out. */
    private static List<Row> sample(List<Row> rows, Splitting splitting) {
        List<Row> all = rows.stream().filter(Row::hasFigures).toList();
        List<Row> block = rows.stream()
                .takeWhile(row -> row.comment() || row.hasFigures() || !row.names(ColumnRole::marksHeader))
                .filter(Row::hasFigures)
                .toList();
        return splitting.isBySpaces() && block.size() > 3 && Row.widest(block) < Row.widest(all) ? block : all;
    }

    private static boolean belongsToHeader(Row row) {
        boolean hasContent = row.kinds().stream().anyMatch(kind -> kind != Kind.MISSING);
        return !row.hasFigures() && (hasContent || row.isRule() || Header.isUnitRow(row));
    }

    /** The header that ends the rows above, with what the rows between it and the data add. */
    private static Header header(
            Sheet sheet, Splitting splitting, List<Row> above, List<Row> between, List<Row> data, List<String> notes) {
        Row row = above.get(above.size() - 1);
        List<Row> unitRows = Lists.where(between, Header::isUnitRow);
        List<String> units = unitRows.isEmpty()
                ? List.of()
                : unitRows.get(unitRows.size() - 1).cells();
        List<Row> words =
                Lists.where(between, other -> !other.comment() && !other.isRule() && !Header.isUnitRow(other));
        Row before = above.get(Math.max(0, above.size() - 2));
        Row over = sheet instanceof Sheet.Stored && before.line() == row.line() - 1 ? before : null;
        boolean byWords = splitting.isByWords();
        Header header = Header.of(
                over, row, byWords ? List.of() : words, byWords ? SpacedHeader.alignUnits(units, row.cells()) : units);
        if (!header.upper().equals(row.cells())) {
            words.forEach(other ->
                    notes.add("Line " + other.line() + ", under the header, has no figures and was passed over."));
        }
        if (sheet instanceof Sheet.Stored) {
            return header.named(withoutCopies(header.names(), data));
        }
        String line = Header.at(sheet.lines(), row.line() - 1);
        if (header.upper().isEmpty() && skipsRowNames(header.names(), line, data)) {
            return header.named(Lists.concat(List.of(""), header.names()));
        }
        return byWords ? header.named(SpacedHeader.align(header.names(), line, data)) : header;
    }

    /** A column that only widens the one before it, as merged cells do, has no name of its own. */
    private static List<String> withoutCopies(List<String> names, List<Row> data) {
        IntPredicate copies = c -> data.stream()
                .allMatch(row -> row.cell(c).isEmpty() || row.cell(c).equals(row.cell(c - 1)));
        return IntStream.range(0, names.size())
                .mapToObj(c -> c > 0 && names.get(c).equals(names.get(c - 1)) && copies.test(c) ? "" : names.get(c))
                .toList();
    }

    /** Whether a header is one cell short because the rows start with their names, as R's write.table has them. */
    private static boolean skipsRowNames(List<String> names, String line, List<Row> data) {
        int last = names.size();
        if (data.stream().anyMatch(row -> row.size() != last + 1)
                || data.stream().allMatch(row -> row.cell(last).isEmpty())) {
            return false;
        }
        Columns unnamed = new Columns(Header.stated(List.of()), data, -1, new Preamble(List.of()));
        int time = Lists.indexOf(names, name -> ColumnRole.of(name).marksHeader());
        IntPredicate holdsTimes = c -> unnamed.kind(c) == Kind.DATE
                || unnamed.at(c).holdsYears()
                || unnamed.at(c).holdsWhole(1e7, 1e14);
        if (time >= 0 && holdsTimes.test(time)) {
            return false;
        }
        return line.startsWith("\"") || (unnamed.at(0).countsRows() && unnamed.kind(last) == Kind.NUMBER);
    }
}

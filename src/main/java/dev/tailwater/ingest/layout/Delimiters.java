package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.layout.FirstRows.Row;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.Rows;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Works out what separates the cells of a text. */
final class Delimiters {
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern DECIMAL_COMMA =
            Pattern.compile("[-+]?([\\d.]+|\\d{1,3}([ \\u202F]\\d{3}){1,6})(,\\d+)?");

    private Delimiters() {}

    /**
     * A tab, semicolon or bar wins where most lines of figures have one. Otherwise it is whichever of comma, spaces and
     * no delimiter at all leaves the fewest cells that are not figures.
     */
    static char of(FirstRows head, List<String> allLines, Frame frame) throws IOException {
        char usual = usual(head, allLines, frame);
        if (usual == ';'
                || usual == '|'
                || usual == '\t'
                || !(head.sheet() instanceof Sheet.Text text)
                || text.padded().stream().noneMatch(line -> line.indexOf(0xa0) >= 0 || line.indexOf(0xaf) >= 0)) {
            return usual;
        }
        // No-break spaces group thousands, unless nothing else parts the cells.
        return shareOfFigures(head.rows(Rows.NO_BREAK, frame)) > shareOfFigures(head.rows(usual, frame)) + 0.3
                ? Rows.NO_BREAK
                : usual;
    }

    private static char usual(FirstRows head, List<String> allLines, Frame frame) throws IOException {
        List<String> lines = allLines.stream()
                .skip(frame.firstLine() - 1L)
                .takeWhile(line -> !line.equalsIgnoreCase(frame.endMark()))
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .map(line -> line.indexOf('"') < 0 ? line : QUOTED.matcher(line).replaceAll("0"))
                .toList();
        List<String> figures = lines.stream().filter(Delimiters::looksLikeData).toList();
        for (char delimiter : new char[] {';', '|', '\t'}) {
            if (mostHave(figures, delimiter)
                    && (delimiter != '\t' || figures.stream().noneMatch(line -> line.contains(",\t")))) {
                return delimiter;
            }
        }
        if (lines.stream().limit(30).anyMatch(line -> line.matches("(-++ ++){3,200}+-++")) && !namesByComma(lines)) {
            return Rows.SPACES;
        }
        boolean commas = mostHave(figures, ',');
        if (commas && isOneColumn(lines, figures)) {
            return Rows.NONE;
        }
        char other = commas ? ',' : Rows.NONE;
        if (!mostHave(figures, ' ') && figures.stream().noneMatch(line -> line.indexOf('\t') >= 0)) {
            return commas ? ',' : inHeader(lines);
        }
        if (!commas
                && inHeader(lines) != Rows.NONE
                && figures.stream().anyMatch(line -> line.indexOf(inHeader(lines)) >= 0)) {
            return inHeader(lines);
        }
        if (commas && namesByComma(lines)) {
            return ',';
        }
        List<Row> unspaced = head.rows(other, frame);
        double byOther = shareOfFigures(unspaced);
        double bySpaces = shareOfFigures(head.rows(Rows.SPACES, frame));
        // A value after a date can pass for its clock, in some rows or in all.
        boolean takenForClocks = bySpaces == 1
                && unspaced.stream().anyMatch(row -> row.kind(0) == Kind.DATE)
                && (byOther < 0.9 || !commas);
        return bySpaces > byOther + 0.3 || takenForClocks ? Rows.SPACES : other;
    }

    private static boolean looksLikeData(String line) {
        return line.chars().anyMatch(Character::isDigit);
    }

    private static boolean mostHave(List<String> lines, char delimiter) {
        return 2 * lines.stream().filter(line -> line.indexOf(delimiter) >= 0).count() > lines.size();
    }

    /** Whether the lines are single numbers with decimal commas, under a heading that has no comma. */
    private static boolean isOneColumn(List<String> lines, List<String> figures) {
        int first = IntStream.range(0, lines.size())
                .filter(i -> DECIMAL_COMMA.matcher(lines.get(i)).matches())
                .findFirst()
                .orElse(0);
        long numbers = figures.stream().filter(DECIMAL_COMMA.asMatchPredicate()).count();
        boolean startsWithYears =
                figures.stream().filter(line -> line.matches("[12]\\d{3},.*")).count() > 0.9 * numbers;
        boolean hasPoints = figures.stream().anyMatch(line -> line.matches("(?s).*\\.\\d{1,2}(,.*)?"));
        return first > 0
                && lines.get(first - 1).indexOf(',') < 0
                && numbers > 0.8 * figures.size()
                && !startsWithYears
                && !hasPoints;
    }

    /** The delimiter of a header whose rows mostly end after their first cell. */
    private static char inHeader(List<String> lines) {
        return namesByComma(lines) ? ',' : names(lines, ";") ? ';' : names(lines, "\t") ? '\t' : Rows.NONE;
    }

    private static boolean namesByComma(List<String> lines) {
        return names(lines, ",");
    }

    private static boolean names(List<String> lines, String delimiter) {
        return lines.stream()
                .limit(30)
                .filter(line -> line.contains(delimiter))
                .anyMatch(line -> Arrays.stream(line.split(delimiter, 50))
                        .anyMatch(cell -> ColumnRole.of(cell).marksHeader()));
    }

    private static double shareOfFigures(List<Row> rows) {
        return rows.stream()
                .filter(row -> !row.comment() && row.cells().stream().anyMatch(Delimiters::looksLikeData))
                .mapToDouble(row -> (double) row.kinds().stream()
                                .filter(kind -> kind != Kind.TEXT)
                                .count()
                        / row.kinds().size())
                .average()
                .orElse(0);
    }
}

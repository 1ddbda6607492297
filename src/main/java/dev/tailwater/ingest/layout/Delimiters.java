package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.record.Decision;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.Rows;
import dev.tailwater.ingest.text.Splitting;
import dev.tailwater.ingest.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out what separates the cells of a text. */
final class Delimiters {
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern RULED = Pattern.compile("(-++ ++){3,200}+-++");
    private static final Pattern DECIMAL_COMMA =
            Pattern.compile("[-+]?([\\d.]+|\\d{1,3}([ \\u202F]\\d{3}){1,6})(,\\d+)?");

    private Delimiters() {}

    static Chooser<Character> of(Sheet.Text text, Frame frame) {
        List<String> lines = text.lines().stream()
                .skip(frame.firstLine() - 1L)
                .takeWhile(line -> !line.equalsIgnoreCase(frame.endMark()))
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .map(line -> line.indexOf('"') < 0 ? line : QUOTED.matcher(line).replaceAll("0"))
                .toList();
        List<String> figures = Lists.where(lines, Words::hasDigit);
        boolean commas = mostHave(figures, ',');
        boolean spaced = mostHave(figures, ' ') || figures.stream().anyMatch(line -> line.indexOf('\t') >= 0);
        boolean tabs = mostHave(figures, '\t') && figures.stream().noneMatch(line -> line.contains(",\t"));
        Supplier<Stream<Character>> inHeadings = () -> Stream.of(',', ';', '\t')
                .filter(mark -> !commas && names(lines, mark.toString()))
                .limit(1)
                .filter(mark -> !spaced || figures.stream().anyMatch(line -> line.indexOf(mark) >= 0));
        String usual = "Most lines of figures have one.";
        Chooser<Character> delimiters = new Chooser<Character>()
                .offer(10, usual, mostHave(figures, ';'), ';')
                .offer(11, usual, mostHave(figures, '|'), '|')
                .offer(12, usual, tabs, '\t')
                .when(20, "A line of dashes marks out the columns.", () -> isRuled(lines), Rows.SPACES)
                .when(30, "Each line is one decimal number.", () -> commas && isOneColumn(lines, figures), Rows.NONE)
                .when(40, usual, () -> commas && (!spaced || names(lines, ",")), ',')
                .rule(41, "It parts the headings.", inHeadings)
                .when(50, "Spaces part the figures.", () -> spaced && spacesWin(text, frame, commas), Rows.SPACES)
                .offer(60, usual, commas, ',')
                .otherwise("Nothing parts the lines of figures.", Rows.NONE);
        char favourite = delimiters.choice();
        // No-break spaces group thousands, unless nothing else parts the cells.
        BooleanSupplier noBreaksWin = () -> ";|\t".indexOf(favourite) < 0
                && text.padded().stream().anyMatch(line -> line.indexOf(0xa0) >= 0 || line.indexOf(0xaf) >= 0)
                && shareOfFigures(rows(text, Rows.NO_BREAK, frame))
                        > shareOfFigures(rows(text, favourite, frame)) + 0.3;
        return delimiters.when(5, "Only no-break spaces part the figures.", noBreaksWin, Rows.NO_BREAK);
    }

    /** A rival must leave as many figures as the winner. No value of the option gives no-break spaces. */
    static Decision.Pending explained(Chooser<Character> delimiters, Sheet.Text text, Frame frame) {
        Function<Character, String> name = delimiter -> switch (delimiter) {
            case ',' -> "comma";
            case ';' -> "semicolon";
            case '\t' -> "tab";
            case '|' -> "bar";
            case Rows.SPACES -> "spaces";
            case Rows.NO_BREAK -> "no-break spaces";
            default -> "none";
        };
        Predicate<Character> asGood = rival ->
                shareOfFigures(rows(text, rival, frame)) >= shareOfFigures(rows(text, delimiters.choice(), frame));
        return delimiters.explained(
                Decision.Topic.DELIMITER, "delimiter", name, name, asGood.and(rival -> rival != Rows.NO_BREAK));
    }

    private static boolean isRuled(List<String> lines) {
        return lines.stream().limit(30).anyMatch(RULED.asMatchPredicate()) && !names(lines, ",");
    }

    private static boolean spacesWin(Sheet.Text text, Frame frame, boolean commas) {
        List<Row> unspaced = rows(text, commas ? ',' : Rows.NONE, frame);
        double byOther = shareOfFigures(unspaced);
        double bySpaces = shareOfFigures(rows(text, Rows.SPACES, frame));
        // A value after a date can pass for its clock, in some rows or in all.
        boolean takenForClocks = bySpaces == 1
                && unspaced.stream().anyMatch(row -> row.kind(0) == Kind.DATE)
                && (byOther < 0.9 || !commas);
        return bySpaces > byOther + 0.3 || takenForClocks;
    }

    /** A text's first rows are in memory. */
    private static List<Row> rows(Sheet.Text text, char delimiter, Frame frame) {
        try {
            return Row.head(text, Splitting.by(delimiter), frame);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private static boolean mostHave(List<String> lines, char delimiter) {
        return Lists.most(lines, line -> line.indexOf(delimiter) >= 0);
    }

    /** Whether the lines are single numbers with decimal commas, under a heading that has no comma or by their own showing. */
    private static boolean isOneColumn(List<String> lines, List<String> figures) {
        int first = Lists.indexOf(lines, DECIMAL_COMMA.asMatchPredicate());
        int numbers = Lists.count(figures, DECIMAL_COMMA.asMatchPredicate());
        boolean startsWithYears = Lists.count(figures, line -> line.matches("[12]\\d{3},.*")) > 0.9 * numbers;
        boolean hasPoints = figures.stream().anyMatch(line -> line.matches("(?s).*\\.\\d{1,2}(,.*)?"));
        return (first > 0 ? lines.get(first - 1).indexOf(',') < 0 : first == 0 && showFractions(figures))
                && numbers > 0.8 * figures.size()
                && !startsWithYears
                && !hasPoints;
    }

    /** Whether what follows the commas is no column: a whole number has none, or it starts with 0, and what stands before them is in no order. */
    private static boolean showFractions(List<String> figures) {
        if (!figures.stream().allMatch(line -> line.matches("-?\\d{1,9}(,\\d{1,4})?"))) {
            return false;
        }
        List<Long> whole = Lists.map(figures, line -> Long.parseLong(line.split(",", -1)[0]));
        long falls = IntStream.range(1, whole.size())
                .filter(i -> whole.get(i) < whole.get(i - 1))
                .count();
        return 5 * falls > whole.size()
                && 5 * falls < 4L * whole.size()
                && Lists.count(figures, line -> line.indexOf(',') < 0 || line.matches(".*,0\\d+")) >= 2;
    }

    /** Whether a delimiter parts a line into headings, of which one names a time. */
    private static boolean names(List<String> lines, String delimiter) {
        return lines.stream()
                .limit(30)
                .filter(line -> line.contains(delimiter))
                .flatMap(line -> Arrays.stream(line.split(delimiter, 50)))
                .anyMatch(cell -> ColumnRole.of(cell).marksHeader());
    }

    private static double shareOfFigures(List<Row> rows) {
        return rows.stream()
                .filter(row -> !row.comment() && row.cells().stream().anyMatch(Words::hasDigit))
                .mapToDouble(row -> (double) Lists.count(row.kinds(), kind -> kind != Kind.TEXT) / row.size())
                .average()
                .orElse(0);
    }
}

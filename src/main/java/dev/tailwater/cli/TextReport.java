package dev.tailwater.cli;

import dev.tailwater.functions.result.InspectResult;
import dev.tailwater.functions.result.Result;
import dev.tailwater.report.chapter.Chapters;
import dev.tailwater.report.section.Closing;
import dev.tailwater.report.section.Findings;
import dev.tailwater.report.section.Passage;
import dev.tailwater.report.section.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A result as plain text: the tables and sentences that its report opens with. */
public final class TextReport {
    private static final int WIDTH = 100;

    private TextReport() {}

    public static String of(Result result) {
        Section section = new Section("");
        if (result instanceof InspectResult read) {
            Closing.reading(read.data()).passages().forEach(section::add);
            if (read.plotted() != null) {
                Findings.of(read.plotted().get(), section);
            }
            Chapters.of(result).appendix().forEach(why -> why.passages().forEach(section::add));
        } else {
            Chapters.of(result).answer(section);
        }
        return section.passages().stream()
                .map(TextReport::lines)
                .filter(lines -> !lines.isEmpty())
                .map(lines -> String.join("\n", lines) + "\n")
                .collect(Collectors.joining("\n"));
    }

    private static List<String> lines(Passage passage) {
        if (passage instanceof Passage.TextTable table) {
            List<List<String>> rows = new ArrayList<>(table.rows());
            rows.add(0, table.head());
            return aligned(rows, true);
        } else if (passage instanceof Passage.Facts facts) {
            List<List<String>> rows = new ArrayList<>();
            int names = facts.byName().keySet().stream()
                    .mapToInt(Terminal::columns)
                    .max()
                    .orElse(0);
            facts.byName().forEach((name, text) -> {
                List<String> lines = Terminal.wrap(text, Math.max(WIDTH / 2, WIDTH - names - 2));
                IntStream.range(0, lines.size()).forEach(i -> rows.add(List.of(i == 0 ? name : "", lines.get(i))));
            });
            return aligned(rows, false);
        }
        return passage instanceof Passage.Paragraph paragraph
                ? Terminal.wrap(plain(paragraph.content()), WIDTH)
                : List.of();
    }

    /** Digits are not grouped, so that a figure can be copied, and is one word to a script. */
    private static String plain(String text) {
        return Terminal.safe(text.replace("\u202F", ""));
    }

    private static boolean isFigure(String cell) {
        return !cell.isEmpty() && (Character.isDigit(cell.charAt(0)) || cell.charAt(0) == '-');
    }

    /** The first column is set to the left, and so is any other of words. */
    private static List<String> aligned(List<List<String>> given, boolean hasHead) {
        List<List<String>> rows = given.stream()
                .map(row -> row.stream().map(TextReport::plain).toList())
                .toList();
        List<StringBuilder> lines =
                rows.stream().map(row -> new StringBuilder()).toList();
        for (int column = 0; !rows.isEmpty() && column < rows.get(0).size(); column++) {
            int at = column;
            List<String> cells = rows.stream().map(row -> row.get(at)).toList();
            int width = cells.stream().mapToInt(Terminal::columns).max().orElse(0);
            boolean left = column == 0 || !hasHead || cells.stream().skip(1).noneMatch(TextReport::isFigure);
            for (int i = 0; i < cells.size(); i++) {
                String padding = " ".repeat(width - Terminal.columns(cells.get(i)));
                lines.get(i)
                        .append(left ? cells.get(i) + padding : padding + cells.get(i))
                        .append("  ");
            }
        }
        return lines.stream().map(line -> line.toString().stripTrailing()).toList();
    }
}

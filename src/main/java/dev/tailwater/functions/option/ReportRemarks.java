package dev.tailwater.functions.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The lines that a user puts under a report's title. */
public final class ReportRemarks {
    public static final int MOST_LINES = 20;
    private static final int LONGEST_LINE = 300;

    private static final OptionType<List<String>> LINES = new OptionType<>(
            "at most " + MOST_LINES + " lines of " + LONGEST_LINE + " characters, as a list or as text",
            Map.of("type", "array", "format", "lines", "items", Map.of("type", "string")),
            ReportRemarks::lines,
            lines -> lines);

    public static final Option<List<String>> OPTION = Option.optional("remarks", LINES, List.of("Job 2417, revision B"))
            .means(
                    "Up to 20 lines under the report's title, for a job number, a revision or the datum. Give it once for each line.");

    private ReportRemarks() {}

    /** Those that a result's settings show. */
    public static List<String> in(Map<String, Object> settings) {
        return new Options(settings).orElse(OPTION, List.of());
    }

    /** Unlike other lists, it is not parted at commas. */
    private static @Nullable List<String> lines(Object raw) {
        List<String> lines = new ArrayList<>();
        for (Object item : raw instanceof List<?> items ? items : List.of(raw)) {
            if (!(item instanceof String || item instanceof Number)) {
                return null;
            }
            item.toString()
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty())
                    .forEach(lines::add);
        }
        return lines.size() > MOST_LINES || lines.stream().anyMatch(line -> line.length() > LONGEST_LINE)
                ? null
                : lines;
    }
}

package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.record.ReadOptions.Across;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.Months;
import dev.tailwater.ingest.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Columns whose headings count through the months of a year, the days of a month or the hours of a day.
 *
 * @param first the month or hour of the first column
 * @param word what the headings share besides the count; empty for bare numbers
 */
public record MatrixHeadings(Across across, int[] cells, int first, String word) {
    private static final Pattern COUNTED = Pattern.compile("(\\D{0,30})(\\d\\d?)(?::00(?::00)?)?(\\D{0,30})");

    private static final Pattern SITE_WORD = Pattern.compile(
            "s|g|st|stn|.*(site|station|gauge|gage|well|member|ens|run|sim|model|basin|cell|point|series).*");
    private static final List<String> ROMAN = List.of("I II III IV V VI VII VIII IX X XI XII".split(" "));
    private static final String CLOCK = ":";

    private record Step(int column, int number) {}

    /** The month that a heading names, in a word or in Roman numerals; otherwise 0. */
    public static int monthOf(String heading) {
        return heading.length() > 20 || Words.hasDigit(heading)
                ? 0
                : Math.max(Months.of(heading), ROMAN.indexOf(heading.replace(".", "")) + 1);
    }

    /** Where twelve neighbours begin that name the months in turn; otherwise -1. */
    public static int firstOfMonths(List<String> headings) {
        for (int first = 0; first + 12 <= Math.min(headings.size(), 20); first++) {
            List<String> run = headings.subList(first, first + 12);
            int month = monthOf(run.get(0));
            if (month > 0 && IntStream.range(1, 12).allMatch(i -> monthOf(run.get(i)) == (month + i - 1) % 12 + 1)) {
                return first;
            }
        }
        return -1;
    }

    boolean isBare() {
        return IndexHeadings.BEFORE_NUMBER.matcher(word).matches();
    }

    /** Empty unless the file has exactly one such run. */
    static Optional<MatrixHeadings> of(Columns columns) {
        if (columns.width() < 13 || columns.width() > 500) {
            return Optional.empty();
        }
        Map<String, List<Step>> months = new LinkedHashMap<>();
        Map<String, List<Step>> counts = new LinkedHashMap<>();
        boolean finer = false;
        IntPredicate possible = c -> columns.kind(c) != Kind.TEXT && columns.role(c) != ColumnRole.ANNOTATION;
        for (int c : columns.where(possible).toArray()) {
            String heading = columns.ownHeading(c);
            List<String> words = new ArrayList<>(List.of(heading.split("\\P{L}+")));
            List<String> named = Lists.where(words, word -> Months.of(word) > 0);
            Matcher counted = COUNTED.matcher(heading);
            if (named.size() == 1 && !Words.hasDigit(heading)) {
                words.remove(named.get(0));
                add(months, String.join("", words), c, Months.of(named.get(0)));
            } else if (ROMAN.contains(heading)) {
                add(months, "#", c, ROMAN.indexOf(heading) + 1);
            } else if (heading.matches("([01]\\d|2[0-4])00")) {
                add(counts, CLOCK, c, Integer.parseInt(heading) / 100);
            } else if (counted.matches()) {
                String word = heading.contains(CLOCK) ? CLOCK : Words.fold(counted.group(1) + counted.group(3));
                add(counts, word, c, Integer.parseInt(counted.group(2)));
            } else {
                finer |= Kind.of(heading) == Kind.CLOCK;
            }
        }
        List<MatrixHeadings> runs = new ArrayList<>();
        months.values().stream()
                .filter(steps -> counts(steps, 12))
                .forEach(steps -> runs.add(run(Across.MONTHS, steps, "month")));
        counts.forEach((word, steps) -> {
            int first = steps.get(0).number;
            if (SITE_WORD.matcher(word).matches()) {
                return;
            }
            if (counts(steps, 31) && first == 1) {
                runs.add(run(Across.DAYS, steps, word));
            } else if (counts(steps, 24) && first <= 1) {
                runs.add(run(Across.HOURS, steps, word));
            } else if (counts(steps, 12) && first >= 1 && first <= 12) {
                boolean named = ColumnRole.of(word) == ColumnRole.MONTH && !word.equals("mm");
                runs.add(run(Across.MONTHS, steps, named ? word : ""));
            }
        });
        runs.removeIf(run -> Arrays.stream(run.cells).noneMatch(columns::isNumeric));
        return runs.size() == 1 && !finer ? Optional.of(runs.get(0)) : Optional.empty();
    }

    private static void add(Map<String, List<Step>> runs, String word, int column, int number) {
        runs.computeIfAbsent(word, first -> new ArrayList<>()).add(new Step(column, number));
    }

    private static boolean counts(List<Step> steps, int length) {
        return steps.size() == length
                && IntStream.range(0, length)
                        .allMatch(i -> (steps.get(i).number - steps.get(0).number - i) % length == 0);
    }

    private static MatrixHeadings run(Across across, List<Step> steps, String word) {
        return new MatrixHeadings(across, steps.stream().mapToInt(Step::column).toArray(), steps.get(0).number, word);
    }
}

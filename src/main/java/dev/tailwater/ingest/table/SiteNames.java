package dev.tailwater.ingest.table;

import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The names of a file's sites, among which it finds those that may be spellings of one name. */
final class SiteNames {
    private static final int MOST_LISTED = 5;
    private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036F\\p{Cf}]");

    /** A space between digits parts two numbers, and stays. */
    private static final Pattern SPACES = Pattern.compile("(?<!\\d) | (?!\\d)");

    private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}]+");

    /** A sign or a point before a digit belongs to the number. */
    private static final Pattern END_MARKS = Pattern.compile("^(?:(?![-.]\\d)\\p{P})++|(?<!\\p{P})\\p{P}++$");

    private final Map<String, List<String>> byKey;

    SiteNames(List<String> names) {
        this.byKey = names.stream().collect(Collectors.groupingBy(SiteNames::key));
        byKey.values().removeIf(alike -> alike.size() < 2);
    }

    private static String key(String name) {
        String plain = ACCENTS.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD))
                .replaceAll("");
        String joined = SPACES.matcher(BLANKS.matcher(plain).replaceAll(" ")).replaceAll("");
        return END_MARKS.matcher(joined).replaceAll("").toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }

    /** The sites stay apart, since they may really be two. */
    Optional<Warning> warning(String name) {
        return Optional.ofNullable(byKey.isEmpty() ? null : byKey.get(key(name)))
                .map(alike -> {
                    List<String> others = alike.stream()
                            .filter(other -> !other.equals(name))
                            .limit(MOST_LISTED)
                            .toList();
                    int more = alike.size() - 1 - others.size();
                    return Warning.Code.DOUBTFUL_READING.say(
                            "The site " + Problem.quote(name) + " was kept apart from " + Problem.list(others)
                                    + (more > 0 ? " and " + more + " more" : "")
                                    + ", though the names differ only in case, accents, spaces or end marks. If they are one site, each lacks the other's values.",
                            "Spell one site's name in one way.");
                });
    }
}

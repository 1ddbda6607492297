package dev.tailwater.ingest.text;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A figure with a mark glued to it, such as {@code 60.6*}, {@code 17.474M} or {@code >2100}.
 *
 * @param bound whether the mark stands before it, and so says that the value is only above or below the figure
 */
public record MarkedNumber(String figure, String mark, boolean bound) {
    private static final Pattern BEHIND =
            Pattern.compile("([-+]?[\\d.,]{0,30}\\d\\.?) ?([*#$?!+†&@^~]{1,3}|[A-Za-z]{1,2})");
    private static final Pattern BEFORE = Pattern.compile("([<>≤≥~*]=?) ?([-+]?[\\d.,]{0,30}\\d)");

    public static Optional<MarkedNumber> of(String text) {
        Matcher behind = BEHIND.matcher(text);
        Matcher before = BEFORE.matcher(text);
        return Optional.ofNullable(
                        behind.matches()
                                ? new MarkedNumber(behind.group(1), behind.group(2), false)
                                : before.matches() ? new MarkedNumber(before.group(2), before.group(1), true) : null)
                .filter(marked -> NumberReader.lenient().read(marked.figure) != NumberReader.TEXT);
    }

    /** The text as a marked figure, if it is one at least where it stands among numbers. */
    public static Optional<MarkedNumber> amongNumbers(String text) {
        return of(text).filter(marked -> marked.isNoName() || marked.mark.matches("e|[A-Z&&[^DHY]]"));
    }

    /** Whether it cannot as well be a name, such as a gauge's {@code 2047A} or a duration's {@code 24h}. */
    public boolean isNoName() {
        return !Character.isLetter(mark.charAt(0))
                || (figure.matches(".*[.,]\\d+") && !mark.matches("(?i)h|hr|d|y|yr"));
    }
}

package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.Months;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A month as a spreadsheet shows it: Oct-79 or 79-Oct. */
record ShortMonth(int month, int twoDigits) {
    private static final Pattern WRITTEN =
            Pattern.compile("(\\p{L}{3,10})\\.?[-/ ']{0,2}(\\d\\d)|(\\d\\d?)[-/ ](\\p{L}{3,10})");

    static Optional<ShortMonth> of(String text) {
        Matcher parts = WRITTEN.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        boolean monthFirst = parts.group(1) != null;
        int month = Months.of(parts.group(monthFirst ? 1 : 4));
        int year = Integer.parseInt(parts.group(monthFirst ? 2 : 3));
        return month > 0 ? Optional.of(new ShortMonth(month, year)) : Optional.empty();
    }

    /** Whether a column runs from month to month. Days without a year are written alike, and do not. */
    static boolean fills(Columns columns, int column) {
        if (columns.kind(column) != Kind.TEXT || of(columns.at(column).first()).isEmpty()) {
            return false;
        }
        int[] months = columns.at(column).cells().stream()
                .flatMap(cell -> of(cell).stream())
                .mapToInt(found -> 12 * found.twoDigits + found.month)
                .toArray();
        IntPredicate isStep = i -> Math.abs(months[i] - months[i - 1]) == 1;
        long steps = IntStream.range(1, months.length).filter(isStep).count();
        return months.length > 2 && 2 * steps > columns.sampleSize();
    }
}

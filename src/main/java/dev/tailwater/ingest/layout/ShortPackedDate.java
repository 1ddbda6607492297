package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.record.Lists;
import java.util.List;
import java.util.regex.Pattern;

/** Dates of six digits, such as 900131, with or without four more for the clock. */
final class ShortPackedDate {
    private static final Pattern DIGITS = Pattern.compile("\\d{6}(([01]\\d|2[0-4])[0-5]\\d)?");
    private static final String MONTH = "(0[1-9]|1[0-2])";
    private static final String DAY = "(0[1-9]|[12]\\d|3[01])";
    private static final List<Pattern> ORDERS =
            Lists.map(List.of("\\d\\d" + MONTH + DAY, DAY + MONTH, MONTH + DAY), Pattern::compile);

    private ShortPackedDate() {}

    /** Whether ten cells or more are all such dates, in one order of their parts. */
    static boolean fills(List<String> cells) {
        return cells.size() >= 10
                && cells.stream().allMatch(DIGITS.asMatchPredicate())
                && ORDERS.stream()
                        .anyMatch(order -> cells.stream()
                                .allMatch(cell -> order.matcher(cell).lookingAt()));
    }

    /** The same with its parts apart, as in 90-01-31 12:00. Empty for any other text. */
    static String spelt(String cell) {
        if (!DIGITS.matcher(cell).matches()) {
            return "";
        }
        String date = cell.substring(0, 2) + "-" + cell.substring(2, 4) + "-" + cell.substring(4, 6);
        return cell.length() == 6 ? date : date + " " + cell.substring(6, 8) + ":" + cell.substring(8);
    }
}

package dev.tailwater.ingest.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times of day that have no colon and no known heading. They give themselves away by going round the day in even steps. */
final class BareClocks {
    private static final int DAY = 1440;
    private static final Pattern SPELT = Pattern.compile("(?i)(\\d\\d?)(?:\\.(\\d\\d)|(\\d\\d) ?(?:utc|gmt|z|h))");

    /** Under any other heading, 1 to 24 could as well number sites. */
    private static final Pattern HOURS =
            Pattern.compile("|(hour|hora|heure|ora|ure?|godzina|hodina|saat|tid|kl|klo|klokke|klocka|std).*");

    private BareClocks() {}

    /** The time with the column after its date as the clock or the hour, if that is what the column holds. */
    static TimeColumns complete(TimeColumns date, Columns columns) {
        int next = date.all().max().orElseThrow() + 1;
        if (!columns.any(c -> c > next && columns.isNumeric(c))) {
            return date;
        }
        if (goesRound(date, columns, next, BareClocks::minutesOfClock)) {
            return date.with(next, -1);
        }
        ToIntFunction<String> hours = cell -> cell.matches("\\d\\d?") ? 60 * Integer.parseInt(cell) : -1;
        boolean headed = HOURS.matcher(columns.key(next)).matches();
        return headed && goesRound(date, columns, next, hours) ? date.with(-1, next) : date;
    }

    /** Of 13.30 or 1330 UTC; -1 for any other text. */
    static int minutesOfSpelt(String cell) {
        Matcher clock = SPELT.matcher(cell);
        if (!clock.matches()) {
            return -1;
        }
        String minute = clock.group(clock.group(2) != null ? 2 : 3);
        return minutes(Integer.parseInt(clock.group(1)), Integer.parseInt(minute));
    }

    private static int minutesOfClock(String cell) {
        return cell.matches("\\d{1,4}")
                ? minutes(Integer.parseInt(cell) / 100, Integer.parseInt(cell) % 100)
                : minutesOfSpelt(cell);
    }

    private static int minutes(int hour, int minute) {
        return minute < 60 && 60 * hour + minute <= DAY ? 60 * hour + minute : -1;
    }

    /** Whether one step parts most rows of a date, and most rows at which the date changes. */
    private static boolean goesRound(TimeColumns date, Columns columns, int column, ToIntFunction<String> minutes) {
        List<Row> rows = columns.sample();
        int[] clocks = rows.stream()
                .mapToInt(row -> minutes.applyAsInt(row.cell(column)))
                .toArray();
        if (clocks.length < 10
                || Arrays.stream(clocks).anyMatch(clock -> clock < 0 || clock > DAY)
                || Arrays.stream(clocks).allMatch(clock -> clock < 60)) {
            return false;
        }
        List<Integer> within = new ArrayList<>();
        List<Integer> between = new ArrayList<>();
        for (int i = 1; i < clocks.length; i++) {
            boolean sameDate = date.cellsOf(rows.get(i)).equals(date.cellsOf(rows.get(i - 1)));
            (sameDate ? within : between).add(Math.floorMod(clocks[i] - clocks[i - 1], DAY));
        }
        if (3 * within.size() < clocks.length) {
            return false;
        }
        Collections.sort(within);
        int step = within.get(within.size() / 2);
        Predicate<List<Integer>> keepToIt = steps -> 4 * Collections.frequency(steps, step) >= 3 * steps.size();
        return step > 0 && keepToIt.test(within) && keepToIt.test(between);
    }
}

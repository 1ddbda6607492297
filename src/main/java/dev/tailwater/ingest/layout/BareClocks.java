package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.layout.FirstRows.Row;
import dev.tailwater.ingest.text.Kind;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
        if (columns.all().noneMatch(c -> c > next && columns.kind(c) == Kind.NUMBER)) {
            return date;
        }
        if (goesRound(date, columns, next, BareClocks::minutesOfClock)) {
            return date.with(next, -1);
        }
        ToIntFunction<String> hours = cell -> cell.matches("\\d\\d?") ? 60 * Integer.parseInt(cell) : -1;
        boolean headed = HOURS.matcher(columns.at(next).key()).matches();
        return headed && goesRound(date, columns, next, hours) ? date.with(-1, next) : date;
    }

    /** Of 13.30 or 1330 UTC; -1 for any other text. */
    static int minutesOfSpelt(String cell) {
        Matcher clock = SPELT.matcher(cell);
        return clock.matches()
                ? minutes(
                        Integer.parseInt(clock.group(1)), Integer.parseInt(clock.group(clock.group(2) != null ? 2 : 3)))
                : -1;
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
        IntPredicate sameDate = i -> date.all()
                .allMatch(c -> rows.get(i).cell(c).equals(rows.get(i - 1).cell(c)));
        Map<Boolean, List<Integer>> steps = IntStream.range(1, clocks.length)
                .boxed()
                .collect(Collectors.partitioningBy(
                        sameDate::test,
                        Collectors.mapping(i -> Math.floorMod(clocks[i] - clocks[i - 1], DAY), Collectors.toList())));
        List<Integer> within =
                steps.getOrDefault(true, List.of()).stream().sorted().toList();
        if (3 * within.size() < clocks.length) {
            return false;
        }
        int step = within.get(within.size() / 2);
        return step > 0
                && steps.values().stream()
                        .allMatch(found -> 4 * Collections.frequency(found, step) >= 3 * found.size());
    }
}

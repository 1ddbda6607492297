package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.text.Stamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tells whether dates of three two-digit parts have their year first. */
final class ShortYearOrder {
    private final int[] date = {-1, -1, -1};
    private int rowsOfDate;
    private int lastPartTurns;
    private int otherTurns;
    private int year;
    private int latest;

    /**
     * Whether the first rows' dates are more often possible and in order with the year first than last.
     *
     * @param packed whether they have no separators, so that the year is first unless the dates speak against it
     */
    static boolean startsYearFirst(List<String> dates, boolean packed) {
        Stamp stamp = new Stamp();
        List<int[]> parts = new ArrayList<>();
        for (String text : dates) {
            if (stamp.parseDate(text) && stamp.isOpen() && stamp.hasShortYear()) {
                parts.add(new int[] {stamp.part(0), stamp.part(1), stamp.part(2)});
            }
        }
        int lead = Math.min(faults(parts, 2, 1, 0), faults(parts, 2, 0, 1)) - faults(parts, 0, 1, 2);
        return lead > 0 || (packed && lead == 0 && dates.stream().distinct().count() == dates.size());
    }

    private static int faults(List<int[]> parts, int year, int month, int day) {
        int impossible = 0;
        int[] turns = new int[3];
        for (int i = 0; i < parts.size(); i++) {
            int[] date = parts.get(i);
            int[] before = parts.get(Math.max(0, i - 1));
            impossible += date[month] > 12 || date[day] > 31 || date[day] == 0 ? 1 : 0;
            int years = Math.floorMod(date[year] - before[year] + 50, 100) - 50;
            turns[1 + Integer.signum(10_000 * years + 100 * (date[month] - before[month]) + date[day] - before[day])]++;
        }
        return impossible + Math.min(turns[0], turns[2]);
    }

    /** Notes the date of a row. */
    void add(Stamp stamp) {
        if (stamp.part(0) == date[0] && stamp.part(1) == date[1] && stamp.part(2) == date[2]) {
            rowsOfDate++;
            return;
        }
        boolean lastOnly = rowsOfDate > 1 && stamp.part(0) == date[0] && stamp.part(1) == date[1];
        lastPartTurns += lastOnly ? 1 : 0;
        otherTurns += lastOnly || rowsOfDate == 0 ? 0 : 1;
        year = rowsOfDate == 0 ? 2000 + stamp.part(0) : year + Math.floorMod(stamp.part(0) - year + 50, 100) - 50;
        latest = Math.max(latest, year);
        Arrays.setAll(date, stamp::part);
        rowsOfDate = 1;
    }

    /** Whether the last part counts days, as it does if it alone turns after the several rows of a date. */
    boolean endsWithDay() {
        return lastPartTurns > otherTurns;
    }

    /** The latest year if the first part is the year, counting from the first row's in this century. */
    int latestFirstPart() {
        return latest;
    }
}

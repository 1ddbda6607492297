package dev.tailwater.stats.series;

import dev.tailwater.stats.Budget;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Objects;

/**
 * A column of time stamps, in seconds since 1970 on the record's own clock. A page of evenly spaced stamps is stored
 * as its start and step, so a regular record's times take almost no memory.
 */
public final class Times {
    public static final long DAY = 86_400;

    private final Budget budget;
    private long[] starts = new long[4];
    private long[] steps = new long[4];
    private long[][] uneven = new long[4][];
    private int size;
    private long last;
    private long expectedStep;
    private boolean even;
    private boolean rising = true;

    public Times(Budget budget) {
        this.budget = budget;
    }

    public static long startOfYear(int year) {
        return LocalDate.of(year, 1, 1).toEpochDay() * DAY;
    }

    public static long day(long time) {
        return Math.floorDiv(time, DAY);
    }

    public static LocalDate date(long time) {
        return LocalDate.ofEpochDay(day(time));
    }

    public void add(long time) {
        if (!even || time - last != expectedStep || (size & Values.MASK) == 0) {
            store(time);
        }
        last = time;
        size++;
    }

    private void store(long time) {
        int page = size >>> Values.PAGE_BITS;
        int slot = size & Values.MASK;
        rising &= size == 0 || time > last;
        if (slot == 0) {
            if (page == starts.length) {
                starts = Arrays.copyOf(starts, 2 * page);
                steps = Arrays.copyOf(steps, 2 * page);
                uneven = Arrays.copyOf(uneven, 2 * page);
            }
            starts[page] = time;
            even = false;
        } else if (slot == 1) {
            expectedStep = time - last;
            steps[page] = expectedStep;
            even = true;
        } else {
            if (even) {
                uneven[page] = lengthened(new long[0], page, slot);
                Arrays.setAll(uneven[page], i -> starts[page] + i * steps[page]);
                even = false;
            } else if (slot == uneven[page].length) {
                uneven[page] = lengthened(uneven[page], page, slot);
            }
            uneven[page][slot] = time;
        }
    }

    /** A page with room for a slot. The first grows as that of {@link Values} does. */
    private long[] lengthened(long[] stamps, int page, int slot) {
        int length = page > 0 ? Values.PAGE : Math.max(Values.SHORTEST_PAGE, 2 * Integer.highestOneBit(slot));
        budget.reserve(8L * (length - stamps.length));
        return Arrays.copyOf(stamps, length);
    }

    public long get(int row) {
        int page = row >>> Values.PAGE_BITS;
        long[] stamps = uneven[page];
        return stamps == null ? starts[page] + (row & Values.MASK) * steps[page] : stamps[row & Values.MASK];
    }

    public int size() {
        return size;
    }

    /** Drops the contents and gives their memory back to the budget. Nothing can be added afterwards. */
    public void discard() {
        budget.reserve(-8L
                * Arrays.stream(uneven)
                        .filter(Objects::nonNull)
                        .mapToLong(stamps -> stamps.length)
                        .sum());
        uneven = new long[0][];
        size = 0;
    }

    /** Whether each stamp is later than the one before it. */
    public boolean isRising() {
        return rising;
    }

    /** The first row at or after {@code time} in a rising column, or the size if there is none. */
    public int firstFrom(long time) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (get(middle) < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The last row of the stretch from {@code row} that is known to be evenly spaced: at least the next row. */
    int evenUntil(int row) {
        return uneven[row >>> Values.PAGE_BITS] == null
                ? Math.max(row + 1, Math.min(size - 1, row | Values.MASK))
                : row + 1;
    }
}

package dev.tailwater.ingest;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Draws;
import dev.tailwater.stats.series.Times;
import dev.tailwater.stats.series.Values;
import java.util.Arrays;
import java.util.BitSet;

/** The order of a record's rows in time, rows of one time staying in the order given. */
final class TimeOrder {

    /** The middle of the years 1 to 9999, whose times fit beside 2^25 rows. Older ones come only in short lists of peaks. */
    private static final long MIDDLE = Times.startOfYear(5000);

    private final long[] keys;
    private final int rowBits;
    private final Budget budget;

    TimeOrder(Times times, Budget budget) {
        this.budget = budget;
        budget.reserve(8L * times.size());
        keys = new long[times.size()];
        rowBits = Integer.SIZE - Integer.numberOfLeadingZeros(keys.length);
        Arrays.setAll(keys, row -> Math.multiplyExact(times.get(row) - MIDDLE, 1L << rowBits) | row);
        // A newest-first file is turned round here, since the sort would need a second array to do so.
        if (keys.length > 1 && keys[0] > keys[keys.length - 1]) {
            for (int low = 0, high = keys.length - 1; low < high; low++, high--) {
                swap(low, high);
            }
        }
        sort();
    }

    /** Insertion sort while the rows are nearly in order, as where clocks go back; then a sort in place. */
    private void sort() {
        long moves = 4L * keys.length;
        for (int i = 1; i < keys.length && moves > 0; i++) {
            for (int j = i; j > 0 && keys[j] < keys[j - 1]; j--, moves--) {
                swap(j, j - 1);
            }
        }
        if (moves <= 0) {
            // Shuffled, the keys have no long runs, which Arrays.sort would merge through a second array.
            Draws draws = new Draws(0, Draws.Purpose.RESAMPLE, 0);
            for (int i = Math.min(keys.length, 1 << 16) - 1; i > 0; i--) {
                swap(i, draws.index(i + 1));
            }
            Arrays.sort(keys);
        }
    }

    private void swap(int i, int j) {
        long key = keys[i];
        keys[i] = keys[j];
        keys[j] = key;
    }

    long time(int position) {
        return (keys[position] >> rowBits) + MIDDLE;
    }

    /** The row, as given, that belongs at a position. */
    int row(int position) {
        return (int) (keys[position] & ((1L << rowBits) - 1));
    }

    /** Puts a column in order where it lies, by following the cycles of the permutation. */
    void arrange(Values values) {
        BitSet placed = new BitSet(keys.length);
        for (int start = 0; start < keys.length; start = placed.nextClearBit(start)) {
            double first = values.get(start);
            int position = start;
            for (; row(position) != start; position = row(position)) {
                values.set(position, values.get(row(position)));
                placed.set(position);
            }
            values.set(position, first);
            placed.set(position);
        }
    }

    void discard() {
        budget.reserve(-8L * keys.length);
    }
}

package dev.tailwater.prepare.record;

import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * In the years from {@code start} to {@code end}, both included, any flood from {@code lower} to {@code upper} would have been measured.
 *
 * @param upper infinite if none was given
 */
public record PerceptionThreshold(int start, int end, double lower, double upper) {
    /** The item that holds in each year that any covers. Of overlapping items the last wins. */
    public static NavigableMap<Integer, PerceptionThreshold> byYear(List<PerceptionThreshold> items) {
        NavigableMap<Integer, PerceptionThreshold> years = new TreeMap<>();
        BitSet taken = new BitSet();
        int first = items.stream().mapToInt(PerceptionThreshold::start).min().orElse(0);
        for (int i = items.size() - 1; i >= 0; i--) {
            PerceptionThreshold item = items.get(i);
            for (int free = taken.nextClearBit(item.start - first);
                    first + free <= item.end;
                    free = taken.nextClearBit(free)) {
                taken.set(free);
                years.put(first + free, item);
            }
        }
        return years;
    }
}

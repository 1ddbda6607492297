package dev.tailwater.stats.series;

import java.util.Map;
import java.util.TreeMap;

/**
 * How the rows of a record are spaced.
 *
 * @param step the commonest interval in seconds, the shorter among equals; 0 with fewer than two rows
 * @param intervals how many intervals there are
 * @param offStep how many of them are no multiple of the step
 * @param gaps how many are a larger multiple
 * @param absentRows how many rows those gaps leave out
 */
public record Spacing(long step, int intervals, int offStep, int gaps, long absentRows) {
    /** A record with more kinds of interval than this has no usual one worth the memory to find. */
    private static final int MOST_KINDS = 10_000;

    public static Spacing of(Times times) {
        Map<Long, Integer> counts = new TreeMap<>();
        int uncounted = 0;
        for (int row = 0, next; row < times.size() - 1; row = next) {
            long interval = times.get(row + 1) - times.get(row);
            next = times.evenUntil(row);
            while (next < times.size() - 1 && times.get(next + 1) - times.get(next) == interval) {
                next = times.evenUntil(next);
            }
            if (counts.size() < MOST_KINDS || counts.containsKey(interval)) {
                counts.merge(interval, next - row, Integer::sum);
            } else {
                uncounted += next - row;
            }
        }
        long step = counts.entrySet().stream()
                .reduce((a, b) -> b.getValue() > a.getValue() ? b : a)
                .map(Map.Entry::getKey)
                .orElse(0L);
        int offStep = uncounted;
        int gaps = 0;
        long absent = 0;
        for (Map.Entry<Long, Integer> kind : counts.entrySet()) {
            if (step == 0 || kind.getKey() % step != 0) {
                offStep += kind.getValue();
            } else if (kind.getKey() != step) {
                gaps += kind.getValue();
                absent += (kind.getKey() / step - 1) * kind.getValue();
            }
        }
        return new Spacing(step, Math.max(0, times.size() - 1), offStep, gaps, absent);
    }

    public boolean isMonthly() {
        return step >= 28 * Times.DAY && step <= 31 * Times.DAY && offStep > 0;
    }

    /** True for any interval off the step, or for so many gaps (over 1 %) that they suggest a second step. */
    public boolean isUneven() {
        return !isMonthly() && (offStep > 0 || (gaps > 2 && gaps > 0.01 * intervals));
    }
}

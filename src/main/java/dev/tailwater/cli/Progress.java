package dev.tailwater.cli;

import dev.tailwater.problem.Figures;
import java.util.EnumMap;
import java.util.Map;

/** The count of files done, as a bar and at the end as a sentence. */
final class Progress {
    /** How a file ended. */
    enum End {
        ANALYSED,
        CURRENT,
        REFUSED,

        /** It could not be read or its results could not be written, so any old ones stand. */
        FAILED;

        boolean isFault() {
            return this == REFUSED || this == FAILED;
        }
    }

    private static final int BAR = 30;

    private final int total;
    private final long start = System.nanoTime();
    private final Map<End, Integer> counts = new EnumMap<>(End.class);
    private int done;

    Progress(int total) {
        this.total = total;
    }

    synchronized void add(End end) {
        counts.merge(end, 1, Integer::sum);
        done++;
    }

    synchronized int count(End end) {
        return counts.getOrDefault(end, 0);
    }

    /** Files that were current took no time, so they say nothing of the time that is left. */
    synchronized String bar() {
        int filled = (int) ((long) BAR * done / total);
        int worked = done - count(End.CURRENT);
        long seconds = worked == 0 ? 0 : Math.round((System.nanoTime() - start) / 1e9 / worked * (total - done));
        return "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + done + "/" + total
                + (seconds < 2 ? "" : ", about " + (seconds < 120 ? seconds + " s" : seconds / 60 + " min") + " left");
    }

    synchronized String summary() {
        return Figures.count(total, "file") + ": " + count(End.ANALYSED) + " analysed, " + count(End.CURRENT)
                + " skipped as current, " + faults() + " refused.";
    }

    synchronized int faults() {
        return count(End.REFUSED) + count(End.FAILED);
    }

    /** Whether a failure kept the run from changing any result, as on a full disk. */
    synchronized boolean cameToNothing() {
        return count(End.FAILED) > 0 && count(End.ANALYSED) + count(End.REFUSED) == 0;
    }
}

package dev.tailwater.ingest;

import dev.tailwater.ingest.record.Extent;
import dev.tailwater.ingest.record.Field;
import dev.tailwater.stats.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What one pass over a field keeps of each site: each block's extreme with its step, the days without a value, and a few counts. */
final class CellTally implements Field.Runs {
    private static final int BYTES_OF_A_SITE = 68;

    private final int sites;
    private final int sign;
    private final int days;
    private final int[][] blockOfStep;
    private final int[] dayOfStep;
    private final Budget budget;
    private final double[] extremes;
    private final int[] extremeSteps;
    private final Site[] counts;

    /** The figures of a site so far. */
    static final class Site {
        private double min = Double.POSITIVE_INFINITY;
        private double max = Double.NEGATIVE_INFINITY;
        private double previous = Double.NaN;
        private int maxStep = -1;
        private int valid;
        private int zeros;
        private int rises;
        private int falls;
        private int nextDay;
        private @Nullable BitSet unobserved;

        Extent extent() {
            return new Extent(valid, min, max, maxStep);
        }

        int zeros() {
            return zeros;
        }

        /** Whether it rises so much more often than it falls that it could be a running total. */
        boolean keepsRising() {
            return rises > 1.15 * falls;
        }
    }

    /**
     * Blocks and days are numbered from 0, in the order of the steps.
     *
     * @param blockOfStep for each site; -1 outside the months that are analysed
     * @param sign 1 for maxima, and -1 for minima
     */
    CellTally(int sites, int blocks, int[][] blockOfStep, int[] dayOfStep, int sign, Budget budget) {
        budget.reserve(sites * (12L * blocks + BYTES_OF_A_SITE));
        this.sites = sites;
        this.sign = sign;
        this.days = dayOfStep[dayOfStep.length - 1] + 1;
        this.blockOfStep = blockOfStep;
        this.dayOfStep = dayOfStep;
        this.budget = budget;
        this.extremes = new double[sites * blocks];
        this.extremeSteps = new int[sites * blocks];
        this.counts = new Site[sites];
        Arrays.fill(extremes, Double.NEGATIVE_INFINITY);
        Arrays.setAll(counts, site -> new Site());
    }

    @Override
    public void accept(double[] values, int count, int firstSite, int siteStride, int firstStep, int stepStride) {
        for (int i = 0, site = firstSite, step = firstStep; i < count; i++, site += siteStride, step += stepStride) {
            double value = values[i];
            Site own = counts[site];
            own.rises += value > own.previous ? 1 : 0;
            own.falls += value < own.previous ? 1 : 0;
            own.previous = value;
            if (Double.isNaN(value)) {
                continue;
            }
            own.valid++;
            own.zeros += value == 0 ? 1 : 0;
            if (value < own.min) {
                own.min = value;
            }
            if (value > own.max) {
                own.max = value;
                own.maxStep = step;
            }
            int day = dayOfStep[step];
            if (day > own.nextDay) {
                noteGap(own, day);
            }
            own.nextDay = day + 1;
            int at = blockOfStep[site][step] * sites + site;
            if (at >= 0 && sign * value > extremes[at]) {
                extremes[at] = sign * value;
                extremeSteps[at] = step;
            }
        }
    }

    private void noteGap(Site own, int until) {
        if (own.unobserved == null) {
            budget.reserve(days / 8 + 64);
            own.unobserved = new BitSet(days);
        }
        own.unobserved.set(own.nextDay, until);
    }

    Site of(int site) {
        return counts[site];
    }

    /** The days on which a site has rows and no value. */
    BitSet unobservedDays(int site) {
        BitSet unobserved = new BitSet();
        unobserved.set(counts[site].nextDay, days);
        if (counts[site].unobserved != null) {
            unobserved.or(counts[site].unobserved);
        }
        return unobserved;
    }

    /** The extreme of each block that has one, by its step. */
    NavigableMap<Integer, Double> extremes(int site) {
        NavigableMap<Integer, Double> found = new TreeMap<>();
        for (int at = site; at < extremes.length; at += sites) {
            if (extremes[at] > Double.NEGATIVE_INFINITY) {
                found.put(extremeSteps[at], sign * extremes[at]);
            }
        }
        return found;
    }
}

package dev.tailwater.ingest.netcdf;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Values;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Whole sites, read as many at a time as fit in memory. A batch is held until each of its sites has been taken or passed. */
final class SiteBatches {
    private static final long MOST_BYTES = 1L << 30;

    private final BoxValues values;
    private final Box box;
    private final Budget budget;
    private final int steps;
    private final List<Box> batches;
    private final int[] firstSites;
    private final int[] left;
    private final Map<Integer, double[]> held = new HashMap<>();

    SiteBatches(BoxValues values, Box box, long bytes, Budget budget) {
        this.values = values;
        this.box = box;
        this.budget = budget;
        this.steps = box.shape()[values.timeAxis()];
        Box sites = values.sites(box);
        this.batches = sites.tiles(sites.tileOf(Math.max(1, Math.min(MOST_BYTES, bytes) / (8L * steps))));
        this.firstSites = batches.stream()
                .mapToInt(batch -> (int) sites.offsetOf(batch, sites.strides(1)))
                .toArray();
        this.left = batches.stream().mapToInt(batch -> (int) batch.size()).toArray();
    }

    Values take(int site) {
        int batch = batchOf(site);
        int from = (site - firstSites[batch]) * steps;
        Values own = Values.of(Arrays.copyOfRange(load(batch), from, from + steps));
        pass(site);
        return own;
    }

    synchronized void pass(int site) {
        int batch = batchOf(site);
        if (--left[batch] == 0 && held.remove(batch) != null) {
            budget.reserve(-bytes(batch));
        }
    }

    private int batchOf(int site) {
        int found = Arrays.binarySearch(firstSites, site);
        return found >= 0 ? found : -found - 2;
    }

    /** With room for the copies of one site. */
    private long bytes(int batch) {
        return 8L * steps * ((long) batches.get(batch).size() + 2);
    }

    private synchronized double[] load(int batch) {
        return held.computeIfAbsent(batch, absent -> {
            budget.reserve(bytes(batch));
            double[] all = new double[(int) (batches.get(batch).size() * steps)];
            Arrays.fill(all, Double.NaN);
            Box wanted = batches.get(batch).with(values.timeAxis(), box.from()[values.timeAxis()], steps);
            values.scan(wanted, (run, count, site, siteStride, step, stepStride) -> {
                for (int i = 0, at = site * steps + step; i < count; i++, at += siteStride * steps + stepStride) {
                    all[at] = run[i];
                }
            });
            return all;
        });
    }
}

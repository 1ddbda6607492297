package dev.tailwater.prepare.record;

import static java.util.Objects.requireNonNull;

import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Leaves out floods from outside the gauged record. They were noted because they were large, so as ordinary years they would raise every level. They count only where a perception threshold says how many smaller ones went unnoted.
 */
public final class HistoricPeaks {
    public static final int WATER_YEAR_START = 10;

    private HistoricPeaks() {}

    /** The record without those that no perception threshold covers, and with a warning if there were any. Its summary still counts them. */
    public static GaugeRecord leaveOut(GaugeRecord record) {
        if (!(record.content() instanceof Dataset.Sample sample)
                || sample.remarks().stream().noneMatch(remark -> remark.codes().contains(Dataset.Remark.HISTORIC))) {
            return record;
        }
        long[] times = requireNonNull(sample.times());
        Set<Integer> covered =
                PerceptionThreshold.byYear(record.rules().perception()).keySet();
        BitSet dropped = new BitSet();
        List<Integer> years = new ArrayList<>();
        List<Dataset.Remark> remarks = new ArrayList<>();
        for (Dataset.Remark remark : sample.remarks()) {
            int year = sample.style().calendar().year(remark.time(), WATER_YEAR_START);
            boolean known = remark.index() >= 0 || remark.isRange();
            if (!known || !remark.codes().contains(Dataset.Remark.HISTORIC) || covered.contains(year)) {
                int index = remark.index() < 0 ? remark.index() : remark.index() - dropped.cardinality();
                remarks.add(new Dataset.Remark(index, remark.time(), remark.codes(), remark.lower(), remark.upper()));
            } else {
                years.add(year);
                if (remark.index() >= 0) {
                    dropped.set(remark.index());
                }
            }
        }
        if (years.isEmpty()) {
            return record;
        }
        Warning warning = Warning.Code.HISTORIC_PEAKS.say(
                (years.size() == 1
                                ? "The historic flood of " + years.get(0) + " was"
                                : "The historic floods of " + Figures.some(years) + " were")
                        + " left out, since it is not known how many smaller ones went unnoted.",
                "To count such a flood, give designLevels, fitGev or bulletin17c its period and threshold in `perception`, as start:end:lower.");
        int[] rows = IntStream.range(0, times.length)
                .filter(row -> !dropped.get(row))
                .toArray();
        Map<String, double[]> covariates = new HashMap<>(sample.covariates());
        covariates.replaceAll((name, column) -> Order.pick(column, rows));
        Dataset.Sample rest = new Dataset.Sample(
                Order.pick(sample.values(), rows),
                Arrays.stream(rows).mapToLong(row -> times[row]).toArray(),
                covariates,
                sample.given(),
                Order.pick(sample.sourceRows(), rows),
                sample.style(),
                remarks,
                sample.leftOut());
        return record.with(rest).warnedOf(List.of(warning));
    }
}

package dev.tailwater.functions.inspect;

import dev.tailwater.functions.result.Outline;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.sample.Maxima;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.Outliers;
import dev.tailwater.stats.series.SpikeSearch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the values that deserve a look. It changes none, and a mark is no verdict. */
final class Suspects {
    private static final int MOST_OF_A_KIND = 50;

    /** The codes of a USGS peak file that change how a peak is used. */
    private static final Map<String, String> CODES = Map.ofEntries(
            Map.entry("3", "a dam failure"),
            Map.entry("4", "less than this value"),
            Map.entry("8", "more than this value"),
            Map.entry(Dataset.Remark.HISTORIC, "a historic flood"),
            Map.entry("O", "opportunistic"));

    private Suspects() {}

    static List<Outline.Suspect> of(GaugeRecord record, PlotData data) {
        Dataset dataset = record.dataset();
        if (dataset.content() instanceof Dataset.Table) {
            return List.of();
        }
        Map<Integer, String> reasons = new TreeMap<>();
        record.spikes().stream()
                .limit(MOST_OF_A_KIND)
                .forEach(spike -> reasons.put(spike.row(), "far above the values beside it"));
        for (int sign : new int[] {1, -1}) {
            String reason = sign > 0 ? "far above the other highs" : "far below the other lows";
            standingOut(extremes(dataset, data, sign), data, sign).forEach(row -> reasons.put(row, reason));
        }
        // A tidal river flows backwards for much of the time.
        IntPredicate negative = row -> data.valueAt(row) < 0;
        if (record.shown().isUnsigned() && 20 * data.valid().filter(negative).count() <= data.size()) {
            data.valid().filter(negative).limit(MOST_OF_A_KIND).forEach(row -> reasons.put(row, "below zero"));
        }
        if (dataset.content() instanceof Dataset.Sample sample) {
            sample.remarks().stream()
                    .filter(remark -> remark.index() >= 0 && !meaning(remark).isEmpty())
                    .limit(MOST_OF_A_KIND)
                    .forEach(remark -> reasons.put(remark.index(), "coded as " + meaning(remark)));
        }
        return reasons.entrySet().stream()
                .map(reason -> data.suspect(reason.getKey(), reason.getValue()))
                .toList();
    }

    private static String meaning(Dataset.Remark remark) {
        return remark.codes().stream()
                .filter(CODES::containsKey)
                .map(CODES::get)
                .collect(Collectors.joining(" and "));
    }

    /** A sample's rows, or that of each year's extreme; of each month's, in a short series. */
    private static int[] extremes(Dataset dataset, PlotData data, int sign) {
        return dataset.content() instanceof Dataset.Observations record
                ? SpikeSearch.extremeRows(record.series(), record.observed(), sign)
                : data.valid().toArray();
    }

    /** By the rule of the warning OUTLIER. */
    private static IntStream standingOut(int[] rows, PlotData data, int sign) {
        double[] sorted = Order.sorted(
                Arrays.stream(rows).mapToDouble(row -> sign * data.valueAt(row)).toArray());
        int size = sorted.length;
        int count = size < Maxima.FEWEST_VALUES ? 0 : Outliers.count(sorted);
        return Arrays.stream(rows).filter(row -> count > 0 && sign * data.valueAt(row) >= sorted[size - count]);
    }

    /** The largest of the values that a record has only when the publisher's doubts are ignored. */
    static List<Outline.Suspect> leftOut(Dataset without, Dataset with) {
        PlotData read = PlotData.of(without);
        PlotData whole = PlotData.of(with);
        PriorityQueue<Integer> largest = new PriorityQueue<>(Comparator.comparingDouble(whole::valueAt));
        for (int row = 0, twin = 0; row < whole.size(); row++) {
            while (twin < read.size()
                    && (read.placeOf(twin) < whole.placeOf(row) || Double.isNaN(read.valueAt(twin)))) {
                twin++;
            }
            if (twin < read.size()
                    && read.placeOf(twin) == whole.placeOf(row)
                    && read.valueAt(twin) == whole.valueAt(row)) {
                twin++;
            } else if (!Double.isNaN(whole.valueAt(row)) && largest.add(row) && largest.size() > MOST_OF_A_KIND) {
                largest.remove();
            }
        }
        return largest.stream()
                .sorted(Comparator.comparingDouble(whole::valueAt).reversed())
                .map(row -> whole.suspect(row, "doubted by the publisher, and left out"))
                .toList();
    }
}

package dev.tailwater.stats.peaks;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.series.Series;
import dev.tailwater.stats.series.Spacing;
import dev.tailwater.stats.series.Times;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a river's floods: its five largest, aligned on their peaks and divided by them, and their median at each step.
 *
 * @param step in seconds
 * @param rise how many steps come before the peak
 * @param floods the largest first
 */
public record FloodShape(long step, int rise, double[] median, List<Flood> floods) {
    public static final int FLOODS = 5;
    private static final long APART = 7 * Times.DAY;
    private static final long LONGEST_LIMB = 366 * Times.DAY;
    /** A flood lasts while it stands above the usual flow by this share of its peak's height. */
    private static final double FOOT = 0.1;

    /** One flood over its peak, with NaN where it was not observed. */
    public record Flood(long time, double peak, double[] ratios) {}

    /**
     * Empty if the record has under five floods.
     *
     * @param rise and {@code recession} in seconds; null for the median of the floods' own
     */
    public static Optional<FloodShape> of(
            Series whole, Spacing spacing, @Nullable Long rise, @Nullable Long recession, Budget budget) {
        Series series = whole.valid(1, budget);
        River river = new River(
                series,
                spacing,
                Math.max(0, Order.selectQuantile(series.values().toArray(), 0.5)));
        int[] peaks = river.largest();
        if (peaks.length < FLOODS) {
            return Optional.empty();
        }
        int before = river.limb(peaks, -1, rise);
        int steps = before + 1 + river.limb(peaks, 1, recession);
        budget.reserve(8L * (FLOODS + 1) * steps);
        List<Flood> floods = Arrays.stream(peaks)
                .mapToObj(peak -> river.flood(peak, before, steps))
                .toList();
        double[] median =
                IntStream.range(0, steps).mapToDouble(at -> median(floods, at)).toArray();
        return Arrays.stream(median).anyMatch(Double::isNaN)
                ? Optional.empty()
                : Optional.of(new FloodShape(spacing.step(), before, median, floods));
    }

    /** Of those that were observed then. A larger flood that follows is no part of the design flood. */
    private static double median(List<Flood> floods, int at) {
        double[] known = floods.stream()
                .mapToDouble(flood -> flood.ratios[at])
                .filter(Double::isFinite)
                .toArray();
        return known.length == 0 ? Double.NaN : Math.min(1, Order.selectQuantile(known, 0.5));
    }

    /** A series without missing values, and its median. */
    private record River(Series series, Spacing spacing, double usual) {
        /** The rows of its largest peaks. One that comes while a larger flood lasts is a part of that. */
        int[] largest() {
            int[] summits = Declustering.SEPARATION.peaks(series, usual, APART, spacing.step());
            BitSet flooded = new BitSet();
            int[] peaks = new int[FLOODS];
            int count = 0;
            for (int at : Order.of(Arrays.stream(summits)
                    .mapToDouble(row -> -series.value(row))
                    .toArray())) {
                if (count < FLOODS && !flooded.get(summits[at])) {
                    peaks[count++] = summits[at];
                    flooded.set(end(summits[at], -1), end(summits[at], 1));
                }
            }
            return Arrays.copyOf(peaks, count);
        }

        /** Going one way from a peak, the first row that is down at its foot or above the peak, or else the last before a gap. */
        private int end(int peak, int way) {
            double top = series.value(peak);
            int row = peak;
            while (row + way >= 0
                    && row + way < series.size()
                    && spacing.isOneStep(Math.abs(series.time(row + way) - series.time(row)))
                    && Math.abs(series.time(row) - series.time(peak)) < LONGEST_LIMB
                    && series.value(row) > usual + FOOT * (top - usual)
                    && series.value(row) <= top) {
                row += way;
            }
            return row;
        }

        /** In steps, and at least one. */
        int limb(int[] peaks, int way, @Nullable Long given) {
            double steps = given != null
                    ? Math.ceil((double) given / (double) spacing.step())
                    : Order.selectQuantile(
                            Arrays.stream(peaks)
                                    .mapToDouble(peak -> Math.abs(end(peak, way) - peak))
                                    .toArray(),
                            0.5);
            return (int) Math.max(1, steps);
        }

        Flood flood(int peak, int before, int steps) {
            double[] ratios = new double[steps];
            Arrays.setAll(
                    ratios, at -> valueAt(series.time(peak) + (at - before) * spacing.step()) / series.value(peak));
            return new Flood(series.time(peak), series.value(peak), ratios);
        }

        private double valueAt(long time) {
            int row = series.times().firstFrom(time - spacing.slack());
            return row < series.size() && series.time(row) <= time + spacing.slack() ? series.value(row) : Double.NaN;
        }
    }
}

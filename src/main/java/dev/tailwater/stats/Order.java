package dev.tailwater.stats;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/** Sorting and order statistics on primitive arrays. */
public final class Order {
    private Order() {}

    public static double[] sorted(double[] values) {
        double[] copy = values.clone();
        Arrays.sort(copy);
        return copy;
    }

    /** The values other than NaN, in rising order. */
    public static double[] sortedValid(double[] values) {
        double[] sorted = sorted(values);
        int size = sorted.length;
        while (size > 0 && Double.isNaN(sorted[size - 1])) {
            size--;
        }
        return size == sorted.length ? sorted : Arrays.copyOf(sorted, size);
    }

    public static double quantile(double[] sorted, double probability) {
        return quantile(sorted, sorted.length, probability);
    }

    /** The linear quantile (R's type 7). Between equal values it is exactly that value. */
    public static double quantile(double[] sorted, int size, double probability) {
        double position = probability * (size - 1);
        int below = (int) position;
        return below >= size - 1
                ? sorted[size - 1]
                : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    }

    /** The same quantile of values in any order, which it rearranges. This takes linear time, which a sort does not. Infinite values are allowed. */
    public static double selectQuantile(double[] values, double probability) {
        double position = probability * (values.length - 1);
        int below = Math.min((int) position, values.length - 1);
        double lower = new KthSelector().select(values, null, below);
        double upper = Double.POSITIVE_INFINITY;
        for (int i = below + 1; i < values.length; i++) {
            upper = values[i] < upper ? values[i] : upper;
        }
        double between = lower + (position - below) * (upper - lower);
        return below == values.length - 1 || Double.isNaN(between) ? lower : between;
    }

    /** How many of the sorted values are at most {@code limit}. */
    public static int countAtMost(double[] sorted, double limit) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] <= limit) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public static int countBelow(double[] sorted, double limit) {
        return countAtMost(sorted, Math.nextDown(limit));
    }

    /** For each value, how many lie below it less how many lie above: twice its rank about the middle, which ties share. */
    public static double[] centredRanks(double[] values) {
        double[] sorted = sorted(values);
        return Arrays.stream(values)
                .map(value -> countBelow(sorted, value) + countAtMost(sorted, value) - values.length)
                .toArray();
    }

    public static int distinct(double[] sorted) {
        int count = Math.min(1, sorted.length);
        for (int i = 1; i < sorted.length; i++) {
            count += sorted[i] == sorted[i - 1] ? 0 : 1;
        }
        return count;
    }

    /** The indices that put the keys in rising order, equal keys in their given order. */
    public static int[] of(double[] keys) {
        double[] sorted = sorted(keys);
        int[] order = new int[keys.length];
        int[] taken = new int[keys.length];
        for (int i = 0; i < keys.length; i++) {
            int first = countBelow(sorted, keys[i]);
            order[first + taken[first]++] = i;
        }
        return order;
    }

    public static double[] pick(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    }

    public static int[] pick(int[] values, int[] indices) {
        return Arrays.stream(indices).map(i -> values[i]).toArray();
    }
}

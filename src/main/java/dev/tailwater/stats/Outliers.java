package dev.tailwater.stats;

/** Whether the largest values of a sample stand apart: over three times as far from the median as the next one. */
public final class Outliers {
    private static final double TIMES_AS_FAR = 3;
    private static final int MOST_TOGETHER = 3;
    private static final int VALUES_FOR_EACH = 8;

    private Outliers() {}

    /** Of a sample in rising order, with at least two values. */
    public static boolean largestStandsOut(double[] sorted) {
        return standOut(sorted, 1);
    }

    /**
     * How many of the largest values stand out together, since a few spikes hide each other from the rule for one. None
     * does where the next value is the median itself, as in a record that is mostly 0.
     */
    public static int count(double[] sorted, int most) {
        double median = Order.quantile(sorted, 0.5);
        int count = most;
        while (count > 0 && !(sorted[sorted.length - count - 1] > median && standOut(sorted, count))) {
            count--;
        }
        return count;
    }

    /** The same, of at most three values and one in eight. */
    public static int count(double[] sorted) {
        return count(sorted, Math.max(1, Math.min(MOST_TOGETHER, sorted.length / VALUES_FOR_EACH)));
    }

    private static boolean standOut(double[] sorted, int count) {
        double median = Order.quantile(sorted, 0.5);
        return sorted[sorted.length - count] - median > TIMES_AS_FAR * (sorted[sorted.length - count - 1] - median);
    }
}

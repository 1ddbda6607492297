package dev.tailwater.stats;

/** What a sorted sample says of its distribution without a fit. */
public final class Empirical {
    private Empirical() {}

    /** Weibull's plotting position: the expected chance of exceedance of the value at an index, among so many in rising order. */
    public static double exceedance(int index, int size) {
        return (size - index) / (size + 1.0);
    }

    /** The heights of a histogram of area 1. The last bin also holds what lies beyond it. */
    public static double[] density(double[] values, double low, double width, int bins) {
        double[] heights = new double[bins];
        for (double value : values) {
            heights[Math.min(bins - 1, (int) ((value - low) / width))] += 1 / (width * values.length);
        }
        return heights;
    }
}

package dev.tailwater.ingest.record;

import dev.tailwater.stats.series.Values;

/**
 * The count and range of a column's values.
 *
 * @param maxRow the first row that holds the largest
 */
public record Extent(int valid, double min, double max, int maxRow) {
    public static Extent of(Values values) {
        return of(values, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Of the values from {@code low} to {@code high} only. */
    public static Extent of(Values values, double low, double high) {
        Extent[] found = {new Extent(0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -1)};
        values.scan((page, first, count) -> found[0] = found[0].with(page, first, count, low, high));
        return found[0];
    }

    private Extent with(double[] page, int first, int count, double low, double high) {
        int counted = valid;
        int largestRow = maxRow;
        double least = min;
        double largest = max;
        for (int i = 0; i < count; i++) {
            double value = page[i];
            if (value >= low && value <= high) {
                counted++;
                if (value < least) {
                    least = value;
                }
                if (value > largest) {
                    largest = value;
                    largestRow = first + i;
                }
            }
        }
        return new Extent(counted, least, largest, largestRow);
    }
}

package dev.tailwater.ingest;

import dev.tailwater.stats.series.Values;

/**
 * The count and range of a column's values.
 *
 * @param maxRow the first row that holds the largest
 */
record Extent(int valid, double min, double max, int maxRow) {

    static Extent of(Values values) {
        return of(values, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Of the values from {@code low} to {@code high} only. */
    static Extent of(Values values, double low, double high) {
        int valid = 0;
        int maxRow = -1;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < values.size(); row++) {
            double value = values.get(row);
            if (value >= low && value <= high) {
                valid++;
                if (value < min) {
                    min = value;
                }
                if (value > max) {
                    max = value;
                    maxRow = row;
                }
            }
        }
        return new Extent(valid, min, max, maxRow);
    }
}

package dev.tailwater.stats.distribution;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Pearson III's frequency factor at a normal variate, by cubic interpolation in a table. It is good to 1e-5 for a skew up to 6, and far faster than an inverse gamma function. A row is worked out when it is first needed.
 */
final class FrequencyFactors {
    private static final int ROWS_PER_UNIT = 8;
    private static final int COLUMNS_PER_UNIT = 16;
    private static final int LARGEST_SKEW = 21;
    private static final int LARGEST_VARIATE = 5;
    private static final int MIDDLE_ROW = LARGEST_SKEW * ROWS_PER_UNIT + 2;
    private static final int MIDDLE_COLUMN = LARGEST_VARIATE * COLUMNS_PER_UNIT + 2;
    private static final AtomicReferenceArray<double @Nullable []> ROWS =
            new AtomicReferenceArray<>(2 * MIDDLE_ROW + 1);

    private FrequencyFactors() {}

    static double at(double skew, double variate) {
        if (!(Math.abs(skew) < LARGEST_SKEW && Math.abs(variate) < LARGEST_VARIATE)) {
            return Double.isFinite(skew) ? exactly(skew, variate) : Double.NaN;
        }
        double down = skew * ROWS_PER_UNIT + MIDDLE_ROW;
        double across = variate * COLUMNS_PER_UNIT + MIDDLE_COLUMN;
        int row = (int) down;
        return cubic(
                down - row, along(row - 1, across), along(row, across), along(row + 1, across), along(row + 2, across));
    }

    private static double exactly(double skew, double variate) {
        return variate > 0
                ? new StandardGamma(skew).exceeded(Normal.survival(variate))
                : -new StandardGamma(-skew).exceeded(Normal.survival(-variate));
    }

    private static double along(int row, double across) {
        double[] cells = ROWS.get(row);
        if (cells == null) {
            cells = fill(row);
        }
        int column = (int) across;
        return cubic(across - column, cells[column - 1], cells[column], cells[column + 1], cells[column + 2]);
    }

    /** Two threads may both do this, with the same outcome. */
    private static double[] fill(int row) {
        double[] cells = new double[2 * MIDDLE_COLUMN + 1];
        double ofRow = (double) (row - MIDDLE_ROW) / ROWS_PER_UNIT;
        Arrays.setAll(cells, column -> exactly(ofRow, (double) (column - MIDDLE_COLUMN) / COLUMNS_PER_UNIT));
        ROWS.set(row, cells);
        return cells;
    }

    /** The cubic through values at −1, 0, 1 and 2. */
    private static double cubic(double t, double before, double start, double end, double after) {
        return start
                + t
                        * (end
                                - start
                                + (t - 1)
                                        * ((before + end) * 0.5
                                                - start
                                                + (t + 1) * ((after - before) * (1.0 / 6) + (start - end) * 0.5)));
    }
}

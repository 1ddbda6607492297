package dev.tailwater.stats.series;

import dev.tailwater.stats.Order;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds extremes that come from nowhere and leave no trace. A real flood or surge, however sudden, is followed by a
 * recession. Each is judged against the record's own extremes, so that several cannot hide each other.
 */
public final class SpikeSearch {
    private static final int LONGEST_RUN = 3;
    private static final int FEWEST_BLOCKS = 8;
    private static final int HIGHEST_MONTHS = 12;
    private static final int MOST_SAMPLED = 2000;

    /** How many times the jump of the record's other extremes a spike's must be. */
    private static final double TIMES_AS_HIGH = 3;

    /** The same for a run of rows, as a brief flood is, or where most extremes come from nowhere, as gusts do. */
    private static final double TIMES_AS_HIGH_IN_DOUBT = 10;

    private final Series series;
    private final long step;
    private final int sign;
    private final double median;
    private final boolean unsigned;

    /** A change from one row to the next that nine in ten stay within. */
    private final double usualChange;

    private SpikeSearch(Series series, long step, int sign) {
        this.series = series;
        this.step = step;
        this.sign = sign;
        // An odd stride keeps the sample from following a daily cycle.
        int stride = series.size() / MOST_SAMPLED | 1;
        int[] rows = IntStream.iterate(1, row -> row < series.size(), row -> row + stride)
                .filter(row -> !Double.isNaN(value(row) - value(row - 1)))
                .toArray();
        this.median = quantile(Arrays.stream(rows).mapToDouble(this::value), 0.5);
        this.unsigned = Arrays.stream(rows).allMatch(row -> series.value(row) >= 0);
        this.usualChange = quantile(Arrays.stream(rows).mapToDouble(row -> Math.abs(value(row) - value(row - 1))), 0.9);
    }

    /**
     * The spikes, the most extreme first.
     *
     * @param sign -1 for those that point down
     */
    public static List<Spike> in(Series series, ObservedDays observed, long step, int sign) {
        // Of a short series' months only the highest count, since most have no flood.
        int most = Math.max(HIGHEST_MONTHS, observed.span() / 365 + 2);
        int[] extremes = Arrays.stream(extremeRows(series, observed, sign))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -sign * series.value(row)))
                .limit(most)
                .mapToInt(row -> row)
                .toArray();
        return extremes.length < FEWEST_BLOCKS ? List.of() : new SpikeSearch(series, step, sign).among(extremes);
    }

    /** The row of each year's extreme; of each month's, in a short series. */
    public static int[] extremeRows(Series series, ObservedDays observed, int sign) {
        IntFunction<int[]> ofBlocks =
                months -> Block.cut(series, observed, new Block.Rules(months, 1, Season.WHOLE_YEAR, sign)).stream()
                        .mapToInt(Block::extremeRow)
                        .filter(row -> row >= 0)
                        .toArray();
        int[] yearly = ofBlocks.apply(12);
        return yearly.length >= FEWEST_BLOCKS ? yearly : ofBlocks.apply(1);
    }

    private List<Spike> among(int[] extremes) {
        double[] ofOthers = Arrays.stream(extremes)
                .filter(row -> lone(row).isEmpty())
                .mapToDouble(this::jump)
                .filter(Double::isFinite)
                .toArray();
        if (ofOthers.length == extremes.length) {
            return List.of();
        }
        double least = 2 * ofOthers.length > extremes.length
                ? TIMES_AS_HIGH * quantile(Arrays.stream(ofOthers), 0.75)
                : TIMES_AS_HIGH_IN_DOUBT
                        * quantile(
                                Arrays.stream(extremes).mapToDouble(this::jump).filter(Double::isFinite), 0.5);
        double high = quantile(Arrays.stream(extremes).mapToDouble(this::value), 0.5);
        double far = Math.max(least, TIMES_AS_HIGH * usualChange);
        return IntStream.range(0, series.size())
                .filter(row -> value(row) >= high)
                .mapToObj(this::lone)
                .flatMap(Optional::stream)
                .filter(spike -> far > 0
                        && value(spike.row()) - Math.max(sign * spike.before(), sign * spike.after())
                                > far * (spike.rows() > 1 ? TIMES_AS_HIGH_IN_DOUBT / TIMES_AS_HIGH : 1))
                .sorted(Comparator.comparingDouble(spike -> -value(spike.row())))
                .toList();
    }

    /** How far a row stands above the higher of its neighbours; NaN if it lacks one. */
    private double jump(int row) {
        return value(row) - Math.max(beside(row, -1), beside(row, 1));
    }

    /** The short run of which a row is the top, if the record goes on around it as though nothing had happened. */
    private Optional<Spike> lone(int row) {
        double height = value(row) - median;
        if (!(height > 0)) {
            return Optional.empty();
        }
        int first = row;
        int last = row;
        while (row - first < LONGEST_RUN && beside(first, -1) > median + height / 2) {
            first--;
        }
        while (last - first < LONGEST_RUN && beside(last, 1) > median + height / 2) {
            last++;
        }
        double before = beside(first, -1);
        double after = beside(last, 1);
        double nearest = Math.max(before, after);
        boolean top = IntStream.rangeClosed(first, last)
                .allMatch(other -> other < row ? value(other) < value(row) : value(other) <= value(row));
        // A stream that is dry before and after has had a flash flood.
        if (last - first >= LONGEST_RUN
                || !top
                || !(nearest < median + height / (first == last ? 6 : 20))
                || (before == 0 && after == 0)) {
            return Optional.empty();
        }
        double earlier = beside(first - 1, -1);
        double undisturbed = Double.isNaN(earlier) ? before : earlier;
        // A river's dry season is far quieter than its usual change, so there a small share of the peak is a trace too.
        double noise = Math.min(TIMES_AS_HIGH * usualChange, unsigned ? height / 20 : Double.POSITIVE_INFINITY);
        boolean trace = nearest - undisturbed > Math.max(noise, Math.abs(undisturbed));
        return trace ? Optional.empty() : Optional.of(new Spike(row, last - first + 1, sign * before, sign * after));
    }

    /** The value one row before or after; NaN if there is none within two steps. */
    private double beside(int row, int side) {
        int other = row + side;
        return other >= 0 && other < series.size() && Math.abs(series.time(other) - series.time(row)) <= 2 * step
                ? value(other)
                : Double.NaN;
    }

    private double value(int row) {
        return sign * series.value(row);
    }

    private static double quantile(DoubleStream values, double probability) {
        double[] all = values.toArray();
        return all.length == 0 ? Double.NaN : Order.selectQuantile(all, probability);
    }
}

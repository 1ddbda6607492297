package dev.tailwater.report.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The coordinates of a layer. */
public final class Points {
    private Points() {}

    /** Evenly spaced, with both ends. */
    public static double[] between(double from, double to, int count) {
        return of(count, i -> from + i * (to - from) / (count - 1));
    }

    public static double[] of(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }

    /** One for each row. Null is NaN, which leaves a gap. */
    public static <T> double[] of(List<T> rows, Function<T, @Nullable Double> value) {
        return rows.stream()
                .mapToDouble(row -> Objects.requireNonNullElse(value.apply(row), Double.NaN))
                .toArray();
    }

    public static double[] map(double[] values, DoubleUnaryOperator change) {
        return Arrays.stream(values).map(change).toArray();
    }

    /** The least and the greatest of those that are finite. */
    public static DoubleSummaryStatistics range(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    }

    public static double span(double[] values) {
        return range(values).getMax() - range(values).getMin();
    }

    /** At most so many places in a list of this size, evenly spread from its first to its last. */
    public static int[] spread(int size, int most) {
        return IntStream.range(0, Math.min(size, most))
                .map(i -> size <= most ? i : Math.round(i * (size - 1f) / (most - 1)))
                .toArray();
    }
}

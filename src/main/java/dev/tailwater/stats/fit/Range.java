package dev.tailwater.stats.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** So many maxima of which it is known only that they lay between two levels. Either level may be infinite. A part of a year counts as its share. */
public record Range(double lower, double upper, double count) {
    /** Equal ranges as one, in the order in which they first come. */
    public static List<Range> merged(Stream<Range> ranges) {
        Map<Range, Double> counts = new LinkedHashMap<>();
        ranges.forEach(range -> counts.merge(new Range(range.lower, range.upper, 0), range.count, Double::sum));
        return counts.entrySet().stream()
                .map(entry -> new Range(entry.getKey().lower, entry.getKey().upper, entry.getValue()))
                .toList();
    }

    /** The same of the values times a sign. */
    public Range times(int sign) {
        return sign > 0 ? this : new Range(-upper, -lower, count);
    }

    public Range map(DoubleUnaryOperator rising) {
        return new Range(rising.applyAsDouble(lower), rising.applyAsDouble(upper), count);
    }
}

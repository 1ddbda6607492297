package dev.tailwater.ingest.missing;

import dev.tailwater.ingest.missing.MissingMarker.Ground;
import dev.tailwater.ingest.record.Extent;
import dev.tailwater.problem.Figures;
import dev.tailwater.stats.series.Values;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the numbers that a record's own values give away as markers, such as -999. */
public final class SuspectNumbers {
    private static final Set<Double> FILL_VALUES = Set.of(-32_768.0, -32_767.0, 32_767.0, 65_535.0);

    /** Some weather services write 8888 for a day that was not measured. */
    private static final Pattern NINES = Pattern.compile("-?9+(\\.9+)?|8888(\\.8+)?");

    private SuspectNumbers() {}

    /** Of the numbers that a file mentions beside its gaps, those that lie apart from its other values. */
    public static List<MissingMarker> mentioned(Values values, Set<Double> mentioned, boolean mayGuess) {
        Set<Double> met = new TreeSet<>();
        DoubleSummaryStatistics others = new DoubleSummaryStatistics();
        for (int row = 0; row < values.size() && !mentioned.isEmpty(); row++) {
            double value = values.get(row);
            if (mentioned.contains(value)) {
                met.add(value);
            } else if (!Double.isNaN(value)) {
                others.accept(value);
            }
        }
        double margin = (others.getMax() - others.getMin()) / 2;
        return met.stream()
                .filter(number -> others.getCount() >= 10
                        && margin > 0
                        && (number > others.getMax() + margin || number < Math.min(0, others.getMin() - margin)))
                .map(number -> MissingMarker.suspected(number, Ground.MENTIONED, mayGuess))
                .toList();
    }

    /**
     * The nines and fill values at the ends of a record's range. Each is a marker only outside the range of all other
     * values, and further outside the shorter it is.
     *
     * @param positiveToo whether a lone 999 or 9999 far above the rest is also taken for one
     */
    public static List<MissingMarker> atTheEnds(Values values, Extent all, boolean positiveToo, boolean mayGuess) {
        Map<Double, Integer> suspects = new TreeMap<>();
        Extent others = all;
        if (positiveToo && hasLoneNegative(values, all)) {
            others = Extent.of(values, 0, others.max());
            suspects.put(all.min(), 1);
        }
        while (others.valid() > 0 && suspects.size() < 8 && (isSuspect(others.min()) || isSuspect(others.max()))) {
            double suspect = isSuspect(others.min()) ? others.min() : others.max();
            int before = others.valid();
            double low = suspect == others.min() ? Math.nextUp(suspect) : others.min();
            double high = suspect == others.max() ? Math.nextDown(suspect) : others.max();
            others = Extent.of(values, low, high);
            suspects.put(suspect, before - others.valid());
        }
        List<MissingMarker> found = new ArrayList<>();
        double range = others.max() > others.min() ? others.max() - others.min() : Math.max(1, Math.abs(others.max()));
        for (Map.Entry<Double, Integer> entry : suspects.entrySet()) {
            double suspect = entry.getKey();
            double gap = (suspect < 0 ? others.min() - suspect : suspect - others.max()) / range;
            boolean marker;
            if (others.valid() == 0) {
                marker = suspect <= -999;
            } else if (suspect < 0) {
                marker = gap > 0 && (suspect <= -999 || others.min() >= 0 || (suspect <= -99 && gap > 0.25));
            } else {
                marker = positiveToo && (gap > 3 || (gap > 0.5 && (entry.getValue() > 1 || suspect >= 9999)));
            }
            found.add(MissingMarker.suspected(suspect, marker ? Ground.APART : Ground.LOOKS_LIKE_ONE, mayGuess));
        }
        return found;
    }

    /**
     * Whether a whole negative number recurs, among thirty values or more with no other below 0. Above -9 it could
     * be a frost or a trace of rain, unless all others are positive and most have fractions.
     */
    private static boolean hasLoneNegative(Values values, Extent all) {
        if (all.min() >= 0 || all.min() != Math.rint(all.min())) {
            return false;
        }
        Extent others = Extent.of(values, Math.nextUp(all.min()), all.max());
        return others.min() >= 0
                && others.valid() >= 30
                && all.valid() - others.valid() >= 3
                && (all.min() <= -9 || (others.min() > 0 && 3L * fractions(values) > 2L * others.valid()));
    }

    private static long fractions(Values values) {
        return IntStream.range(0, values.size())
                .filter(row -> values.get(row) % 1 > 0)
                .count();
    }

    private static boolean isSuspect(double value) {
        return FILL_VALUES.contains(value)
                || Math.abs(value) == 1e20
                || Math.abs(value) == 1e30
                || (Math.abs(value) > 9.9e36 && Math.abs(value) < 3.5e38)
                || ((value >= 99 || value < -9)
                        && NINES.matcher(Figures.exact(value)).matches());
    }
}

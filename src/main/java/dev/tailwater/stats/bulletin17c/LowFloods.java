package dev.tailwater.stats.bulletin17c;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.fit.FloodYear;
import java.util.Arrays;
import java.util.List;

/**
 * The low floods that are censored so that they cannot bend the upper tail: the Bulletin's potentially influential ones.
 *
 * @param cut floods strictly below it are low; 0 if none is
 * @param threshold the top of the range that each low flood becomes
 * @param pValues those of the Multiple Grubbs-Beck test, if it was made
 */
public record LowFloods(Rule rule, double cut, double threshold, double[] pValues) {
    /** What set the cut. */
    public enum Rule {
        NONE,
        GIVEN,
        /** The Multiple Grubbs-Beck test. */
        TEST,
        /** Grubbs and Beck's single test on the other peaks, where half or more are zeros. */
        SINGLE_TEST,
        /** Zeros have no logarithm, and nothing else is low. */
        ZEROS
    }

    /** The logarithm that a zero has in the test. */
    private static final double LOG_OF_ZERO = -88;

    /** At a threshold that is given, or for 0 at none. */
    public static LowFloods at(double threshold, List<FloodYear> years) {
        return new LowFloods(threshold > 0 ? Rule.GIVEN : Rule.NONE, threshold, threshold, new double[0])
                .orZeros(years);
    }

    /** By the test, on a record with ten or more exact systematic peaks. */
    public static LowFloods tested(List<FloodYear> years, Budget budget) {
        List<FloodYear> systematic = years.stream()
                .filter(year -> year.kind() == FloodYear.Kind.SYSTEMATIC)
                .toList();
        double least = Arrays.stream(FloodYear.exact(systematic)).min().orElseThrow();
        double[] peaks = systematic.stream()
                .filter(year -> year.isExact() || year.upper() <= least)
                .mapToDouble(FloodYear::upper)
                .sorted()
                .toArray();
        double[] logs = Arrays.stream(peaks)
                .map(peak -> peak > 0 ? Math.log10(peak) : LOG_OF_ZERO)
                .toArray();
        int zeros = Order.countAtMost(peaks, 0);
        if (zeros >= peaks.length / 2) {
            return single(Arrays.copyOfRange(peaks, zeros, peaks.length)).orZeros(years);
        }
        GrubbsBeck test = GrubbsBeck.of(logs, budget);
        double cut = test.outliers() > 0 ? peaks[test.outliers()] : 0;
        return new LowFloods(cut > 0 ? Rule.TEST : Rule.NONE, cut, cut, test.pValues()).orZeros(years);
    }

    private static LowFloods single(double[] positive) {
        if (positive.length < 2 || positive[0] == positive[positive.length - 1]) {
            return new LowFloods(Rule.NONE, 0, 0, new double[0]);
        }
        ExpectedMoments logs =
                ExpectedMoments.of(Arrays.stream(positive).map(Math::log10).toArray(), List.of());
        double size = Math.log10(positive.length);
        double deviations = -0.9043 + 3.345 * Math.sqrt(size) - 0.4046 * size;
        double cut = Math.pow(10, logs.mean() - Math.sqrt(logs.squares() / (positive.length - 1)) * deviations);
        return new LowFloods(
                Rule.SINGLE_TEST,
                cut,
                positive[Math.min(positive.length - 1, Order.countBelow(positive, cut))],
                new double[0]);
    }

    private LowFloods orZeros(List<FloodYear> years) {
        double[] exact = FloodYear.exact(years);
        double least = Arrays.stream(exact).filter(peak -> peak > 0).min().orElse(1);
        return cut == 0 && Arrays.stream(exact).anyMatch(peak -> peak == 0)
                ? new LowFloods(Rule.ZEROS, least, least, pValues)
                : this;
    }

    public boolean holds(FloodYear year) {
        return year.upper() < cut;
    }

    /** The year as it is fitted. A low flood's range starts at 1e-6, as in PeakFQ, unless the unit is so large that this would show. */
    public FloodYear censor(FloodYear year) {
        boolean low = holds(year);
        return new FloodYear(
                year.year(),
                year.kind(),
                low ? Math.min(1e-6, threshold / 1000) : year.lower(),
                low ? threshold : year.upper(),
                Math.max(cut, year.seenFrom()),
                Math.max(cut, year.seenTo()));
    }
}

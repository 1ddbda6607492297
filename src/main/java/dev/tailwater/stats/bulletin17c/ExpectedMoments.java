package dev.tailwater.stats.bulletin17c;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.fit.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The Expected Moments Algorithm: the method of moments, in which a year that is known only as a range adds what the last round's distribution expects of it. Only the exact years are corrected for bias.
 *
 * @param exact how many years are exact, of which there must be three or more
 * @param mean theirs
 * @param squares their sum of squares about it
 * @param cubes and of cubes
 */
record ExpectedMoments(int exact, double mean, double squares, double cubes, List<Range> ranges) {
    static final int MOST_ROUNDS = 20_000;
    private static final double TOLERANCE = 1e-10;
    private static final double LOWEST_SKEW = -1.41;

    static ExpectedMoments of(double[] values, List<Range> ranges) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares = 0;
        double cubes = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
            cubes += (value - mean) * (value - mean) * (value - mean);
        }
        return new ExpectedMoments(values.length, mean, squares, cubes, ranges);
    }

    int years() {
        return exact + (int) ranges.stream().mapToDouble(Range::count).sum();
    }

    /**
     * The moments at which the rounds settle; empty if they do not.
     *
     * @param regionalYears how many years the regional skew counts for: 0 for the station's own, or infinite to hold it
     */
    Optional<Moments> solve(double regionalSkew, double regionalYears, Budget budget) {
        int years = years();
        Moments moments = new Moments(mean, squares / (exact - 1), 0);
        for (int round = 0; round < MOST_ROUNDS && Double.isFinite(moments.variance() + moments.skew()); round++) {
            budget.checkTime();
            Moments own = next(moments, years);
            double weighted = (years * own.skew() + regionalYears * regionalSkew) / (years + regionalYears);
            Moments next =
                    own.withSkew(Double.isInfinite(regionalYears) ? regionalSkew : Math.max(LOWEST_SKEW, weighted));
            if (next.distance(moments) < TOLERANCE) {
                return Optional.of(next);
            }
            moments = next;
        }
        return Optional.empty();
    }

    private Moments next(Moments last, int years) {
        Truncated[] expected = new Truncated[ranges.size()];
        double shift = 0;
        for (int i = 0; i < expected.length; i++) {
            Range range = ranges.get(i);
            expected[i] = Truncated.of(last, range.lower(), range.upper(), 3);
            shift += range.count() * expected[i].about(mean)[0] / years;
        }
        double second = exact / (exact - 1.0) * (squares + exact * shift * shift);
        double third =
                exact / (exact - 1.0) * exact / (exact - 2.0) * (cubes - shift * (3 * squares + exact * shift * shift));
        for (int i = 0; i < expected.length; i++) {
            double[] about = expected[i].about(mean + shift);
            second += ranges.get(i).count() * about[1];
            third += ranges.get(i).count() * about[2];
        }
        double variance = second / years;
        return new Moments(mean + shift, variance, third / (years * variance * Math.sqrt(variance)));
    }
}

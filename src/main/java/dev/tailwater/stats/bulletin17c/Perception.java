package dev.tailwater.stats.bulletin17c;

import dev.tailwater.stats.fit.Range;
import java.util.List;

/**
 * A record's perception thresholds, in logarithms. They alone, and not its peaks, decide how precise the estimates are.
 *
 * @param groups the years that have the same thresholds
 */
record Perception(List<Range> groups) {
    /** √0.004. PeakFQ works with no smaller skew, and interpolates across 0. */
    static final double LEAST_SKEW = 0.06324555;

    private static final double LARGEST_SKEW = 1.41;
    private static final double UNLIKELY = 1e-6;
    private static final double STEP = 1e-4;

    /** So many years in which any flood would have been measured. */
    static Perception complete(int years) {
        return new Perception(List.of(new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, years)));
    }

    int years() {
        return (int) groups.stream().mapToDouble(Range::count).sum();
    }

    /** The covariance of the estimated mean, variance and skew. */
    Covariance covariance(Moments truth) {
        Moments clamped = new Moments(
                0,
                1,
                (truth.skew() < 0 ? -1 : 1) * Math.max(LEAST_SKEW, Math.min(LARGEST_SKEW, Math.abs(truth.skew()))));
        Perception standard = standardised(truth);
        return Covariance.matching(
                        LinearAlgebra.sandwich(standard.information(clamped), standard.scatter(clamped)), truth.skew())
                .scaled(truth.deviation());
    }

    /** The share of a complete record's information on the skew that is left, as the weighting {@code hwn} takes it. */
    double skewInformation(Moments truth) {
        double[][] kept = standardised(truth).information(new Moments(0, 1, truth.skew()));
        double inMean = kept[0][0] + 3 * kept[0][2];
        double inVariance = kept[1][1] + 1.5 * truth.skew() * kept[1][2];
        return LinearAlgebra.determinant(kept)
                / (inMean * inVariance
                        - (kept[0][1] + 1.5 * truth.skew() * kept[0][2]) * (kept[1][0] + 3 * kept[1][2]));
    }

    private Perception standardised(Moments truth) {
        return new Perception(
                groups.stream().map(group -> group.map(truth::standardise)).toList());
    }

    /** What lies below and above a group's thresholds. */
    private static List<Range> unseen(Range group) {
        return List.of(
                new Range(Double.NEGATIVE_INFINITY, group.lower(), group.count()),
                new Range(group.upper(), Double.POSITIVE_INFINITY, group.count()));
    }

    /** The covariance of the first three powers, averaged over the record, with an unseen flood's replaced by their expectations. */
    private double[][] scatter(Moments standard) {
        double[] raw = standard.raw();
        double years = years();
        double[][] scatter = new double[3][3];
        for (Range group : groups) {
            Truncated seen = Truncated.of(standard, group.lower(), group.upper(), 6);
            List<Truncated> sides = unseen(group).stream()
                    .map(side -> Truncated.of(standard, side.lower(), side.upper(), 3))
                    .toList();
            for (int i = 0; i < 3; i++) {
                for (int j = 0; j < 3; j++) {
                    double sum = (seen.probability() > 0 ? seen.probability() * seen.powers()[i + j + 2] : 0)
                            - raw[i] * raw[j];
                    for (Truncated side : sides) {
                        sum += side.probability() > 0
                                ? side.probability() * side.powers()[i + 1] * side.powers()[j + 1]
                                : 0;
                    }
                    scatter[i][j] += group.count() * sum / (years * years);
                }
            }
        }
        return scatter;
    }

    /** The identity, less how the unseen floods' expected powers move with the raw moments. */
    private double[][] information(Moments standard) {
        double years = years();
        double[][] kept = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        for (Range group : groups) {
            for (Range side : unseen(group)) {
                double probability =
                        Truncated.of(standard, side.lower(), side.upper(), 0).probability();
                for (int j = 0; j < 3 && probability > UNLIKELY; j++) {
                    double[] up = expected(standard, j, STEP, side);
                    double[] down = expected(standard, j, -STEP, side);
                    for (int i = 0; i < 3; i++) {
                        kept[i][j] -= side.count() / years * probability * (up[i] - down[i]) / (2 * STEP);
                    }
                }
            }
        }
        return kept;
    }

    private static double[] expected(Moments standard, int moved, double step, Range side) {
        double[] raw = standard.raw();
        raw[moved] += step;
        return Truncated.of(Moments.ofRaw(raw), side.lower(), side.upper(), 3).about(0);
    }
}

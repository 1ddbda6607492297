package dev.tailwater.stats.bulletin17c;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.distribution.Logarithmic;
import dev.tailwater.stats.fit.FloodYear;
import dev.tailwater.stats.fit.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A log-Pearson III distribution fitted as Bulletin 17C prescribes (England and others 2019).
 *
 * @param stationSkew the skew without the region's
 * @param stationError its mean square error
 */
public record EmaFit(Moments moments, double stationSkew, double stationError, SkewError error, RegionalSkew regional) {
    public static final int MOST_ROUNDS = ExpectedMoments.MOST_ROUNDS;

    /** The covariance is taken at no larger skew. */
    private static final double LARGEST_SKEW = 1.5;

    /**
     * Empty if the algorithm does not settle.
     *
     * @param years with their low floods censored, and three or more distinct exact peaks
     * @param afterTest whether the Multiple Grubbs-Beck test censored any
     */
    public static Optional<EmaFit> of(List<FloodYear> years, boolean afterTest, RegionalSkew regional, Budget budget) {
        ExpectedMoments algorithm = ExpectedMoments.of(
                Arrays.stream(FloodYear.exact(years)).map(Math::log10).toArray(),
                inLogarithms(FloodYear.ranges(years)));
        Perception perception =
                new Perception(inLogarithms(Range.merged(years.stream().map(FloodYear::thresholds))));
        SkewError error = new SkewError(perception, afterTest);
        return algorithm.solve(0, 0, budget).flatMap(station -> {
            double stationError = error.at(station);
            double regionalYears = regional.years(perception, station, stationError);
            return (regionalYears == 0 ? Optional.of(station) : algorithm.solve(regional.skew(), regionalYears, budget))
                    .map(moments -> new EmaFit(moments, station.skew(), stationError, error, regional));
        });
    }

    private static List<Range> inLogarithms(List<Range> ranges) {
        return ranges.stream()
                .map(range -> range.map(flow -> Logarithmic.logarithm(flow, 1)))
                .toList();
    }

    /** What the limits at any period are found from. */
    public EmaLimits limits(Budget budget) {
        return EmaLimits.about(moments, point -> {
            budget.checkTime();
            Moments clamped = point.withSkew(Math.max(-LARGEST_SKEW, Math.min(LARGEST_SKEW, point.skew())));
            return regional.join(error.perception().covariance(clamped), () -> error.at(clamped));
        });
    }
}

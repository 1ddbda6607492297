package dev.tailwater.stats.uncertainty;

import dev.tailwater.stats.Elementary;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.QuickElementary;
import dev.tailwater.stats.distribution.Powered;
import dev.tailwater.stats.distribution.Shape;
import dev.tailwater.stats.fit.Range;
import dev.tailwater.stats.fit.Units;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The likelihood of a shape ξ and a scale s, with the third parameter integrated out.
 *
 * <p>A GEV's −ln F(x), and the yearly count of peaks over x, are both λ · u(x), where u = (1 + ξx/s)^(−1/ξ) and x is
 * measured from a fixed origin. Given ξ and s, λ is a gamma variate of shape n, whose rate is Σu for maxima and the years
 * for peaks. A part of a block adds its share of u to that rate, and a block below a level adds the level's. Priors that are flat in a GEV's location and
 * log scale are s · d ln s · d ln λ here; for peaks the factor s falls away.
 *
 * <p>The scale is written as its least possible value plus exp(v), in which the integrand is smooth and has no edge.
 *
 * @param sorted raised to the prior's power, and measured from the origin in units of about their spread
 * @param years NaN for maxima
 * @param bottom with {@code top}, the least and the most that the distribution must reach
 */
record TailLikelihood(
        double[] sorted,
        double[] shares,
        List<Range> ranges,
        double years,
        Units units,
        TailPrior prior,
        double bottom,
        double top) {
    /** Above it, the logarithm of a moderate number over the shape is within the quick exponential's range. */
    static final double SMALL_SHAPE = 0.01;

    /**
     * One point of the plane.
     *
     * @param count with {@code logRate}, the shape and the log rate of λ's gamma distribution
     * @param logWeight the integrand there, with any prior for the spread
     */
    record Node(double shape, double scale, double count, double logRate, double logWeight) {
        Node weighing(double other) {
            return new Node(shape, scale, count, logRate, other);
        }
    }

    static TailLikelihood of(TailSample sample, TailPrior prior) {
        if (sample instanceof TailSample.OfPeaks peaks) {
            double[] excesses = Order.sorted(peaks.excesses());
            double spread = Order.quantile(excesses, 0.5);
            double[] sorted =
                    Arrays.stream(excesses).map(excess -> excess / spread).toArray();
            Units units = new Units(peaks.threshold(), spread);
            return new TailLikelihood(
                    sorted,
                    new double[0],
                    List.of(),
                    peaks.years(),
                    units,
                    prior,
                    sorted[0],
                    sorted[sorted.length - 1]);
        }
        TailSample.OfBlocks blocks = (TailSample.OfBlocks) sample;
        DoubleUnaryOperator raise = value -> Powered.raise(value, prior.power());
        int[] order = Order.of(blocks.values());
        double[] raised =
                Arrays.stream(Order.pick(blocks.values(), order)).map(raise).toArray();
        Units units = Units.of(raised);
        double[] sorted = units.standardise(raised);
        double[] given = blocks.shares();
        double[] shares = Arrays.stream(order)
                .mapToDouble(row -> given == null ? 1 : given[row])
                .toArray();
        List<Range> ranges = blocks.ranges().stream()
                .map(range -> range.map(raise.andThen(units::standardise)))
                .toList();
        double bottom = ranges.stream().mapToDouble(Range::upper).reduce(sorted[0], Math::min);
        double top = ranges.stream().mapToDouble(Range::lower).reduce(sorted[sorted.length - 1], Math::max);
        return new TailLikelihood(sorted, shares, ranges, Double.NaN, units, prior, bottom, top);
    }

    Node at(double shape, double v) {
        double scale = Math.max(0, Math.max(-shape * bottom, -shape * top)) + Elementary.exp(v);
        boolean maxima = Double.isNaN(years);
        double precision = 1 / scale;
        double least = Shape.reduce(shape, bottom * precision);
        double inverse = 1 / shape;
        double variates = 0;
        double rate = 0;
        double slope = shape * precision;
        if (maxima
                && Math.abs(shape) > SMALL_SHAPE
                && QuickElementary.isModerate(1 + slope * bottom)
                && QuickElementary.isModerate(1 + slope * top)) {
            double leastLog = shape * least;
            for (int i = 0; i < sorted.length; i++) {
                double log = QuickElementary.log(1 + slope * sorted[i]);
                variates += log;
                rate += shares[i] * QuickElementary.exp(inverse, leastLog - log);
            }
            variates *= inverse;
        } else {
            for (int i = 0; i < sorted.length; i++) {
                double variate = Shape.reduce(shape, inverse, sorted[i] * precision);
                variates += variate;
                rate += maxima ? shares[i] * Elementary.exp(least - variate) : 0;
            }
        }
        CensoredRate censored = ranges.isEmpty()
                ? null
                : CensoredRate.of(
                        sorted.length,
                        rate,
                        ranges,
                        level -> Elementary.exp(least - Shape.reduce(shape, level * precision)));
        double logRate =
                maxima ? Elementary.log(censored == null ? rate : censored.rate()) - least : Elementary.log(years);
        SpreadPrior spread = prior.spread();
        double log = v
                - (sorted.length + (maxima ? 0 : 1)) * Elementary.log(scale)
                - (1 + shape) * variates
                - sorted.length * logRate
                + (censored == null ? 0 : censored.logFactor())
                + (spread == null ? 0 : spread.logDensity(spread(scale)));
        return new Node(
                shape,
                scale,
                censored == null ? sorted.length : censored.count(),
                logRate,
                Double.isFinite(log) ? log : Double.NEGATIVE_INFINITY);
    }

    /** The scale at the median over that median, in the data's own terms. */
    double spread(double scale) {
        return scale * units.spread() / (prior.power() * units.centre());
    }

    /**
     * The lowest v. Where the least values tie, a spike of density on them would be likelier than any distribution, but
     * rounded values cannot show one that is narrower than their rounding.
     */
    double lowest(double shape) {
        int above = Order.countAtMost(sorted, sorted[0]);
        return shape > 0 && above > 1 && Double.isNaN(years)
                ? Math.min(-2, Elementary.log((sorted[above] - sorted[0]) / 4))
                : -30;
    }
}

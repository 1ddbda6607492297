package dev.tailwater.stats.uncertainty;

import dev.tailwater.stats.Elementary;
import dev.tailwater.stats.distribution.Shape;
import dev.tailwater.stats.fit.Range;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The distribution of {@link TailLikelihood}'s λ where some blocks are known only as ranges.
 *
 * <p>A block below b has the chance exp(−λu(b)), which leaves λ a gamma variate. One that is also above a has the further factor
 * 1 − exp(−λ(u(a) − u(b))). Then λ is summed over a few points, and stands as the gamma variate of the same mean and variance.
 *
 * @param count with {@code rate}, the shape and the rate of that variate
 * @param logFactor by which the integral over λ exceeds that of the exact values alone at this rate
 */
record CensoredRate(double count, double rate, double logFactor) {
    private static final int POINTS = 21;

    /**
     * Of so many exact values, whose hazards add up to a rate.
     *
     * @param hazard u at a level
     */
    static CensoredRate of(int exact, double ofExact, List<Range> ranges, DoubleUnaryOperator hazard) {
        double rate = ofExact;
        double[] widths = new double[ranges.size()];
        for (int k = 0; k < widths.length; k++) {
            Range range = ranges.get(k);
            double above = Double.isInfinite(range.upper()) ? 0 : hazard.applyAsDouble(range.upper());
            rate += range.count() * above;
            widths[k] = Double.isInfinite(range.lower())
                    ? Double.POSITIVE_INFINITY
                    : hazard.applyAsDouble(range.lower()) - above;
        }
        return Arrays.stream(widths).allMatch(Double::isInfinite)
                ? new CensoredRate(exact, rate, 0)
                : summed(exact, rate, ranges, widths);
    }

    /** In y = λ · rate, by even steps of ln y about the top. */
    private static CensoredRate summed(int exact, double rate, List<Range> ranges, double[] widths) {
        double top = exact;
        for (int turn = 0; turn < 4; turn++) {
            double next = exact;
            for (int k = 0; k < widths.length; k++) {
                double z = top * widths[k] / rate;
                next += z < 50 ? ranges.get(k).count() / Shape.expand(z, 1) : 0;
            }
            top = next;
        }
        double step = 0.7 / Math.sqrt(top);
        double[] points = new double[POINTS];
        double[] logs = new double[POINTS];
        for (int i = 0; i < POINTS; i++) {
            points[i] = top * Elementary.exp(step * (i - 0.6 * POINTS));
            logs[i] = exact * Elementary.log(points[i]) - points[i];
            for (int k = 0; k < widths.length; k++) {
                logs[i] += ranges.get(k).count() * Elementary.log(-Shape.expand(1, -points[i] * widths[k] / rate));
            }
        }
        double highest = Arrays.stream(logs).max().orElseThrow();
        double[] moments = new double[3];
        for (int i = 0; i < POINTS; i++) {
            double weight = Elementary.exp(logs[i] - highest);
            moments[0] += weight;
            moments[1] += weight * points[i];
            moments[2] += weight * points[i] * points[i];
        }
        double mean = moments[1] / moments[0];
        double stretch = mean / (moments[2] / moments[0] - mean * mean);
        return new CensoredRate(
                mean * stretch,
                rate * stretch,
                highest + Elementary.log(moments[0] * step) + exact * Elementary.log(stretch));
    }
}

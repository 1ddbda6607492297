package dev.tailwater.functions.fit;

import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.sample.AnalysedSeries;
import dev.tailwater.prepare.sample.Maxima;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.fit.Estimator;
import dev.tailwater.stats.fit.FloodYear;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.stats.fit.Parameter;
import dev.tailwater.stats.fit.Predictor;
import dev.tailwater.stats.maxima.GevFit;
import dev.tailwater.stats.maxima.Pettitt;
import dev.tailwater.stats.maxima.TrendDeviance;
import dev.tailwater.stats.series.Block;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Warns of a trend or a step in block maxima that a fit ignores.
 *
 * @param sign -1 for minima
 * @param mend the sentence that says what to do
 */
public record TrendCheck(int sign, String mend, long seed, Warnings warnings, Budget budget) {
    private static final int RESAMPLES = 1000;

    private static final double CLEAR_STEP = 0.001;

    /** In the exact peaks of the gauged record, if they have years. */
    public void ofGauged(GaugeRecord record, List<FloodYear> years) {
        List<FloodYear> gauged = years.stream()
                .filter(year -> year.kind() == FloodYear.Kind.SYSTEMATIC && year.isExact())
                .toList();
        if (record.summary().start() != null && gauged.size() >= Maxima.FEWEST_VALUES) {
            double[] dates = gauged.stream().mapToDouble(FloodYear::year).toArray();
            of(FloodYear.exact(gauged), dates, Double.NaN, null);
        }
    }

    /** In the yearly maxima of a series that has ten or more. */
    public void ofYears(AnalysedSeries part) {
        List<Block> blocks = part.blocks(12, part.season().startMonth(), sign).stream()
                .filter(block -> block.isComplete(0.8))
                .toList();
        if (blocks.size() >= 10) {
            double[] maxima = blocks.stream()
                    .mapToDouble(block -> signed(part.series().value(block.extremeRow())))
                    .toArray();
            of(maxima, blocks.stream().mapToDouble(Block::year).toArray(), Double.NaN, null);
        }
    }

    private double signed(double value) {
        return sign * value + 0.0;
    }

    /**
     * Tests a slope in the location, by maximum likelihood.
     *
     * @param sample the maxima as they are fitted: negated for minima
     * @param dates in years
     * @param shape that of the GEV if it is held, or NaN
     * @param flat their fit without a slope by that method, if it is at hand
     */
    public void of(double[] sample, double[] dates, double shape, @Nullable GevFit flat) {
        if (Arrays.stream(dates).allMatch(date -> date == dates[0]) || Order.distinct(Order.sorted(sample)) < 3) {
            return;
        }
        Estimator plain = new Estimator(Estimator.Method.MLE, shape);
        double middle = Arrays.stream(dates).average().orElseThrow();
        List<Predictor> time = List.of(new Predictor(
                Parameter.LOCATION,
                Arrays.stream(dates).map(date -> date - middle).toArray()));
        TrendDeviance test = Optional.ofNullable(flat)
                .or(() -> GevFit.of(sample, List.of(), plain, budget))
                .flatMap(level -> GevFit.of(sample, time, plain, budget).map(with -> new TrendDeviance(level, with)))
                .orElse(null);
        if (test != null && test.pValue() < FitChecks.SIGNIFICANCE) {
            double p = test.correctedPValue(RESAMPLES, seed, budget);
            if (!(p >= FitChecks.SIGNIFICANCE)) {
                warnings.add(
                        Warning.Code.TREND,
                        "The location of the block " + (sign < 0 ? "minima" : "maxima") + " changes by "
                                + Figures.of(signed(test.sloped().parameter(Objective.SLOPES)), 3) + " a year (p = "
                                + Figures.of(p, 2) + "), which this fit ignores. " + mend);
                return;
            }
        }
        step(sample, dates);
    }

    /** A change of unit or datum can be so large that the fit takes it for a heavy tail, and finds no slope. */
    private void step(double[] sample, double[] dates) {
        int[] inTime = Order.of(dates);
        double[] sequence =
                Arrays.stream(inTime).mapToDouble(i -> signed(sample[i])).toArray();
        Pettitt test = Pettitt.of(sequence);
        if (test.pValue() >= CLEAR_STEP) {
            return;
        }
        double earlier = Order.quantile(Order.sorted(Arrays.copyOf(sequence, test.before())), 0.5);
        double later = Order.quantile(Order.sorted(Arrays.copyOfRange(sequence, test.before(), sequence.length)), 0.5);
        warnings.add(
                Warning.Code.TREND,
                "The median of the block " + (sign < 0 ? "minima" : "maxima")
                        + " steps from " + Figures.of(earlier) + " to " + Figures.of(later) + " in about "
                        + (int) Math.floor(dates[inTime[test.before()]]) + " (" + Figures.pValue(test.pValue())
                        + "), which this fit ignores. Check the gauge's history for a change of unit, datum or rating, and fit the later years alone.");
    }
}

package dev.tailwater.stats.peaks;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Draws;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.fit.Estimator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Candidate thresholds in rising order, each with its fit and its score under a rule of selection. */
public record ThresholdScan(List<Row> rows, Rules rules) {

    /** How candidates are fitted, tested and chosen. */
    public record Rules(
            Estimator estimator,
            Selection selection,
            int minExceedances,
            int testResamples,
            long seed,
            Rounding rounding) {
        /** Whether a candidate has enough peaks to be fitted. */
        public boolean admits(Exceedances peaks) {
            return peaks.size() >= minExceedances && Order.distinct(peaks.excesses()) >= 3;
        }
    }

    /**
     * A candidate. Fit and test are null if it has too few peaks or no estimate.
     *
     * @param discrepancy NaN unless the selection is by EQD
     */
    public record Row(
            Exceedances peaks,
            @Nullable GpdFit fit,
            @Nullable GpdGoodness test,
            double discrepancy) {

        public double pValue() {
            return test == null ? Double.NaN : test.rightTailAd().pValue();
        }
    }

    public static ThresholdScan of(List<Exceedances> candidates, Rules rules, Budget budget) {
        Row[] rows = new Row[candidates.size()];
        budget.forEach(rows.length, () -> i -> rows[i] = fit(candidates.get(i), i, rules));
        List<GpdFit> fits =
                Stream.of(rows).map(Row::fit).filter(Objects::nonNull).toList();
        Iterator<GpdGoodness> tests = GpdGoodness.of(
                        fits, rules.rounding(), rules.testResamples(), rules.seed(), budget)
                .iterator();
        return new ThresholdScan(
                Stream.of(rows)
                        .map(row -> row.fit() == null
                                ? row
                                : new Row(row.peaks(), row.fit(), tests.next(), row.discrepancy()))
                        .toList(),
                rules);
    }

    /** A candidate that is yet to be tested. */
    private static Row fit(Exceedances peaks, int index, Rules rules) {
        GpdFit fit = !rules.admits(peaks)
                ? null
                : GpdFit.of(peaks.threshold(), peaks.excesses(), rules.estimator())
                        .orElse(null);
        double discrepancy = fit != null && rules.selection() == Selection.EQD
                ? new QuantileDiscrepancy(rules.estimator(), 100, 500)
                        .of(peaks.excesses(), peaks.size(), new Draws(rules.seed(), Draws.Purpose.EQD, index))
                : Double.NaN;
        return new Row(peaks, fit, null, discrepancy);
    }

    /** How far each shape is from the one before it. Where that is undefined, the next defined step stands in. */
    public double[] shapeSteps() {
        double[] steps = new double[rows.size()];
        double next = Double.NaN;
        for (int k = steps.length - 1; k >= 0; k--) {
            GpdFit fit = rows.get(k).fit();
            GpdFit before = k == 0 ? null : rows.get(k - 1).fit();
            if (fit != null && before != null) {
                next = Math.abs(
                        fit.distribution().shape() - before.distribution().shape());
            }
            steps[k] = next;
        }
        return steps;
    }

    /** The candidates that have a fit. */
    List<Row> fitted() {
        return rows.stream().filter(row -> row.fit() != null).toList();
    }

    /** The fit of the lowest candidate that has no more than so many peaks. */
    Optional<GpdFit> firstKeepingAtMost(double peaks) {
        return fitted().stream()
                .filter(row -> row.peaks().size() <= peaks)
                .findFirst()
                .map(Row::fit);
    }

    /** The chosen candidate; the lowest with a fit if none has a score; empty if none has a fit. */
    public Optional<Row> chosen() {
        int index = rules.selection()
                .choose(rows.stream()
                        .mapToDouble(row -> rules.selection() == Selection.EQD ? row.discrepancy() : row.pValue())
                        .toArray());
        return index >= 0 ? Optional.of(rows.get(index)) : fitted().stream().findFirst();
    }
}

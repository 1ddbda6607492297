package dev.tailwater.stats.peaks;

import static java.util.Objects.requireNonNull;

import dev.tailwater.stats.Draws;
import dev.tailwater.stats.distribution.Gpd;
import dev.tailwater.stats.distribution.Recurrence;
import dev.tailwater.stats.uncertainty.Groups;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Resamples a record's peaks in groups, and makes the scan's choice of threshold again. The candidates keep their
 * values, and each one's null distribution, which varies little with shape and size, is the one that the scan
 * simulated. An instance serves one thread.
 */
final class PeakResampler {
    /** EQD within a resample is coarser than the published rule, which would cost 25 times as much. */
    private static final int EQD_RESAMPLES = 20;

    private static final int EQD_PROBABILITIES = 100;

    private final List<ThresholdScan.Row> rows;
    private final ThresholdScan.Rules rules;
    private final PotBootstrap.Grouping grouping;
    private final double years;
    private final int[][] groups;
    private final int[] counts;
    private final double[] resample;
    private final double[] scores;
    private final GpdFitter fitter;
    private final GpdStatistics statistics = new GpdStatistics();
    private final QuantileDiscrepancy discrepancy;

    PeakResampler(ThresholdScan scan, PotBootstrap.Grouping grouping, double years) {
        this.rows = scan.fitted();
        this.rules = scan.rules();
        this.grouping = grouping;
        this.years = years;
        this.groups = rows.stream()
                .map(row -> Arrays.stream(row.peaks().rows())
                        .map(grouping.groupOfRow())
                        .toArray())
                .toArray(int[][]::new);
        this.counts = new int[grouping.count()];
        IntStream drawn = Arrays.stream(groups).mapToInt(ofRow -> Groups.mostDrawn(ofRow, grouping.count()));
        this.resample = new double[drawn.max().orElse(0)];
        this.scores = new double[rows.size()];
        this.fitter = new GpdFitter(rules.estimator());
        this.discrepancy = new QuantileDiscrepancy(rules.estimator(), EQD_RESAMPLES, EQD_PROBABILITIES);
    }

    /** A resample at the threshold that it chose, with how often each of those peaks was drawn. */
    record Drawn(Exceedances peaks, IntUnaryOperator times, int size, double rate) {}

    Optional<Recurrence.Poisson> next(Draws draws) {
        return draw(draws)
                .filter(drawn -> fitter.refit(resample, drawn.size))
                .map(drawn -> new Recurrence.Poisson(
                        new Gpd(drawn.peaks.threshold(), fitter.scale(), fitter.shape()), drawn.rate));
    }

    /** Holds until the next draw. Empty if no threshold can be chosen. */
    Optional<Drawn> draw(Draws draws) {
        double[] durations = grouping.durations();
        double share = 1;
        if (durations == null) {
            draws.multiplicities(counts, draws.poisson(counts.length));
        } else {
            draws.multiplicities(counts, counts.length);
            double drawn = 0;
            double all = 0;
            for (int group = 0; group < counts.length; group++) {
                drawn += counts[group] * durations[group];
                all += durations[group];
            }
            share = drawn / all;
        }
        int chosen = rows.size() == 1 ? 0 : choose(draws);
        if (chosen < 0) {
            return Optional.empty();
        }
        int size = expand(chosen);
        return Optional.of(new Drawn(
                rows.get(chosen).peaks(), peak -> counts[groups[chosen][peak]], size, size / (share * years)));
    }

    private int expand(int row) {
        return Groups.expand(rows.get(row).peaks().excesses(), groups[row], counts, resample);
    }

    private int choose(Draws draws) {
        for (int row = 0; row < scores.length; row++) {
            int size = expand(row);
            if (size < rules.minExceedances()) {
                scores[row] = Double.NaN;
            } else if (rules.selection() == Selection.EQD) {
                scores[row] = discrepancy.of(resample, size, draws);
            } else if (fitter.refit(resample, size)) {
                double statistic = statistics.measure(resample, size, fitter.scale(), fitter.shape());
                // Repeated values make p-values tie at their floor; the smaller statistic then wins.
                scores[row] =
                        requireNonNull(rows.get(row).test()).simulated().pValue(statistic) * (1 - 1e-9 * statistic);
            } else {
                scores[row] = Double.NaN;
            }
        }
        return rules.selection().choose(scores);
    }
}

package dev.tailwater.functions.peaks;

import dev.tailwater.functions.fit.FitChecks;
import dev.tailwater.functions.option.FitOptions;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.Result;
import dev.tailwater.prepare.sample.PeakSample;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.peaks.Exceedances;
import dev.tailwater.stats.peaks.GpdFit;
import dev.tailwater.stats.peaks.GpdGoodness;
import dev.tailwater.stats.peaks.MeanResidualLife;
import dev.tailwater.stats.peaks.Rounding;
import dev.tailwater.stats.peaks.ThresholdScan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The thresholds that {@code potAuto} chooses among: the one given, or quantiles of the record.
 *
 * @param quantiles the probability of each; empty for one that was given
 */
record Candidates(PotOptions options, double[] quantiles, double[] thresholds, Rounding rounding) {
    /** Of quantiles that give the same threshold, the first counts. */
    static Candidates of(double[] sorted, double[] all, PotOptions options, Warnings warnings) {
        Double given = options.thresholds().threshold();
        double lowest = given != null ? options.fit().signed(given) : Order.quantile(sorted, all[0]);
        Rounding rounding = Rounding.of(sorted, lowest);
        if (rounding.isCoarse()) {
            double midway = rounding.move(sorted, lowest);
            boolean biased = given != null && Math.abs(midway - lowest) >= 0.1 * rounding.unit();
            String effect = given == null
                    ? "Each threshold was put midway between two of them, and the tests allow for the rounding."
                    : biased
                            ? "A threshold that is not midway between two of them biases every excess."
                            : "The threshold lies midway between two of them, as it should.";
            String mend = biased
                    ? "Set `threshold=" + Figures.of(options.fit().signed(midway), 7) + "`."
                    : "Use finer values if there are any.";
            String found = "The values are rounded to " + Figures.of(rounding.unit());
            warnings.add(
                    Warning.Code.ROUNDED_VALUES, found + ", which is coarse beside their excesses. " + effect, mend);
        }
        if (given != null) {
            return new Candidates(options, new double[0], new double[] {lowest}, rounding);
        }
        double[] thresholds = Arrays.stream(all)
                .map(quantile -> rounding.move(sorted, Order.quantile(sorted, quantile)))
                .toArray();
        int[] distinct = IntStream.range(0, all.length)
                .filter(k -> k == 0 || thresholds[k] != thresholds[k - 1])
                .toArray();
        return new Candidates(options, Order.pick(all, distinct), Order.pick(thresholds, distinct), rounding);
    }

    /** A scan in which at least one candidate has a fit. */
    ThresholdScan scan(PeakSample sample, Warnings warnings, Budget budget) {
        List<Exceedances> candidates = sample.peaks(thresholds, budget);
        ThresholdScan.Rules rules = options.thresholds()
                .ofScan(options.fit().estimator(), options.levels().seed(), rounding);
        int most = candidates.stream().mapToInt(Exceedances::size).max().orElse(0);
        String where =
                options.thresholds().threshold() != null ? "The threshold has " : "The best candidate threshold has ";
        if (most < rules.minExceedances() && options.isForDesign()) {
            throw Problem.tooFew(where + Figures.count(most, "peak") + " beyond it, and a fit needs "
                    + rules.minExceedances() + ". Use a less extreme threshold or a longer record.");
        }
        if (most < rules.minExceedances()) {
            String finding =
                    where + Figures.count(most, "peak") + " beyond it, and minExceedances is " + rules.minExceedances();
            if (sample.window().slowEvents() && options.peaks().window() == null) {
                String mend = "Use fitGev, or lower minExceedances, or set window.";
                throw Problem.tooFew(finding + ". Events last so long that the record holds few. " + mend)
                        .about(PotOptions.WINDOW.name());
            }
            throw Problem.tooFew(
                    finding
                            + ". Use a less extreme threshold or quantileStart, a shorter window or a longer record, or lower minExceedances.");
        }
        if (candidates.stream().noneMatch(rules::admits)) {
            throw Problem.tooFew(
                    where + "fewer than 3 distinct peaks beyond it. Use a less extreme threshold or quantileStart.");
        }
        ThresholdScan scan = ThresholdScan.of(candidates, rules, budget);
        FitOptions fit = options.fit();
        if (scan.chosen().isEmpty() && (fit.method() == FitOptions.Method.AUTO || fit.isBayesian())) {
            if (!fit.isBayesian()) {
                warnings.add(FitChecks.noMle(most));
            }
            rules = options.thresholds().ofScan(rules.estimator().byLMoments(), rules.seed(), rounding);
            scan = ThresholdScan.of(candidates, rules, budget);
        }
        if (scan.chosen().isEmpty()) {
            throw FitChecks.noMleProblem(most);
        }
        return scan;
    }

    List<FitResult.Candidate> describe(ThresholdScan scan, MeanResidualLife residualLife) {
        double[] shapeSteps = scan.shapeSteps();
        List<FitResult.Candidate> candidates = new ArrayList<>();
        for (int k = 0; k < quantiles.length; k++) {
            ThresholdScan.Row row = scan.rows().get(k);
            GpdFit fit = row.fit();
            GpdGoodness test = row.test();
            double threshold = row.peaks().threshold();
            candidates.add(new FitResult.Candidate(
                    quantiles[k],
                    options.fit().signed(threshold),
                    row.peaks().size(),
                    fit == null ? null : fit.distribution().scale(),
                    fit == null ? null : fit.distribution().shape(),
                    test == null ? null : Result.orNull(test.rightTailAd().statistic()),
                    Result.orNull(row.pValue()),
                    fit == null ? null : Result.orNull(residualLife.error(threshold)),
                    fit == null ? null : Result.orNull(shapeSteps[k]),
                    Result.orNull(row.discrepancy())));
        }
        return candidates;
    }
}

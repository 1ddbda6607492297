package dev.tailwater.functions.peaks;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.fit.CovariateJoin;
import dev.tailwater.functions.fit.Covariates;
import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.prepare.peaks.PeakSample;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.fit.MaximumLikelihood;
import dev.tailwater.stats.peaks.Exceedances;
import dev.tailwater.stats.peaks.GpdFit;
import dev.tailwater.stats.peaks.ScaledGpd;
import dev.tailwater.stats.peaks.ThresholdScan;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/** The fit to peaks whose scale changes with covariates, in any climate. */
final class NonstationaryGpd {
    private final Covariates covariates;
    private final ScaledGpd centred;
    private final Covariates.Tested tested;

    NonstationaryGpd(
            GaugeRecord record,
            PeakSample sample,
            ThresholdScan.Row chosen,
            PotOptions options,
            Warnings warnings,
            Budget budget) {
        Exceedances peaks = chosen.peaks();
        GpdFit plain = requireNonNull(chosen.fit());
        List<ClimateOptions.Term> terms = options.climate().terms();
        budget.reserve((80 + 40L * budget.threads()) * terms.size() * peaks.size());
        this.covariates = new Covariates(
                options.climate(),
                join(record, sample, options.climate().sources()),
                Arrays.stream(peaks.rows()).sorted().toArray());
        Function<List<ClimateOptions.Term>, Optional<ScaledGpd>> fit = some -> ScaledGpd.of(
                peaks, plain, some.stream().map(covariates::centred).toList(), budget);
        this.centred = fit.apply(terms)
                .orElseThrow(() -> covariates.noPeak(
                        peaks.size(), "Hold the shape with shape, lower the threshold, or fit without the slope."));
        this.tested = covariates.test(
                centred.optimum(),
                maximum(centred),
                fit.andThen(less -> less.map(NonstationaryGpd::maximum)),
                options.fit().sign(),
                warnings);
    }

    private static MaximumLikelihood maximum(ScaledGpd fit) {
        return new MaximumLikelihood(fit.logLikelihood(), fit.logLikelihood());
    }

    private static CovariateJoin join(GaugeRecord record, PeakSample peaks, ClimateOptions.Sources given) {
        Dataset.Sample sample = record.content() instanceof Dataset.Sample own ? own : null;
        IntToLongFunction time = peaks.time();
        if (time == null) {
            return new CovariateJoin(given, sample, row -> row, null, null, null);
        }
        IntUnaryOperator year = row -> peaks.style().calendar().year(time.applyAsLong(row), 1);
        return new CovariateJoin(
                given,
                sample,
                row -> row,
                year,
                year::applyAsInt,
                year.applyAsInt(peaks.values().size() - 1));
    }

    Covariates covariates() {
        return covariates;
    }

    Covariates.Tested tested() {
        return tested;
    }

    /** The fit with its reference at a climate. A covariate that is left out stays at the request's reference. */
    ScaledGpd at(Map<String, Double> climate) {
        return centred.moved(covariates.offsets(climate));
    }
}

package dev.tailwater.functions.maxima;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.fit.CovariateJoin;
import dev.tailwater.functions.fit.Covariates;
import dev.tailwater.functions.fit.Estimate;
import dev.tailwater.functions.fit.Nonstationary;
import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.option.ClimateOptions.Term;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.result.Model;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.prepare.sample.AnnualPeak;
import dev.tailwater.prepare.sample.BlockSample;
import dev.tailwater.prepare.sample.Maxima;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.distribution.Family;
import dev.tailwater.stats.fit.MaximumLikelihood;
import dev.tailwater.stats.fit.Optimum;
import dev.tailwater.stats.fit.Parameter;
import dev.tailwater.stats.fit.Predictor;
import dev.tailwater.stats.maxima.GevFit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A GEV whose location or scale changes with time or with other covariates. */
record NonstationaryGev(PlainFit plain, ClimateOptions climate) implements MaximaMethod {
    @Override
    public Family family() {
        return plain.family();
    }

    @Override
    public MaximaFit fit(BlockSample sample, LevelOptions levels, Warnings warnings, Budget budget) {
        double[] values = sample.values();
        Term first = climate.terms().get(0);
        if (first.moved() == ClimateOptions.Moved.PROPORTIONAL
                && Arrays.stream(sample.maxima().values()).anyMatch(value -> value < 0)) {
            throw first.option()
                    .invalid(
                            "A proportional change is measured from 0, and some of these values are below it. Use locationCovariates, or trend=location.");
        }
        budget.reserve((80 + 16L * budget.threads()) * climate.terms().size() * values.length);
        int[] rows = IntStream.range(0, values.length).toArray();
        Covariates covariates = new Covariates(climate, join(sample, warnings), rows);
        Function<List<Term>, Optional<Nonstationary.Attempt<GevFit>>> fitter = terms -> {
            List<Predictor> predictors = terms.stream()
                    .map(term -> predictor(term, covariates, rows))
                    .toList();
            return GevFit.of(values, predictors, plain.estimator(), budget).map(NonstationaryGev::attempt);
        };
        String mend = "Set method=gmle or distribution=gumbel, or fit without the slope.";
        Nonstationary<GevFit> fit = Nonstationary.of(covariates, fitter, values.length, mend, sample.sign(), warnings);
        GmleCheck.warn(fit.centred(), warnings, budget);
        GevFit atReference = fit.centred().moved(covariates.offsets(Map.of()));
        Estimate<Model.OfMaxima> estimate =
                PlainFit.estimate(family(), atReference, fit.change(), sample, levels, budget);

        return new MaximaFit(estimate, atReference, null, fit);
    }

    private static Nonstationary.Attempt<GevFit> attempt(GevFit fit) {
        Optimum optimum = requireNonNull(fit.optimum());
        return new Nonstationary.Attempt<>(fit, optimum, new MaximumLikelihood(optimum.value(), fit.logLikelihood()));
    }

    private static Predictor predictor(Term term, Covariates covariates, int[] rows) {
        Parameter moved = switch (term.moved()) {
            case LOCATION -> Parameter.LOCATION;
            case LOG_SCALE -> Parameter.SCALE;
            case PROPORTIONAL -> Parameter.PROPORTIONAL;
        };
        double[] centred =
                Arrays.stream(rows).mapToDouble(covariates.centred(term)).toArray();
        return new Predictor(moved, centred);
    }

    private CovariateJoin join(BlockSample blocks, Warnings warnings) {
        Maxima maxima = blocks.maxima();
        Dataset.Sample sample = blocks.record().content() instanceof Dataset.Sample own ? own : null;
        int[] rows = maxima.sampleRows();
        IntUnaryOperator sampleRow = row -> rows == null ? row : rows[row];
        int[] years = maxima.years();
        double[] dates = maxima.dates();
        if (years == null || dates == null) {
            return new CovariateJoin(climate.sources(), sample, sampleRow, null, null, null);
        }
        int start = sample == null || climate.sources().table() == null
                ? 0
                : AnnualPeak.startMonth(blocks.record(), sample, blocks.rules().startMonthOr(1), warnings);
        IntUnaryOperator year = row ->
                start == 0 ? years[row] : maxima.style().calendar().year(requireNonNull(maxima.times())[row], start);
        int last = Arrays.stream(years).max().orElseThrow();
        return new CovariateJoin(climate.sources(), sample, sampleRow, year, row -> dates[row], last);
    }
}

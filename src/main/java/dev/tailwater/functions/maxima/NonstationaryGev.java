package dev.tailwater.functions.maxima;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.fit.CovariateJoin;
import dev.tailwater.functions.fit.Covariates;
import dev.tailwater.functions.fit.Estimate;
import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.result.Climates;
import dev.tailwater.functions.result.Model;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.prepare.blocks.AnnualPeak;
import dev.tailwater.prepare.blocks.BlockSample;
import dev.tailwater.prepare.blocks.Maxima;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.distribution.Family;
import dev.tailwater.stats.fit.MaximumLikelihood;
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
    /**
     * The fit in any climate.
     *
     * @param centred the fit about the covariates' means
     */
    record Fitted(PlainFit plain, Covariates covariates, GevFit centred, Covariates.Tested tested) {
        /** With its reference at a climate. A covariate that is left out stays at the request's reference. */
        GevFit at(Map<String, Double> other) {
            return centred.moved(covariates.offsets(other));
        }

        /** The levels of all blocks in each scenario. */
        List<Climates.Scenario> scenarios(BlockSample sample, LevelOptions levels, Budget budget) {
            ZeroShare zeros = new ZeroShare(sample, levels);
            return covariates.scenarios(tested.change()).stream()
                    .map(other -> {
                        Estimate<Model.OfMaxima> there = plain.estimate(
                                at(other), null, sample, zeros.ofOthers().ofLevels(), budget);
                        return Climates.Scenario.of(
                                other,
                                there.model(),
                                zeros.around(there.curve(), there.model().fitted())
                                        .levels(levels.periods()));
                    })
                    .toList();
        }
    }

    @Override
    public Family family() {
        return plain.family();
    }

    @Override
    public MaximaFit fit(BlockSample sample, LevelOptions levels, Warnings warnings, Budget budget) {
        double[] values = sample.values();
        ClimateOptions.Term first = climate.terms().get(0);
        if (first.moved() == ClimateOptions.Moved.PROPORTIONAL
                && Arrays.stream(sample.maxima().values()).anyMatch(value -> value < 0)) {
            throw first.option()
                    .invalid(
                            "A proportional change is measured from 0, and some of these values are below it. Use locationCovariates, or trend=location.");
        }
        budget.reserve((80 + 16L * budget.threads()) * climate.terms().size() * values.length);
        Covariates covariates = new Covariates(
                climate,
                join(sample, warnings),
                IntStream.range(0, values.length).toArray());
        Function<List<ClimateOptions.Term>, Optional<GevFit>> fit = terms -> GevFit.of(
                values,
                terms.stream()
                        .map(term -> predictor(term, covariates, values.length))
                        .toList(),
                plain.estimator(),
                budget);
        GevFit centred = fit.apply(climate.terms())
                .orElseThrow(() -> covariates.noPeak(
                        values.length, "Set method=gmle or distribution=gumbel, or fit without the slope."));
        Covariates.Tested tested = covariates.test(
                requireNonNull(centred.optimum()),
                maximum(centred),
                fit.andThen(less -> less.map(NonstationaryGev::maximum)),
                sample.sign(),
                warnings);
        Fitted fitted = new Fitted(plain, covariates, centred, tested);
        GevFit atReference = fitted.at(Map.of());
        return new MaximaFit(
                plain.estimate(atReference, tested.change(), sample, levels, budget), atReference, null, fitted);
    }

    private static MaximumLikelihood maximum(GevFit fit) {
        return new MaximumLikelihood(requireNonNull(fit.optimum()).value(), fit.logLikelihood());
    }

    private static Predictor predictor(ClimateOptions.Term term, Covariates covariates, int size) {
        Parameter of = switch (term.moved()) {
            case LOCATION -> Parameter.LOCATION;
            case LOG_SCALE -> Parameter.SCALE;
            case PROPORTIONAL -> Parameter.PROPORTIONAL;
        };
        return new Predictor(
                of,
                IntStream.range(0, size).mapToDouble(covariates.centred(term)).toArray());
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
        return new CovariateJoin(
                climate.sources(),
                sample,
                sampleRow,
                row -> start == 0
                        ? years[row]
                        : maxima.style().calendar().year(requireNonNull(maxima.times())[row], start),
                row -> dates[row],
                Arrays.stream(years).max().orElseThrow());
    }
}

package dev.tailwater.functions.bulletin17c;

import dev.tailwater.functions.fit.Answerer;
import dev.tailwater.functions.fit.FitChecks;
import dev.tailwater.functions.fit.TrendCheck;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.Settings;
import dev.tailwater.functions.result.Answers;
import dev.tailwater.functions.result.Bulletin17cResult;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.IntervalInfo;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.ModelCurve;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.YearCounts;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.sample.SeriesBlocks;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.bulletin17c.EmaFit;
import dev.tailwater.stats.bulletin17c.EmaLimits;
import dev.tailwater.stats.bulletin17c.LowFloods;
import dev.tailwater.stats.bulletin17c.Moments;
import dev.tailwater.stats.bulletin17c.RegionalSkew;
import dev.tailwater.stats.distribution.Logarithmic;
import dev.tailwater.stats.distribution.Parameters;
import dev.tailwater.stats.fit.FloodYear;
import dev.tailwater.stats.uncertainty.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** {@code bulletin17c} on one record. */
record BulletinAnalysis(
        GaugeRecord record,
        @Nullable SeriesBlocks blocks,
        BulletinOptions options,
        List<FloodYear> years,
        Warnings warnings,
        Budget budget) {
    static final int MOST_YEARS = 30_000;

    private static final int FEWEST_SYSTEMATIC = 10;
    private static final int FEWEST_EXACT = 5;

    static Bulletin17cResult run(GaugeRecord record, BulletinOptions options, Settings settings, Budget budget) {
        Warnings warnings = new Warnings(record.warnings());
        SeriesBlocks blocks = PeakYears.blocks(record, options.waterYears(), warnings, budget);
        List<FloodYear> years = PeakYears.of(record, blocks, options, warnings, budget);
        return new BulletinAnalysis(record, blocks, options, years, warnings, budget).run(settings, options.levels());
    }

    private Bulletin17cResult run(Settings settings, LevelOptions levels) {
        FitChecks checks = new FitChecks(warnings);
        double[] systematic = systematic();
        LowFloods low = lowFloods();
        int lowCount = (int) years.stream().filter(low::holds).count();
        List<FloodYear> censored = years.stream().map(low::censor).toList();
        EmaFit fit = fit(censored, low, lowCount);
        Moments moments = fit.moments();
        Parameters parameters = new Parameters(moments.mean(), moments.deviation(), moments.skew());
        Model model = Model.OfMaxima.of(Logarithmic.PEARSON3.name(), Model.EMA, parameters);
        EmaLimits limits = levels.hasLimits() ? fit.limits(budget) : null;
        Function<double[], List<EmaLimits.Logs>> logs = periods -> limits == null
                ? Collections.nCopies(periods.length, EmaLimits.Logs.NONE)
                : limits.at(periods, levels.confidence());
        Curve curve = model.curve().withLimits(logs.andThen(BulletinAnalysis::inFlows));
        List<Bulletin17cResult.Level> returnLevels = withVariances(model.curve(), logs.apply(levels.periods()));
        IntervalInfo interval =
                new IntervalInfo(limits == null ? "none" : Model.EMA, levels.confidence(), null, null, null, null);

        List<ReturnLevel> plain =
                returnLevels.stream().map(Bulletin17cResult.Level::plain).toList();
        checks.recordLength(years.size(), levels.periods());
        checks.outlier(systematic, 1);
        String mend = "Check the history of the gauge and its catchment; fitGev can fit a trend.";
        new TrendCheck(1, mend, FitChecks.replicates(levels.seed(), false), warnings, budget).ofGauged(record, years);
        checkAgainstRecord(model.curve(), plain);
        checks.limits(
                plain,
                interval,
                "Too little of the record is exact to bound the level. Lower `lowOutlierThreshold`, or give a regional skew.");
        if (limits != null && limits.isRough()) {
            warnings.add(
                    Warning.Code.ROUGH_LIMITS,
                    "With " + YearCounts.of(censored).censored() + " of " + years.size()
                            + " years censored, the equations for the estimates' covariance have no solution, and programs can differ in these limits by a factor of 2 or more. The levels are not affected. Take the limits as a rough guide only.",
                    "");
        }
        FitResult.Sample sample = PeakYears.sample(record, blocks, years);
        Answers answers = new Answerer(levels.questions(), model, curve, limits != null, warnings, budget)
                .answers(plain, sample, record, blocks == null ? null : blocks.part());
        return new Bulletin17cResult(
                settings.function(),
                record.summary(warnings),
                YearCounts.of(censored),
                model,
                new Bulletin17cResult.Skew(fit.stationSkew(), Result.orNull(fit.stationError())),
                new Bulletin17cResult.LowOutliers(
                        low.cut() > 0 ? Double.valueOf(low.threshold()) : null, lowCount, low.pValues()),
                returnLevels,
                interval,
                sample,
                answers,
                warnings.list(),
                settings.with(BulletinOptions.SKEW, options.regional().use()).values(),
                Result.VERSION,
                new Bulletin17cResult.Evidence(curve, years, low));
    }

    /** The exact peaks of the gauged record, in rising order. */
    private double[] systematic() {
        double[] peaks = Order.sorted(FloodYear.exact(years.stream()
                .filter(year -> year.kind() == FloodYear.Kind.SYSTEMATIC)
                .toList()));
        if (peaks.length < FEWEST_SYSTEMATIC) {
            throw Problem.tooFew("The record has " + Figures.count(peaks.length, "exact systematic peak")
                    + ", and Bulletin 17C needs 10. "
                    + (warnings.has(Warning.Code.PEAKS_LEFT_OUT)
                            ? "Others were left out for their codes; includeRegulated=true keeps the regulated and urban ones."
                            : "Send a longer record, or pool it with other gauges in regional."));
        }
        return peaks;
    }

    private LowFloods lowFloods() {
        Double threshold = options.lowThreshold();
        return threshold != null ? LowFloods.at(threshold, years) : LowFloods.tested(years, budget);
    }

    private EmaFit fit(List<FloodYear> censored, LowFloods low, int lowCount) {
        double[] exact = Order.sorted(FloodYear.exact(censored));
        int distinct = Order.distinct(Arrays.stream(exact).map(Math::log10).toArray());
        if (exact.length < FEWEST_EXACT || distinct < 3) {
            throw Problem.tooFew("With " + Figures.count(lowCount, "low flood") + " censored, " + exact.length
                    + " peaks are exact and " + distinct + " of them distinct, and a fit needs 5 with 3 distinct. "
                    + (low.rule() == LowFloods.Rule.GIVEN
                            ? "Lower lowOutlierThreshold."
                            : "Send a longer record, and check the column that was read."));
        }
        String mend = options.regional().use() == RegionalSkew.Use.WEIGHTED
                ? "set skewWeighting=inv."
                : "lower lowOutlierThreshold.";
        return EmaFit.of(censored, low.rule() == LowFloods.Rule.TEST && lowCount > 0, options.regional(), budget)
                .orElseThrow(() -> Problem.of(
                        Problem.Code.NO_MLE,
                        "The Expected Moments Algorithm did not converge in " + EmaFit.MOST_ROUNDS + " rounds, with "
                                + (censored.size() - exact.length) + " of " + censored.size()
                                + " years censored, so there are no levels. Check the ranges and thresholds, or "
                                + mend));
    }

    private static List<Limits> inFlows(List<EmaLimits.Logs> logs) {
        return logs.stream()
                .map(own -> own.limits().map(log -> Math.pow(10, log)))
                .toList();
    }

    private List<Bulletin17cResult.Level> withVariances(ModelCurve curve, List<EmaLimits.Logs> logs) {
        List<ReturnLevel> found = curve.withLimits(periods -> inFlows(logs))
                .levels(options.levels().periods());
        List<Bulletin17cResult.Level> levels = new ArrayList<>();
        for (ReturnLevel row : found) {
            Double variance = Result.orNull(logs.get(levels.size()).variance());
            levels.add(new Bulletin17cResult.Level(
                    row.period(),
                    row.level(),
                    row.lower(),
                    row.upper(),
                    variance,
                    options.levels().questions().allowance().on(row.level())));
        }
        return levels;
    }

    /** Warns of a curve that ends below a flood that has happened, or that runs far beyond them all. */
    private void checkAgainstRecord(Curve curve, List<ReturnLevel> returnLevels) {
        FloodYear largest = Collections.max(years, Comparator.comparingDouble(FloodYear::lower));
        if (curve.probability(largest.lower()) == 0) {
            warnings.add(
                    Warning.Code.POOR_FIT,
                    "The fitted curve has an upper bound, and the flood of " + Figures.exact(largest.lower())
                            + " is above it, so the rare levels are too low.",
                    "Give a regional skew, or censor more low floods with `lowOutlierThreshold`.");
        }
        double[] known = years.stream()
                .mapToDouble(FloodYear::lower)
                .filter(flood -> flood > 0)
                .sorted()
                .toArray();
        String mend = "List any spikes in `missingValues`, or give a regional skew.";
        new FitChecks(warnings).implausible(returnLevels, known, known.length, 1, "level", mend);
    }
}

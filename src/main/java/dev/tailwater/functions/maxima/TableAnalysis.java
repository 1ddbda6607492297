package dev.tailwater.functions.maxima;

import dev.tailwater.functions.fit.Bounds;
import dev.tailwater.functions.fit.Estimate;
import dev.tailwater.functions.fit.FitAnswer;
import dev.tailwater.functions.fit.FitChecks;
import dev.tailwater.functions.option.BlockOptions;
import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.option.FitOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.PerceptionOption;
import dev.tailwater.functions.option.Settings;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.Model;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.record.RecordRules;
import dev.tailwater.prepare.sample.BlockRules;
import dev.tailwater.prepare.sample.Maxima;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.distribution.Family;
import dev.tailwater.stats.distribution.Gev;
import dev.tailwater.stats.maxima.TableFit;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A GEV through a table of return levels, by least squares.
 *
 * @param lastPoints how many of its longest periods are fitted; null for all
 * @param blocks and {@code climate} must ask for nothing
 */
public record TableAnalysis(
        Family family,
        FitOptions fit,
        @Nullable Integer lastPoints,
        LevelOptions levels,
        BlockRules blocks,
        ClimateOptions climate) {
    private void refuseUnused(RecordRules rules) {
        String why = "does not apply to a table, which is fitted by least squares.";
        if (fit.method() != FitOptions.Method.AUTO) {
            throw GevOptions.METHOD.unused(why);
        }
        if (!rules.perception().isEmpty()) {
            throw PerceptionOption.PERCEPTION.unused(why);
        }
        blocks.requireYearly(why);
        if (blocks.zeros() != null) {
            throw BlockOptions.ZEROS.unused(why);
        }
        climate.requireStationary(why);
        rules.refuseForSample();
        if (levels.interval() != LevelOptions.Interval.AUTO && levels.interval() != LevelOptions.Interval.NONE) {
            throw LevelOptions.INTERVAL.invalid(
                    "A table is no sample, so it has no interval. Call fitGev without interval, or send the record itself.");
        }
    }

    private static void requireRising(double[] periods, double[] fitted) {
        for (int i = 1; i < fitted.length; i++) {
            if (fitted[i] < fitted[i - 1]) {
                throw Problem.invalid(
                        "table",
                        "The level for " + Figures.exact(periods[i]) + " years is less extreme than that for "
                                + Figures.exact(periods[i - 1]) + ". Correct the table, or check tail.");
            }
        }
        if (fitted.length < Maxima.FEWEST_VALUES || Order.distinct(fitted) < 3) {
            throw Problem.tooFew("The fit would rest on " + Figures.count(fitted.length, "row") + " with "
                    + Order.distinct(fitted) + " distinct levels, and needs 5 with 3. Add rows, or raise lastPoints.");
        }
    }

    public FitResult run(GaugeRecord record, Dataset.Table table, Settings settings, Budget budget) {
        refuseUnused(record.rules());
        int rows = table.levels().length;
        int count = Objects.requireNonNullElse(lastPoints, rows);
        if (count > rows) {
            throw GevOptions.LAST_POINTS.invalid(
                    "lastPoints is " + count + ", but the table has " + rows + " rows. Lower it.");
        }
        double[] periods = Arrays.copyOfRange(table.periods(), rows - count, rows);
        double[] given = Arrays.copyOfRange(table.levels(), rows - count, rows);
        double[] fitted = Arrays.stream(given).map(fit::signed).toArray();
        requireRising(periods, fitted);
        TableFit best = TableFit.of(periods, fitted, fit.shape())
                .orElseThrow(() -> Problem.of(
                        Problem.Code.NO_MLE,
                        "No GEV comes near the table's levels. Check the table, or set distribution=gumbel."));
        Gev gev = best.distribution();
        String name = family.name();
        double location = fit.signed(gev.location());
        Model model = new Model.OfTable(
                name, Model.LEAST_SQUARES, fit.tail(), location, gev.scale(), gev.shape(), 1, best.loss(), null);
        Warnings warnings = new Warnings(record.warnings());
        FitChecks checks = new FitChecks(warnings);
        Bounds bounds = Bounds.of(record, fit.sign(), null);
        double longest = periods[count - 1];
        checks.extrapolation(longest, "the table's longest, " + Figures.exact(longest) + " years", levels.periods());
        checks.heavyTail(gev.shape());
        bounds.warn(model.curve().on(levels.basis()).levels(levels.periods()), warnings);
        Curve curve = bounds.around(model.curve());
        FitResult.Sample sample = new FitResult.Sample(count, null, given, List.of(), periods, null, null, null);
        FitResult.Evidence evidence = new FitResult.Evidence(curve, fitted);
        Settings resolved = settings.with(GevOptions.LAST_POINTS, count);
        return new FitAnswer(record, null, Estimate.of(model, levels), bounds, levels, warnings, budget)
                .result(
                        resolved,
                        sample,
                        curve.on(levels.basis()).levels(levels.periods()),
                        FitAnswer.Extras.NONE,
                        evidence);
    }
}

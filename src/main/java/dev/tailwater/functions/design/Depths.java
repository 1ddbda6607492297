package dev.tailwater.functions.design;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.maxima.MaximaAnalysis;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.Settings;
import dev.tailwater.functions.result.DesignResult;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.record.Rain;
import dev.tailwater.prepare.record.RecordRules;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Loan;
import dev.tailwater.stats.series.MovingSpan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The design depths of a rain series for several durations, each from the block maxima of its moving sum.
 *
 * @param warnings those of the record, and then those that only a duration has
 */
record Depths(List<DesignResult.OfDuration> durations, List<Warning> warnings) {
    /** Every duration would repeat these in nearly the same words. */
    private static final Set<Warning.Code> SAID_ONCE =
            Set.of(Warning.Code.SHORT_RECORD, Warning.Code.LONG_EXTRAPOLATION);

    static Depths of(
            GaugeRecord record,
            List<Long> asked,
            MaximaAnalysis analysis,
            Settings settings,
            List<Warning> known,
            Budget budget) {
        Rain rain = record.rain().orElseThrow();
        RecordRules ofDepths = record.rules().with(rain.kind(rain.leastWet()));
        List<Warning> warnings = new ArrayList<>(known);
        Map<Long, List<ReturnLevel>> found = new HashMap<>();
        List<ReturnLevel> shorter = null;
        for (long duration : new TreeSet<>(asked)) {
            GaugeRecord sums = record.with(ofDepths.with(new RecordRules.Moving(MovingSpan.SUM, duration)));
            FitResult fit = fit(sums, analysis, settings, budget);
            List<Warning.Code> said = warnings.stream()
                    .map(Warning::code)
                    .filter(SAID_ONCE::contains)
                    .toList();
            for (Warning warning : fit.warnings()) {
                if (!known.contains(warning) && !said.contains(warning.code())) {
                    warnings.add(warning.after("For " + Figures.span(duration) + ": "));
                }
            }
            shorter = atLeast(fit.atAnnualPeriods(analysis.levels().periods()), shorter);
            found.put(duration, shorter);
        }
        List<DesignResult.OfDuration> durations = asked.stream()
                .map(span ->
                        new DesignResult.OfDuration(OptionType.plain(span / 60.0), requireNonNull(found.get(span))))
                .toList();
        return new Depths(durations, warnings);
    }

    /** Each duration's sums are dropped once it is fitted, so their memory is given back. */
    private static FitResult fit(GaugeRecord sums, MaximaAnalysis analysis, Settings settings, Budget budget) {
        try (Loan loan = new Loan(budget)) {
            return analysis.run(sums, settings, loan.budget());
        } catch (Problem problem) {
            String option = requireNonNull(sums.rules().moving()).option();
            throw option.equals(problem.details().field()) ? problem.about(DesignLevels.DURATIONS.name()) : problem;
        }
    }

    /** A longer duration holds every shorter one, so its depth cannot be less. */
    private static List<ReturnLevel> atLeast(List<ReturnLevel> levels, @Nullable List<ReturnLevel> shorter) {
        if (shorter == null) {
            return levels;
        }
        List<ReturnLevel> raised = new ArrayList<>();
        for (ReturnLevel own : levels) {
            ReturnLevel least = shorter.get(raised.size());
            Double level = max(own.level(), least.level());
            Double lower = max(own.lower(), least.lower());
            Double upper = max(own.upper(), least.upper());
            raised.add(new ReturnLevel(own.period(), level, lower, upper, null, max(own.median(), least.median())));
        }
        return raised;
    }

    private static @Nullable Double max(@Nullable Double own, @Nullable Double least) {
        return own == null || least == null || own >= least ? own : least;
    }
}

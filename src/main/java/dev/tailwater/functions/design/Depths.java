package dev.tailwater.functions.design;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.fit.Answerer;
import dev.tailwater.functions.fit.RaisedCurve;
import dev.tailwater.functions.maxima.MaximaAnalysis;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.Questions;
import dev.tailwater.functions.option.Settings;
import dev.tailwater.functions.result.Answers;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.DesignResult;
import dev.tailwater.functions.result.Exceedance;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.record.Rain;
import dev.tailwater.prepare.record.RecordRules;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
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
        Map<Long, DesignResult.OfDuration> found = new HashMap<>();
        LevelOptions levels = analysis.levels();
        Curve shorter = null;
        List<ReturnLevel> floors = null;
        for (long duration : new TreeSet<>(asked)) {
            GaugeRecord sums = record.with(ofDepths.with(new RecordRules.Moving(MovingSpan.SUM, duration)));
            FitResult fit = fit(sums, analysis.asking(Questions.NONE), settings, budget);
            Curve own = requireNonNull(fit.evidence()).curve().on(levels.basis());
            shorter = shorter == null ? own : new RaisedCurve(own, shorter);
            floors = floors == null ? fit.returnLevels() : RaisedCurve.raise(fit.returnLevels(), floors);
            Warnings ofDuration = new Warnings(fit.warnings());
            Answerer answerer =
                    new Answerer(levels.questions(), fit.model(), shorter, levels.hasLimits(), ofDuration, budget);
            List<ReturnLevel> depths = answerer.withAllowance(floors);
            Answers answers = answerer.answers(depths, fit.sample());
            found.put(
                    duration,
                    new DesignResult.OfDuration(
                            OptionType.plain(duration / 60.0), depths, fit.sample(), fit.model(), answers, fit));
            List<Warning.Code> said = warnings.stream()
                    .map(Warning::code)
                    .filter(SAID_ONCE::contains)
                    .toList();
            for (Warning warning : ofDuration.list()) {
                if (!known.contains(warning) && !said.contains(warning.code())) {
                    warnings.add(warning.after("For " + Figures.span(duration) + ": "));
                }
            }
        }
        return new Depths(Lists.map(asked, span -> requireNonNull(found.get(span))), warnings);
    }

    /** The rows of all the durations. */
    @Nullable
    List<Exceedance> exceedance() {
        return Answers.joined(
                durations, DesignResult.OfDuration::answers, (own, row) -> row.labelled(null, own.minutes()));
    }

    /** Each duration's sums are dropped once it is fitted, so their memory is given back. */
    private static FitResult fit(GaugeRecord sums, MaximaAnalysis analysis, Settings settings, Budget budget) {
        try (Loan loan = new Loan(budget)) {
            FitResult fit = analysis.run(sums, settings, loan.budget());
            return fit.with(fit.sample(), requireNonNull(fit.evidence()).withoutRecord());
        } catch (Problem problem) {
            String option = requireNonNull(sums.rules().moving()).option();
            throw option.equals(problem.details().field()) ? problem.about(DesignLevels.DURATIONS.name()) : problem;
        }
    }
}

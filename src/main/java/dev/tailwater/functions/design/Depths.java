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
import java.util.stream.IntStream;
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
            FitResult fit = fit(
                    record.with(ofDepths.with(new RecordRules.Moving(MovingSpan.SUM, duration))),
                    analysis,
                    settings,
                    budget);
            fit.warnings().stream()
                    .filter(warning -> !known.contains(warning)
                            && !(SAID_ONCE.contains(warning.code())
                                    && warnings.stream().anyMatch(said -> said.code() == warning.code())))
                    .map(warning -> warning.code().say("For " + Figures.span(duration) + ": " + warning.message()))
                    .toList()
                    .forEach(warnings::add);
            shorter = atLeast(fit.atAnnualPeriods(analysis.levels().periods()), shorter);
            found.put(duration, shorter);
        }
        return new Depths(
                asked.stream()
                        .map(duration -> new DesignResult.OfDuration(
                                OptionType.plain(duration / 60.0), requireNonNull(found.get(duration))))
                        .toList(),
                warnings);
    }

    /** Each duration's sums are dropped once it is fitted, so their memory is given back. */
    private static FitResult fit(GaugeRecord sums, MaximaAnalysis analysis, Settings settings, Budget budget) {
        try (Loan loan = new Loan(budget)) {
            return analysis.run(sums, settings, loan.budget());
        } catch (Problem problem) {
            throw requireNonNull(sums.rules().moving())
                            .option()
                            .equals(problem.details().field())
                    ? problem.about(DesignLevels.DURATIONS.name())
                    : problem;
        }
    }

    /** A longer duration holds every shorter one, so its depth cannot be less. */
    private static List<ReturnLevel> atLeast(List<ReturnLevel> levels, @Nullable List<ReturnLevel> shorter) {
        return shorter == null
                ? levels
                : IntStream.range(0, levels.size())
                        .mapToObj(k -> {
                            ReturnLevel own = levels.get(k);
                            ReturnLevel least = shorter.get(k);
                            return new ReturnLevel(
                                    own.period(),
                                    max(own.level(), least.level()),
                                    max(own.lower(), least.lower()),
                                    max(own.upper(), least.upper()),
                                    null,
                                    max(own.median(), least.median()));
                        })
                        .toList();
    }

    private static @Nullable Double max(@Nullable Double own, @Nullable Double least) {
        return own == null || least == null || own >= least ? own : least;
    }
}

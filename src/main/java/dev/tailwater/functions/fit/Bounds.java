package dev.tailwater.functions.fit;

import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The least and the most that a level or a limit may be. Null is no bound.
 *
 * @param neverNegative whether no value of the record is below 0
 */
public record Bounds(@Nullable Double min, @Nullable Double max, boolean neverNegative) {
    public Bounds {
        if (min != null && max != null && min > max) {
            throw RecordOptions.MIN_LEVEL.invalid(
                    "minLevel, " + Figures.exact(min) + ", is above maxLevel. Lower the one or raise the other.");
        }
    }

    /** With the record's own floor. */
    public static Bounds of(GaugeRecord record, int sign, @Nullable Double max) {
        Double least = record.summary().min();
        return new Bounds(record.floor(sign), max, least != null && least >= 0);
    }

    public static Bounds atLeast(@Nullable Double min) {
        return new Bounds(min, null, false);
    }

    /** A curve whose levels keep within these. Its periods are those of the fit. */
    public Curve around(Curve fitted) {
        return fitted.showing(periods -> apply(fitted.levels(periods)));
    }

    public List<ReturnLevel> apply(List<ReturnLevel> levels) {
        return levels.stream()
                .map(level ->
                        level.map(value -> min != null && value < min ? min : max != null && value > max ? max : value))
                .toList();
    }

    /** Warns of what is cut from these levels, and of what is left below 0 though no value is. */
    public void warn(List<ReturnLevel> levels, Warnings warnings) {
        if (max != null) {
            warn(
                    levels,
                    value -> value > max,
                    warnings,
                    first -> Warning.Code.LEVEL_CAPPED.say(
                            "Levels or limits above " + Figures.exact(max) + " were cut to that value.",
                            "Check the fit, or raise `maxLevel`."));
        }
        if (min != null) {
            warn(
                    levels,
                    value -> value < min,
                    warnings,
                    first -> Warning.Code.LEVEL_FLOORED.say(
                            first + " fell below " + Figures.exact(min) + ", and all such were raised to that value.",
                            "If the quantity can be lower, set `minLevel`."));
        }
        if (neverNegative) {
            warn(
                    apply(levels),
                    value -> value < 0,
                    warnings,
                    first -> Warning.Code.NEGATIVE_LEVEL.say(
                            first + " is below 0, though no value of the record is.",
                            "If the quantity cannot be negative, set `minLevel=0`."));
        }
    }

    private static void warn(
            List<ReturnLevel> levels, DoublePredicate test, Warnings warnings, Function<String, Warning> ofFirst) {
        String first = first(levels, test);
        if (first != null) {
            warnings.add(ofFirst.apply(first)
                    .about(levels.stream()
                            .filter(level -> level.figures().anyMatch(test))
                            .mapToDouble(ReturnLevel::years)
                            .toArray()));
        }
    }

    /** In words, the first level that passes a test, or else the first limit; null if none does. */
    private static @Nullable String first(List<ReturnLevel> levels, DoublePredicate test) {
        return Stream.concat(
                        levels.stream()
                                .filter(level -> level.level() != null && test.test(level.level()))
                                .map(level -> "The " + Figures.exact(level.years()) + "-year level"),
                        levels.stream()
                                .filter(level -> level.figures().anyMatch(test))
                                .map(level -> "A limit of the " + Figures.exact(level.years()) + "-year level"))
                .findFirst()
                .orElse(null);
    }
}

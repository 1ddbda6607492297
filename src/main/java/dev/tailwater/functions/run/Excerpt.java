package dev.tailwater.functions.run;

import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.timeline.EventsOnly;
import dev.tailwater.ingest.timeline.SeasonalGauge;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Block;
import dev.tailwater.stats.series.MovingSpan;
import dev.tailwater.stats.series.ObservedDays;
import dev.tailwater.stats.series.Season;
import dev.tailwater.stats.series.Series;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The part of a series that is analysed: its rain as depths, then any moving span, then the months asked for.
 *
 * @param observed the days on which it has a value; for an abridged record, those of the other months too
 * @param rainKind what the values were, if they were turned into depths
 * @param unit that of its values, where it is not the record's
 */
public record Excerpt(
        Dataset.Observations record,
        Series series,
        ObservedDays observed,
        boolean isSeasonal,
        RecordOptions.@Nullable RainKind rainKind,
        @Nullable String unit) {

    /** For a fit to maxima or to peaks. */
    public static Excerpt of(
            Dataset.Observations record, Dataset.Summary data, Options given, Cautions cautions, Budget budget) {
        Rain rain = new Rain(record, data, given);
        RecordOptions.RainKind kind = rain.kindToConvert(cautions).orElse(null);
        Series series = rain.withoutCoarseTotals(
                kind == null ? record.series() : rain.depths(kind, cautions, budget), cautions, budget);
        String unit = kind == null ? data.unit() : rain.depthUnit();
        MovingSpan moving = RecordOptions.moving(given).orElse(null);
        if (moving != null) {
            long span = RecordOptions.span(given);
            long step = record.spacing().step();
            if (span == 0 || span % step != 0 || record.spacing().isMonthly() || record.isScattered()) {
                throw RecordOptions.option(moving)
                        .invalid("The span of " + Figures.span(span) + " is no multiple of the record's step, which is "
                                + (record.spacing().isMonthly()
                                        ? "a month"
                                        : record.isScattered() ? "irregular" : Figures.span(step))
                                + ". Give a whole number of equal steps.");
            }
            series = moving.of(series, record.spacing(), span, budget);
            cautions.note("Each value became the " + OptionType.spell(moving) + " of the " + Figures.span(span)
                    + " that end with it"
                    + (moving == MovingSpan.VOLUME ? ": their sum times the step in seconds." : "."));
            unit = moving == MovingSpan.VOLUME && unit != null ? timesSeconds(unit) : unit;
        }
        return of(record, series, kind, Objects.equals(unit, data.unit()) ? null : unit, given, cautions, budget);
    }

    /** Of a series that was made from the record's. */
    public static Excerpt of(
            Dataset.Observations record,
            Series whole,
            RecordOptions.@Nullable RainKind kind,
            @Nullable String unit,
            Options given,
            Cautions cautions,
            Budget budget) {
        Season months = RecordOptions.months(given);
        Series series = whole;
        if (!months.equals(Season.WHOLE_YEAR)) {
            series = whole.within(months, budget);
            cautions.note(
                    "Only " + months.inWords() + " of each year was analysed, and the levels hold for that season.");
            if (series.size() == 0) {
                throw Problem.tooFew("The record has no row in " + months.inWords() + ". Check months.")
                        .about(RecordOptions.MONTHS.name());
            }
        }
        ObservedDays observed = series.equals(record.series()) || record.abridged() != null
                ? record.observed()
                : record.observed().keptBy(series);
        return new Excerpt(record, series, observed, !record.season().equals(months), kind, unit);
    }

    private static String timesSeconds(String unit) {
        String volume = unit.replaceFirst("(?i)^cfs$", "ft3/s").replaceFirst("(?i)^cumecs?$", "m3/s");
        Matcher perSecond =
                Pattern.compile("(?i)(.+?)(/s(ec)?|[ .]?s(\\^?-1|⁻¹))").matcher(volume);
        return perSecond.matches() ? perSecond.group(1) : unit + " × s";
    }

    /** Refuses a listing, unless the user has said what its absent steps are. */
    public static void requireSettled(Dataset.Observations record) {
        if (record.absentSteps() == null) {
            throw Problem.ambiguous(
                    "No value is 0, and "
                            + Figures.of(100 * EventsOnly.shareWithoutRow(record.series(), record.observed()), 2)
                            + " % of the days have no row. If only wet days or floods are listed, the others are zero; if the gauge was not read then, they are missing.",
                    RecordOptions.ABSENT_STEPS.name(),
                    List.of("zero", "missing"));
        }
    }

    /** The months whose days count. */
    public Season season() {
        return record.season();
    }

    /** The time observed, in which one whole season is a year. */
    public double years() {
        return isSeasonal
                ? SeasonalGauge.years(observed, season())
                : observed.total() / season().days(series.calendar());
    }

    public List<Block> blocks(int months, int startMonth, int sign) {
        return Block.cut(series, observed, new Block.Rules(months, startMonth, season(), sign));
    }

    /** With what the record decided. */
    public Echo resolve(Echo echo) {
        return echo.with(RecordOptions.ABSENT_STEPS, record.absentSteps()).with(RecordOptions.RAIN_KIND, rainKind);
    }
}

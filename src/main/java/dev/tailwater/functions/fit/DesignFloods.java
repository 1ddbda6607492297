package dev.tailwater.functions.fit;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.option.Allowance;
import dev.tailwater.functions.option.HydrographOptions;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.result.Answers;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.ingest.record.TimeStyle;
import dev.tailwater.prepare.quantity.Quantity;
import dev.tailwater.prepare.quantity.Statistic;
import dev.tailwater.prepare.quantity.Unit;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.record.RecordRules;
import dev.tailwater.prepare.sample.AnalysedSeries;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.peaks.FloodShape;
import dev.tailwater.stats.series.Spacing;
import dev.tailwater.stats.series.Times;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each level a hydrograph that peaks at it, with any allowance. */
record DesignFloods(
        HydrographOptions asked,
        GaugeRecord record,
        @Nullable AnalysedSeries part,
        Warnings warnings,
        Budget budget) {
    /** The flood of a level of 1, a step in seconds apart. */
    private record Template(double[] shares, long step, Answers.@Nullable Floods floods) {}

    /** The same answers, with the hydrographs of these levels. */
    Answers addTo(Answers others, List<ReturnLevel> levels) {
        Template template = asked.form() == HydrographOptions.Form.OBSERVED ? observed() : triangle();
        budget.reserve(100L * template.shares.length * levels.size());
        List<FitResult.Hydrograph> floods = levels.stream()
                .filter(level -> level.level() != null)
                .map(level -> scaled(template, level))
                .toList();
        return others.with(floods, template.floods);
    }

    private FitResult.Hydrograph scaled(Template template, ReturnLevel level) {
        double peak = requireNonNull(level.adopted());
        if (peak < 0 && level.withAllowance() != null) {
            throw Allowance.OFFSET.invalid("With the allowance, the " + level.period()
                    + "-year flood is below 0, so it has no hydrograph. Check offset and its unit.");
        }
        double[] flows =
                Arrays.stream(template.shares).map(share -> share * peak + 0.0).toArray();
        Unit unit = part == null || part.unit() == null ? record.unit() : Unit.of(part.unit());
        boolean flow = unit.kind() == Unit.Kind.FLOW
                || (record.quantity() == Quantity.FLOW && unit.kind() == Unit.Kind.UNKNOWN);
        Double volume = flow ? Arrays.stream(flows).sum() * (double) template.step * unit.volumePerSecond() : null;
        return new FitResult.Hydrograph(
                level.period(),
                TimeStyle.span(template.step),
                flows,
                volume,
                flow ? unit.volume() : null,
                template.step);
    }

    /** From 0 to the level and back, hour by hour. */
    private Template triangle() {
        int rise = (int) (requireNonNull(asked.rise()) / HydrographOptions.HOUR);
        int recession = (int) (requireNonNull(asked.recession()) / HydrographOptions.HOUR);
        double[] shares = new double[rise + recession + 1];
        Arrays.setAll(
                shares, hour -> hour <= rise ? (double) hour / rise : (double) (rise + recession - hour) / recession);
        return new Template(shares, HydrographOptions.HOUR, null);
    }

    private Template observed() {
        if (part == null
                || part.whole().spacing().step() > Times.DAY
                || part.whole().absentSteps() == null) {
            throw HydrographOptions.FORM.unused(
                    "takes its shape from a series of daily or finer values, and this record is none.");
        }
        if (record.quantity() != Quantity.FLOW && record.quantity() != Quantity.OTHER) {
            throw HydrographOptions.FORM.unused(
                    "is of a river's flow, and this record's quantity is " + OptionType.spell(record.quantity()) + ".");
        }
        Spacing spacing = part.whole().spacing();
        FloodShape shape = FloodShape.of(part.series(), spacing, asked.rise(), asked.recession(), budget)
                .orElseThrow(() -> Problem.tooFew(
                                "A hydrograph needs " + FloodShape.FLOODS
                                        + " separate floods above 0, with values at each step before and after their peaks, and the record lacks those. Send a longer record, or leave out hydrograph.")
                        .about(HydrographOptions.FORM.name()));
        RecordRules.Moving moving = record.rules().moving();
        if (moving != null) {
            warnings.note("The hydrographs are of the " + moving.word() + " over " + Figures.span(moving.seconds())
                    + ", as the levels are.");
        } else if (spacing.step() == Times.DAY && record.heading().statistic() != Statistic.HIGHEST) {
            warnings.note(
                    "The record is daily, so each hydrograph's peak is a daily mean, which is below the flood's highest flow.");
        }
        if (record.unit().kind() == Unit.Kind.LENGTH && record.quantity() != Quantity.FLOW) {
            warnings.note("The hydrographs are scaled from the gauge's zero, so their shape depends on its datum.");
        }
        return new Template(
                shape.median(),
                shape.step(),
                new Answers.Floods(shape, part.whole().style()));
    }
}

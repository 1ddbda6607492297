package dev.tailwater.prepare.sample;

import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.record.LeftOut;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.record.TimeStyle;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.record.Rain;
import dev.tailwater.prepare.record.RainKind;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Block;
import dev.tailwater.stats.series.FixedPoint;
import dev.tailwater.stats.series.Season;
import dev.tailwater.stats.series.Series;
import dev.tailwater.stats.storms.Storms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What SMEV fits: for each duration, the largest depth of every storm.
 *
 * @param durations one without a length if the events were given without one
 * @param storms how many the usual separation parts, and how many of those are kept
 * @param part the part of a series that they come from, and {@code minRain} its least wet depth; null for a sample
 */
public record OrdinaryEvents(
        List<OfDuration> durations,
        List<Integer> usedYears,
        List<Integer> droppedYears,
        Count storms,
        @Nullable String depthUnit,
        @Nullable AnalysedSeries part,
        @Nullable Double minRain) {
    private static final int FEWEST_A_YEAR = 3;

    /**
     * The events of one duration. Durations with the same separation have the same storms.
     *
     * @param years the year of each storm
     */
    public record OfDuration(
            @Nullable Long seconds, @Nullable Long separation, double[] depths, int[] years) {}

    /** Of storms. */
    public record Count(int found, int kept, double perYear) {}

    public static OrdinaryEvents of(GaugeRecord record, StormRules rules, Warnings warnings, Budget budget) {
        if (record.content() instanceof Dataset.Table) {
            throw Problem.invalid("table", "A table of return levels has no storms. Send it to fitGev.");
        }
        if (record.content() instanceof Dataset.Sample sample) {
            record.rules().refuseForSample();
            budget.reserve(120L * sample.values().length);
            return of(sample, record.unit().written(), rules);
        }
        if (rules.eventYears() != null) {
            throw Problem.unused("eventYears", "applies to a sample of events, and this is a series.");
        }
        return of(record.rain().orElseThrow(), record.rules().season(), rules, warnings, budget);
    }

    private static OrdinaryEvents of(Rain rain, Season months, StormRules rules, Warnings warnings, Budget budget) {
        Dataset.Observations record = rain.observations();
        // Where no year is dropped, a step without a row is dry whatever else it may have been.
        if (rules.maxMissing() < 1) {
            AnalysedSeries.requireSettled(record);
        }
        long step = record.spacing().step();
        List<Long> durations = rules.durations(step);
        double minRain = Objects.requireNonNullElse(rules.minRain(), rain.leastWet());
        RainKind kind = rain.kind(minRain);
        Series depths = rain.depths(kind, warnings, budget);
        if (rules.minRain() == null) {
            rain.requireMillimetres(depths);
        }
        if (minRain == rain.leastWet() && (minRain != 0.1 || !rain.unit().isDepth())) {
            warnings.note("A step is wet from " + Figures.of(minRain)
                    + (rain.unit().isDepth()
                            ? ", which is 0.1 mm."
                            : ", which assumes millimetres. Set unit if they are not."));
        }
        AnalysedSeries part = AnalysedSeries.within(months, record, depths, kind, null, warnings, budget);

        Map<Long, Storms> bySeparation = new HashMap<>();
        Function<Long, Storms> parted = separation -> bySeparation.computeIfAbsent(
                separation, own -> Storms.of(part.series(), rules.parting(own, minRain, record), budget));
        long usual = rules.separation(step, step);
        Storms storms = parted.apply(usual);
        List<Integer> dropped = checkYears(storms, part, rain.data().min(), rules, warnings);
        List<Storms> ofEach = durations.stream()
                .map(duration -> checked(parted.apply(rules.separation(duration, step)), duration, usual))
                .toList();
        warnOfLongDurations(durations, step, usual, rules, warnings);

        double largest = Objects.requireNonNullElse(rain.data().max(), 0.0) * rain.factor(kind);
        FixedPoint exact = FixedPoint.of(
                largest, Collections.max(durations) / record.spacing().shortest() + 1);
        budget.reserve(48L * durations.size() * storms.kept().size());
        Storms.WetRows wetRows = storms.wetRows(exact, budget);
        OfDuration[] events = new OfDuration[durations.size()];
        budget.forEach(events.length, () -> d -> {
            Storms own = ofEach.get(d);
            long duration = durations.get(d);
            events[d] = new OfDuration(duration, own.rules().separation(), own.maxima(duration, wetRows), own.years());
        });
        Count count = new Count(storms.found(), storms.kept().size(), storms.perYear());
        String unit = rain.unit().depth();
        return new OrdinaryEvents(List.of(events), storms.usedYears(), dropped, count, unit, part, minRain);
    }

    /** Gives the years that were dropped, unless the user left them out whole. */
    private static List<Integer> checkYears(
            Storms storms, AnalysedSeries part, @Nullable Double min, StormRules rules, Warnings warnings) {
        String missing = "over " + Figures.of(100 * rules.maxMissing()) + " % of their steps missing";
        if (storms.usedYears().isEmpty()) {
            throw Problem.tooFew("All the record's years have " + missing
                    + ". Send whole years, or raise maxMissing. If only wet steps are listed, set absentSteps=zero.");
        }
        List<Integer> dropped = new ArrayList<>(storms.droppedYears());
        List<Integer> gapped = new ArrayList<>(dropped);
        LeftOut leftOut = part.whole().leftOut();
        for (Block year : leftOut.isNothing()
                ? List.<Block>of()
                : part.blocks(12, part.season().startMonth(), 1)) {
            double share = leftOut.shareOf(year.start(), 12, part.season());
            dropped.removeIf(number -> number == year.year() && share == 1);
            gapped.removeIf(
                    number -> number == year.year() && share > 0 && year.coverage() + share >= 1 - rules.maxMissing());
        }
        if (dropped.size() > gapped.size()) {
            warnings.note("What was left out leaves too little of "
                    + Figures.some(Lists.where(dropped, year -> !gapped.contains(year))) + " to count.");
        }
        if (!gapped.isEmpty()) {
            warnings.add(
                    Warning.Code.INCOMPLETE_BLOCKS,
                    "Years with " + missing + " were dropped (" + gapped.size() + "): " + Figures.some(gapped) + ".",
                    "Check that none held an extreme, or raise `maxMissing`.");
        }

        if (min != null && min < 0) {
            warnings.add(
                    Warning.Code.MISSING_VALUES,
                    "Depths below 0, down to " + Figures.of(min) + ", were counted as missing.",
                    "Check that the column is rain.");
        }
        return dropped;
    }

    private static Storms checked(Storms storms, long duration, long usual) {
        if (storms.rules().separation() > usual && storms.perYear() < FEWEST_A_YEAR) {
            throw Problem.tooFew("A depth over " + Figures.span(duration)
                            + " needs storms that are parted by as long a dry spell, and there are only "
                            + Figures.of(storms.perYear(), 2) + " a year. Call fitGev with movingSum="
                            + TimeStyle.span(duration) + ", or designLevels with these durations.")
                    .about("durations");
        }
        return storms;
    }

    private static void warnOfLongDurations(
            List<Long> durations, long step, long separation, StormRules rules, Warnings warnings) {
        List<String> longer = durations.stream()
                .filter(duration -> duration - step > separation)
                .map(Figures::span)
                .toList();
        if (rules.separation() != null && !longer.isEmpty()) {
            warnings.add(
                    Warning.Code.DURATION_OVER_SEPARATION,
                    "Storms are parted by " + Figures.span(separation) + ", so the depth over " + Figures.some(longer)
                            + " is that of one storm, and too low where several follow each other.",
                    "Leave out `stormSeparation`.");
        }
    }

    private static OrdinaryEvents of(Dataset.Sample sample, @Nullable String unit, StormRules rules) {
        List<Long> durations = Objects.requireNonNullElse(rules.durations(), List.of());
        if (durations.size() > 1) {
            throw Problem.invalid(
                    "durations",
                    "A sample of events is of one duration. Give just that in durations, or send the series.");
        }
        List<Double> listed = rules.eventYears();
        int[] years = sample.years();
        if (listed != null
                && listed.size() == sample.given()
                && Arrays.stream(sample.sourceRows())
                        .noneMatch(row -> listed.get(row).isNaN())) {
            years = Arrays.stream(sample.sourceRows())
                    .map(row -> listed.get(row).intValue())
                    .toArray();
        } else if (listed != null || years == null) {
            throw Problem.invalid(
                    "eventYears",
                    "SMEV needs the year of each of the " + sample.given()
                            + " events. Give one for each in eventYears, or send the series.");
        }
        if (Arrays.stream(sample.values()).anyMatch(depth -> depth < 0)) {
            throw Problem.invalid(
                    "values", "An ordinary event has a depth below 0. Correct it, or mark it as missing.");
        }
        List<Integer> used = Arrays.stream(years).distinct().sorted().boxed().toList();
        OfDuration events = new OfDuration(durations.isEmpty() ? null : durations.get(0), null, sample.values(), years);
        Count count = new Count(years.length, years.length, (double) years.length / used.size());
        return new OrdinaryEvents(List.of(events), used, List.of(), count, unit, null, null);
    }
}

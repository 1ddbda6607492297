package dev.tailwater.prepare.check;

import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.timeline.SeasonalGauge;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.series.Season;
import dev.tailwater.stats.series.Spacing;
import java.util.ArrayList;
import java.util.List;

/** What is wrong with a record. */
public final class RecordChecks {
    private RecordChecks() {}

    public static Dataset checked(Dataset dataset, Season months) {
        List<Warning> warnings = new ArrayList<>(dataset.warnings());
        Dataset.Summary data = dataset.summary();
        Spacing spacing = null;
        if (dataset.content() instanceof Dataset.Observations series) {
            spacing = series.spacing();
            if (!series.season().equals(months)) {
                warnings.add(Warning.Code.SEASONAL_RECORD.say(
                        "The gauge is seldom or never read in some months, so the levels hold for "
                                + series.season().inWords()
                                + " only, and its " + Figures.of(SeasonalGauge.years(series.observed(), months), 3)
                                + " seasons count as years. Check that no extreme can come in the other months."));
            }
        }
        int missing = data.missing();
        long absent = spacing == null || spacing.isUneven() || spacing.isMonthly() ? 0 : spacing.absentRows();
        List<String> parts = new ArrayList<>();
        if (missing > 0) {
            parts.add(missing + " of " + (missing + data.valid()) + " values " + (missing == 1 ? "is" : "are")
                    + " missing.");
        }
        if (absent > 0) {
            parts.add(Figures.count(absent, "time step") + (absent == 1 ? " has" : " have") + " no row.");
        }
        if (!dataset.guessedMarkers().isEmpty()) {
            parts.add(Dataset.takenForMissing(dataset.guessedMarkers())
                    + "; set guessMissing=false if it is a measurement.");
        }
        if (!parts.isEmpty()) {
            warnings.add(Warning.Code.MISSING_VALUES.say(String.join(" ", parts)
                    + " Check that the gaps do not hide the extremes, as when a gauge fails in a flood."));
        }
        if (spacing != null && spacing.isUneven()) {
            warnings.add(
                    Warning.Code.UNEVEN_STEPS.say(
                            (spacing.offStep() + spacing.gaps()) + " of " + spacing.intervals()
                                    + " intervals differ from the usual step of " + Figures.span(spacing.step())
                                    + ". Coarser stretches can miss peaks, so check them. If the rows are single peaks, give the record's length in years."));
        }
        List<Integer> years = data.absentYears();
        if (!years.isEmpty()) {
            warnings.add(
                    Warning.Code.MISSING_YEARS.say(
                            Figures.count(years.size(), "year") + (years.size() == 1 ? " has" : " have") + " no value: "
                                    + inRanges(years)
                                    + ". The levels rest on the other years. Check that none is absent because it was extreme, or dry."));
        }
        return new Dataset(dataset.content(), data, warnings, dataset.guessedMarkers());
    }

    private static String inRanges(List<Integer> years) {
        List<String> ranges = new ArrayList<>();
        for (int from = 0, to = 0; from < years.size(); from = ++to) {
            while (to + 1 < years.size() && years.get(to + 1) == years.get(to) + 1) {
                to++;
            }
            ranges.add(years.get(from) + (to == from ? "" : (to == from + 1 ? ", " : " to ") + years.get(to)));
        }
        return Figures.some(ranges);
    }
}

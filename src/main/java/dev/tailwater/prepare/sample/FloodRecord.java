package dev.tailwater.prepare.sample;

import dev.tailwater.ingest.record.LeftOut;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.record.PerceptionThreshold;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.fit.FloodYear;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Joins annual peaks and perception thresholds into what is known of each year. A year of which nothing is known is a gap, and is left out. */
public final class FloodRecord {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private FloodRecord() {}

    /**
     * The years in order.
     *
     * @param peaks without any historic one that no threshold covers
     * @param coded what a peak's qualifiers make of its year; empty for a gap
     */
    public static List<FloodYear> of(
            List<AnnualPeak> peaks,
            GaugeRecord record,
            BiFunction<AnnualPeak, FloodYear, Optional<FloodYear>> coded,
            Warnings warnings,
            Budget budget) {
        Map<Integer, PerceptionThreshold> thresholds =
                PerceptionThreshold.byYear(record.rules().perception());
        budget.reserve(300L * (peaks.size() + thresholds.size()));
        Map<Integer, FloodYear> years = new TreeMap<>();
        LeftOut leftOut = record.content().leftOut();
        thresholds.forEach((year, item) -> {
            // A year that is left out is a gap, and not one whose flood stayed below the threshold.
            if (item.lower() != 0 && leftOut.shareOf(year) == 0) {
                years.put(
                        year,
                        new FloodYear(year, FloodYear.Kind.UNNOTICED, -NONE, item.lower(), item.lower(), item.upper()));
            }
        });
        peaks.forEach(peak -> years.remove(peak.year()));
        Set<Integer> taken = new HashSet<>();
        for (AnnualPeak peak : peaks) {
            PerceptionThreshold item = thresholds.get(peak.year());
            FloodYear plain = new FloodYear(
                    peak.year(),
                    peak.isHistoric() ? FloodYear.Kind.HISTORIC : FloodYear.Kind.SYSTEMATIC,
                    peak.lower(),
                    peak.upper(),
                    item == null || item.lower() == 0 ? -NONE : item.lower(),
                    item == null ? NONE : item.upper());
            if (peak.hasDischarge()) {
                coded.apply(peak, plain)
                        .ifPresent(year -> years.put(year.year(), checked(year, taken.add(year.year()))));
            }
        }
        List<FloodYear> known = List.copyOf(years.values());
        reviseGaps(peaks, known, leftOut, warnings);
        return known;
    }

    private static FloodYear checked(FloodYear year, boolean first) {
        if (!first) {
            throw Problem.invalid(
                    "peaks",
                    "The record has more than one peak in the year " + year.year()
                            + ". Keep the largest of each year; if the file holds several sites, name their column in siteColumn.");
        }
        if (year.isExact() && (year.upper() < year.seenFrom() || year.upper() > year.seenTo())) {
            boolean below = year.upper() < year.seenFrom();
            throw Problem.invalid(
                    "perception",
                    "The peak of " + year.year() + ", " + Figures.exact(year.upper()) + ", is "
                            + (below ? "below" : "above") + " that year's threshold of "
                            + Figures.exact(below ? year.seenFrom() : year.seenTo())
                            + ", so it could not have been measured. Change the threshold, or end its period before that year.");
        }
        return year;
    }

    /** Refuses thresholds for values that have no years. */
    public static void requireYears(Maxima maxima, GaugeRecord record) {
        if (maxima.years() == null && !record.rules().perception().isEmpty()) {
            throw Problem.unused("perception", "needs the year of each flood: send peaks, or a file with years.");
        }
    }

    /** The reader takes a range for a missing value, and a covered year for a missing one. This says what is missing after all. */
    private static void reviseGaps(List<AnnualPeak> peaks, List<FloodYear> years, LeftOut leftOut, Warnings warnings) {
        long ranges = peaks.stream().filter(peak -> peak.lower() < peak.upper()).count();
        if (ranges > 0) {
            warnings.note(Figures.count(ranges, "flood") + " known only as a range " + (ranges == 1 ? "was" : "were")
                    + " fitted as such. The account of the data has only values, and counts a range as missing.");
        }
        if (ranges > 0 && peaks.stream().allMatch(AnnualPeak::hasDischarge)) {
            warnings.withdraw(Warning.Code.MISSING_VALUES);
        }
        if (warnings.has(Warning.Code.MISSING_YEARS)) {
            warnings.withdraw(Warning.Code.MISSING_YEARS);
            List<Integer> gaps = IntStream.range(1, years.size())
                    .flatMap(i -> IntStream.range(
                            years.get(i - 1).year() + 1, years.get(i).year()))
                    .filter(year -> leftOut.shareOf(year) == 0)
                    .boxed()
                    .toList();
            if (!gaps.isEmpty()) {
                warnings.add(
                        Warning.Code.MISSING_YEARS,
                        "Nothing is known of " + Figures.years(gaps) + ", and the levels rest on the other years.",
                        "If a large flood would have been noted then, give its level in `perception`.");
            }
        }
    }
}

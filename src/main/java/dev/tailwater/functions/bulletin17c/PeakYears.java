package dev.tailwater.functions.bulletin17c;

import dev.tailwater.functions.result.FitResult;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.sample.AnnualPeak;
import dev.tailwater.prepare.sample.BlockRules;
import dev.tailwater.prepare.sample.FloodRecord;
import dev.tailwater.prepare.sample.Maxima;
import dev.tailwater.prepare.sample.SeriesBlocks;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.fit.FloodYear;
import dev.tailwater.stats.series.Times;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A record's years as Bulletin 17C takes them: water years, with the meaning that PeakFQ gives to USGS's codes. */
final class PeakYears {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final boolean includeRegulated;
    private final List<Integer> unnatural = new ArrayList<>();
    private final List<Integer> regulated = new ArrayList<>();

    private PeakYears(boolean includeRegulated) {
        this.includeRegulated = includeRegulated;
    }

    /** The blocks are those of a series, and null for a sample. */
    static List<FloodYear> of(
            GaugeRecord record,
            @Nullable SeriesBlocks blocks,
            BulletinOptions options,
            Warnings warnings,
            Budget budget) {
        List<AnnualPeak> peaks =
                blocks != null ? AnnualPeak.of(blocks.maxima()) : peaks(record, options.waterYears(), warnings);
        PeakYears reader = new PeakYears(options.includeRegulated());
        List<FloodYear> years = FloodRecord.of(peaks, record, reader::coded, warnings, budget);
        if (!reader.unnatural.isEmpty()) {
            warnings.add(
                    Warning.Code.PEAKS_LEFT_OUT,
                    "Peaks from a dam failure or a chance measurement (codes 3 and O) were left out: "
                            + Figures.some(reader.unnatural)
                            + ". Those years are gaps.",
                    "Send the record as peaks if you know their natural floods.");
        }
        if (!reader.regulated.isEmpty()) {
            warnings.add(
                    Warning.Code.PEAKS_LEFT_OUT,
                    "Peaks that regulation or urbanisation affects (codes 6 and C) were left out: "
                            + Figures.some(reader.regulated)
                            + ". The levels are those of the river without it.",
                    "Set `includeRegulated=true` to count them.");
        }
        return years;
    }

    /** Null unless the record is a series. */
    static @Nullable SeriesBlocks blocks(GaugeRecord record, BlockRules waterYears, Warnings warnings, Budget budget) {
        if (!(record.content() instanceof Dataset.Observations)) {
            return null;
        }
        warnings.note(
                "Each water year's largest value was taken as its peak. A daily mean is below the peak of the same flood.");
        return SeriesBlocks.of(record, waterYears, warnings, budget);
    }

    /** The peaks of some years that have a value, with the dates that the record gives them. */
    static FitResult.Sample sample(GaugeRecord record, @Nullable SeriesBlocks blocks, List<FloodYear> years) {
        if (blocks != null) {
            return FitResult.Sample.of(blocks.maxima(), years.size());
        }
        Dataset.Sample listed = (Dataset.Sample) record.content();
        double[] values = FloodYear.exact(years);
        long[] times = listed.times();
        if (times == null) {
            return new FitResult.Sample(values, years.size(), null, listed.style());
        }
        Map<Double, List<Integer>> rows =
                IntStream.range(0, times.length).boxed().collect(Collectors.groupingBy(row -> listed.values()[row]));
        // Of equal peaks, a year's own is the one nearest to the middle of its water year.
        long[] dates = years.stream()
                .filter(FloodYear::isExact)
                .mapToLong(year -> {
                    long january = listed.style().calendar().firstDay(year.year(), 1) * Times.DAY;
                    return rows.getOrDefault(year.upper(), List.of()).stream()
                            .map(row -> times[row])
                            .min(Comparator.comparingLong(time -> Math.abs(time - january - 90 * Times.DAY)))
                            .orElse(january);
                })
                .toArray();
        return new FitResult.Sample(values, years.size(), dates, listed.style());
    }

    private static List<AnnualPeak> peaks(GaugeRecord record, BlockRules waterYears, Warnings warnings) {
        if (!(record.content() instanceof Dataset.Sample sample)) {
            throw Problem.invalid(
                    "table",
                    "bulletin17c needs annual peaks, and this is a table of return levels. Send the record, or fit the table with fitGev.");
        }
        if (sample.values().length > BulletinAnalysis.MOST_YEARS) {
            throw Problem.tooLarge(
                    "The sample has over 30,000 values, and bulletin17c takes one peak a year. Check that its times were read.");
        }
        if (sample.times() == null) {
            Maxima undated = Maxima.of(record, sample, waterYears, warnings);
            FloodRecord.requireYears(undated, record);
            return AnnualPeak.of(undated);
        }
        record.rules().refuseForSample();
        return AnnualPeak.of(
                sample,
                AnnualPeak.startMonth(record, sample, waterYears.startMonthOr(AnnualPeak.WATER_YEAR_START), warnings));
    }

    private Optional<FloodYear> coded(AnnualPeak peak, FloodYear plain) {
        if (peak.upper() < 0 || (peak.lower() < 0 && Double.isFinite(peak.lower()))) {
            throw Problem.invalid(
                    "peaks",
                    "The peak of year " + peak.year() + " is "
                            + Figures.exact(peak.upper() < 0 ? peak.upper() : peak.lower())
                            + ", and a flow cannot be negative. If that marks a gap, list it in missingValues; for levels or temperatures use fitDistribution.");
        }
        if (peak.has("3") || peak.has("O")) {
            unnatural.add(peak.year());
            return Optional.empty();
        }
        if ((peak.has("6") || peak.has("C")) && !includeRegulated) {
            regulated.add(peak.year());
            return Optional.empty();
        }
        double value = peak.upper();
        FloodYear year = peak.has("4") && value > 0
                ? new FloodYear(plain.year(), plain.kind(), -NONE, value, value, NONE)
                : peak.has("8") ? new FloodYear(plain.year(), plain.kind(), value, NONE, -NONE, value) : plain;
        // A range from 0 is one without a foot, unless it also ends there.
        double lower = year.upper() == 0 ? 0 : year.lower() == 0 ? -NONE : year.lower();
        return Optional.of(new FloodYear(year.year(), year.kind(), lower, year.upper(), year.seenFrom(), year.seenTo()))
                .filter(known -> known.lower() > -NONE || known.upper() < NONE);
    }
}

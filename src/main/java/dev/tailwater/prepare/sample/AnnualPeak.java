package dev.tailwater.prepare.sample;

import static java.util.Objects.requireNonNull;

import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.record.SiteRecord;
import dev.tailwater.ingest.timeline.TwelveMonths;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.record.HistoricPeaks;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.series.Calendar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A row of a record of annual peaks.
 *
 * @param lower equals {@code upper} for a value. Both are NaN for a row without a discharge
 * @param codes the publisher's qualifiers
 */
public record AnnualPeak(int year, double lower, double upper, List<String> codes) {
    public static final int WATER_YEAR_START = HistoricPeaks.WATER_YEAR_START;

    /** The rows of a sample that has times, in order. */
    public static List<AnnualPeak> of(Dataset.Sample sample, int startMonth) {
        long[] times = requireNonNull(sample.times());
        Calendar calendar = sample.style().calendar();
        double[] values = sample.values();
        AnnualPeak[] valued = new AnnualPeak[times.length];
        Arrays.setAll(
                valued, i -> new AnnualPeak(calendar.year(times[i], startMonth), values[i], values[i], List.of()));
        List<AnnualPeak> peaks = new ArrayList<>();
        for (Dataset.Remark remark : sample.remarks()) {
            int year = calendar.year(remark.time(), startMonth);
            if (remark.index() < 0) {
                peaks.add(new AnnualPeak(year, remark.lower(), remark.upper(), remark.codes()));
            } else {
                double value = values[remark.index()];
                valued[remark.index()] = new AnnualPeak(year, value, value, remark.codes());
            }
        }
        peaks.addAll(List.of(valued));
        peaks.sort(Comparator.comparingInt(AnnualPeak::year));
        return peaks;
    }

    /** Maxima that have no qualifiers. Without years they are numbered from 1. */
    public static List<AnnualPeak> of(Maxima maxima) {
        int[] years = maxima.years();
        return IntStream.range(0, maxima.values().length)
                .mapToObj(i -> new AnnualPeak(
                        years == null ? i + 1 : years[i], maxima.values()[i], maxima.values()[i], List.of()))
                .toList();
    }

    /** Whether a record was read as a list of annual peaks, which are by water year. */
    public static boolean areListedIn(Dataset.Summary data) {
        return data.layout() != null && data.layout().contains(SiteRecord.ANNUAL_PEAKS);
    }

    /** The month in which a dated sample's years begin: the one that is asked for, unless only another gives each value a year of its own. */
    public static int startMonth(GaugeRecord record, Dataset.Sample sample, int asked, Warnings warnings) {
        long[] times = requireNonNull(sample.times());
        if (areListedIn(record.summary())) {
            return WATER_YEAR_START;
        }
        int month = TwelveMonths.startMonth(times, sample.style().calendar(), asked);
        if (month != asked) {
            warnings.note("Years were taken to begin in month " + month + ", which gives each peak a year of its own.");
        }
        return month;
    }

    public boolean hasDischarge() {
        return !Double.isNaN(upper);
    }

    public boolean has(String code) {
        return codes.contains(code);
    }

    public boolean isHistoric() {
        return has(Dataset.Remark.HISTORIC);
    }
}

package dev.tailwater.ingest;

import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.record.Field;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.ReadOptions.Contents;
import dev.tailwater.ingest.record.SiteRecord;
import dev.tailwater.ingest.record.TimeOptions;
import dev.tailwater.ingest.timeline.TwelveMonths;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Series;
import dev.tailwater.stats.series.Times;
import dev.tailwater.stats.series.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sites of a field as a fit to block maxima needs them, from one pass over the file, so that memory follows the
 * maxima and not the values. Each gives the result that its whole series would.
 */
public final class FieldExtremes {
    private static final int MOST_BLOCKS = 20_000_000;

    private final Field field;
    private final ReadOptions options;
    private final Wanted wanted;
    private final Settled complete;
    private final Settled completeWithZeros;
    private final Times times;
    private final int[] dayOfStep;
    private final int[] ends;
    private final CellTally tally;

    /**
     * The extremes that are kept.
     *
     * @param startMonth that of a year; null for the one that each site's season calls for
     * @param mayBeTotals whether the values are rain, of which a running total must be read whole
     */
    public record Wanted(boolean monthly, @Nullable Integer startMonth, int sign, boolean mayBeTotals) {}

    /** The time of a series, which depends on its values only by where they are missing and whether any is 0. */
    private record Settled(Dataset.Observations observations, List<String> notes) {
        int startMonth() {
            return observations.season().startMonth();
        }
    }

    private FieldExtremes(Field field, int sites, ReadOptions options, Wanted wanted, Budget budget) {
        this.field = field;
        this.options = options;
        this.wanted = wanted;
        budget.reserve(8L * field.times().size());
        this.complete = settle(step -> 1, budget);
        this.completeWithZeros = settle(step -> 0, budget);
        this.times = complete.observations.series().times();
        this.dayOfStep = new int[times.size()];
        int[] blockOfStep = new int[times.size()];
        int startMonth = Objects.requireNonNullElse(wanted.startMonth, complete.startMonth());
        Calendar calendar = field.calendar();
        int blocks = 0;
        for (int step = 0, day = 0, last = -1; step < blockOfStep.length; step++) {
            Calendar.Day date = calendar.date(times.get(step));
            int block = wanted.monthly ? 12 * date.year() + date.month() : calendar.year(times.get(step), startMonth);
            boolean analysed = options.time().months().contains(date.month());
            if (analysed && block != last) {
                blocks++;
                last = block;
            }
            blockOfStep[step] = analysed ? blocks - 1 : -1;
            day += step > 0 && Times.day(times.get(step)) > Times.day(times.get(step - 1)) ? 1 : 0;
            dayOfStep[step] = day;
        }
        checkBlocks(sites, blocks);
        IntSummaryStatistics analysed = IntStream.range(0, blockOfStep.length)
                .filter(step -> blockOfStep[step] >= 0)
                .summaryStatistics();
        this.ends = blocks == 0 ? new int[0] : new int[] {analysed.getMin(), analysed.getMax()};
        this.tally = new CellTally(sites, blocks, blockOfStep, dayOfStep, wanted.sign, budget);
        field.scan(tally);
    }

    /** Passes over the field. Empty if its sites are samples, or if steps are to be filled in or left out. */
    public static Optional<FieldExtremes> of(
            Field field, int sites, ReadOptions options, Wanted wanted, Budget budget) {
        Times times = field.times();
        if (options.kind() == Contents.SAMPLE || times.size() < 2 || TwelveMonths.areYearly(times, field.calendar())) {
            checkBlocks(sites, times.size());
            return Optional.empty();
        }
        if (options.kind() == Contents.TABLE
                || options.time().absentSteps() == TimeOptions.AbsentSteps.ZERO
                || !options.time().range().isAll()) {
            return Optional.empty();
        }
        return Optional.of(new FieldExtremes(field, sites, options, wanted, budget));
    }

    private static void checkBlocks(int sites, int blocks) {
        if ((long) sites * blocks > MOST_BLOCKS) {
            throw Problem.tooLarge(
                    "The NetCDF file has " + sites + " sites of " + blocks
                            + " blocks each, over the limit of 20 million in all. Choose a band with gridRows, or split the file.");
        }
    }

    private Settled settle(IntToDoubleFunction mark, Budget budget) {
        Values marks = new Values(budget);
        IntStream.range(0, field.times().size()).mapToDouble(mark).forEach(marks::add);
        List<String> notes = new ArrayList<>();
        Series series = new Series(field.times(), marks, field.calendar());
        SiteRecord frame = frame(0, marks, field.times());
        return new Settled(Assembly.timeline(frame, series, options, notes, new ArrayList<>(), budget), notes);
    }

    private SiteRecord frame(int site, Values values, Times stamps) {
        return new SiteRecord(
                values, stamps, field.calendar(), Map.of(), Map.of(), SiteRecord.Nature.OPEN, field.origin(site), null);
    }

    /** Empty if the site must be read whole after all: it may be a running total, or its season has other years. */
    public Optional<Dataset> dataset(int site, Budget budget) {
        CellTally.Site counts = tally.of(site);
        if (counts.extent().valid() == 0) {
            field.pass(site);
            throw Assembly.masked(times.size());
        }
        BitSet unobserved = tally.unobservedDays(site);
        double mark = counts.zeros() > 0 ? 0 : 1;
        Settled settled = !unobserved.isEmpty()
                ? settle(step -> unobserved.get(dayOfStep[step]) ? Double.NaN : mark, budget)
                : mark == 0 ? completeWithZeros : complete;
        boolean bySeason = !wanted.monthly && wanted.startMonth == null;
        boolean mayBeTotal =
                wanted.mayBeTotals && settled.observations.spacing().step() <= Times.DAY;
        if ((bySeason && settled.startMonth() != complete.startMonth()) || (mayBeTotal && counts.keepsRising())) {
            return Optional.empty();
        }
        field.pass(site);
        NavigableMap<Integer, Double> rows = tally.extremes(site);
        Arrays.stream(ends).forEach(step -> rows.putIfAbsent(step, Double.NaN));
        Series kept = Series.empty(field.calendar(), budget);
        rows.forEach((step, value) -> kept.add(times.get(step), value));
        SiteRecord frame = frame(site, settled.observations.series().values(), times);
        Dataset.Observations abridged = settled.observations.abridgedTo(kept, counts.zeros());
        return Optional.of(Assembly.ofAbridged(frame, abridged, settled.notes, counts.extent(), options, budget));
    }
}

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
import dev.tailwater.stats.Loan;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.QuietMonth;
import dev.tailwater.stats.series.Series;
import dev.tailwater.stats.series.Times;
import dev.tailwater.stats.series.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sites of a field as a fit to block maxima needs them, from one pass over the file, or two if its years begin in quiet months. So memory follows the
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

    /** Each site's; null unless they are wanted. */
    private final int @Nullable [] quietMonths;

    /**
     * The extremes that are kept.
     *
     * @param startMonth that of a year; null for the one that each site's season calls for
     * @param quietStart whether that is its quiet month
     * @param mayBeTotals whether the values are rain, of which a running total must be read whole
     */
    public record Wanted(
            boolean monthly, @Nullable Integer startMonth, boolean quietStart, int sign, boolean mayBeTotals) {}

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
        for (int step = 1; step < dayOfStep.length; step++) {
            dayOfStep[step] =
                    dayOfStep[step - 1] + (Times.day(times.get(step)) > Times.day(times.get(step - 1)) ? 1 : 0);
        }
        int usual = Objects.requireNonNullElse(wanted.startMonth, complete.startMonth());
        int[] analysed = IntStream.range(0, times.size())
                .filter(step -> isAnalysed(field.calendar().date(times.get(step))))
                .toArray();
        this.ends = analysed.length == 0 ? analysed : new int[] {analysed[0], analysed[analysed.length - 1]};
        boolean quiet = wanted.quietStart && !wanted.monthly && wanted.startMonth == null;
        CellTally found;
        int[] months;
        try (Loan loan = new Loan(budget)) {
            found = scan(sites, site -> usual, true, loan.budget());
            months = quiet ? quietMonths(found, sites, budget) : new int[0];
            if (Arrays.stream(months).allMatch(month -> month == usual)) {
                loan.keep();
            } else {
                found = null;
            }
        }
        this.quietMonths = quiet ? months : null;
        this.tally = found != null ? found : scan(sites, site -> months[site], false, budget);
    }

    private boolean isAnalysed(Calendar.Day date) {
        return options.time().months().contains(date.month());
    }

    private CellTally scan(int sites, IntUnaryOperator startMonth, boolean first, Budget budget) {
        Map<Integer, int[]> byMonth = new HashMap<>();
        int[][] blockOfStep = new int[sites][];
        Arrays.setAll(blockOfStep, site -> byMonth.computeIfAbsent(startMonth.applyAsInt(site), this::blockOfStep));
        budget.reserve(4L * times.size() * byMonth.size());
        int blocks =
                byMonth.values().stream().flatMapToInt(Arrays::stream).max().orElse(-1) + 1;
        // A later start can add a block, which the limit does not hold against the file.
        checkBlocks(sites, first ? blocks : blocks - 1);
        CellTally found = new CellTally(sites, blocks, blockOfStep, dayOfStep, wanted.sign, budget);
        field.scan(found, budget);
        return found;
    }

    private int[] blockOfStep(int startMonth) {
        Calendar calendar = field.calendar();
        int[] blockOfStep = new int[times.size()];
        for (int step = 0, blocks = 0, last = -1; step < blockOfStep.length; step++) {
            Calendar.Day date = calendar.date(times.get(step));
            int block = wanted.monthly ? 12 * date.year() + date.month() : calendar.year(times.get(step), startMonth);
            boolean analysed = isAnalysed(date);
            if (analysed && block != last) {
                blocks++;
                last = block;
            }
            blockOfStep[step] = analysed ? blocks - 1 : -1;
        }
        return blockOfStep;
    }

    /** A site that is refused, or will be read whole, keeps the usual start. */
    private int[] quietMonths(CellTally ofYears, int sites, Budget budget) {
        int[] months = new int[sites];
        Arrays.fill(months, complete.startMonth());
        budget.forEach(sites, () -> site -> {
            try (Loan loan = new Loan(budget)) {
                if (ofYears.of(site).extent().valid() > 0) {
                    Dataset.Observations own = settled(ofYears, site, loan.budget()).observations;
                    months[site] = QuietMonth.of(
                            rows(ofYears, site, loan.budget()), own.observed(), own.season(), wanted.sign);
                }
            } catch (Problem problem) {
                if (problem.code() == Problem.Code.BUSY) {
                    throw problem;
                }
            }
        });
        return months;
    }

    private Settled settled(CellTally from, int site, Budget budget) {
        BitSet unobserved = from.unobservedDays(site);
        double mark = from.of(site).zeros() > 0 ? 0 : 1;
        return !unobserved.isEmpty()
                ? settle(step -> unobserved.get(dayOfStep[step]) ? Double.NaN : mark, budget)
                : mark == 0 ? completeWithZeros : complete;
    }

    private Series rows(CellTally from, int site, Budget budget) {
        NavigableMap<Integer, Double> rows = from.extremes(site);
        Arrays.stream(ends).forEach(step -> rows.putIfAbsent(step, Double.NaN));
        Series kept = Series.empty(field.calendar(), budget);
        rows.forEach((step, value) -> kept.add(times.get(step), value));
        return kept;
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
        Settled settled = settled(tally, site, budget);
        boolean bySeason = !wanted.monthly && wanted.startMonth == null;
        boolean mayBeTotal =
                wanted.mayBeTotals && settled.observations.spacing().step() <= Times.DAY;
        if ((bySeason && settled.startMonth() != complete.startMonth()) || (mayBeTotal && counts.keepsRising())) {
            return Optional.empty();
        }
        field.pass(site);

        SiteRecord frame = frame(site, settled.observations.series().values(), times);
        Dataset.Observations abridged = settled.observations.abridgedTo(
                rows(tally, site, budget),
                new Dataset.Abridged(counts.zeros(), quietMonths == null ? null : quietMonths[site]));
        return Optional.of(Assembly.ofAbridged(frame, abridged, settled.notes, counts.extent(), options, budget));
    }
}

package dev.tailwater.ingest.record;

import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Season;
import dev.tailwater.stats.series.Times;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * The time of one record that the user has left out. It was not observed, and nothing is missing in it.
 *
 * @param startMonth that of the years which the user named
 * @param runs in order, and apart from each other
 * @param whole from the record's first row to its last, before any was left out
 */
public record LeftOut(Calendar calendar, int startMonth, List<Run> runs, Run whole) {
    public static final LeftOut NOTHING = new LeftOut(Calendar.STANDARD, 1, List.of(), new Run(0, 0));

    /** The seconds from {@code start} up to, but without, {@code end}. */
    public record Run(long start, long end) {
        long overlap(long from, long to) {
            return Math.max(0, Math.min(end, to) - Math.max(start, from));
        }
    }

    /** From runs in any order, which may overlap. */
    static LeftOut of(Calendar calendar, int startMonth, List<Run> runs, Run whole) {
        List<Run> merged = new ArrayList<>();
        for (Run run :
                runs.stream().sorted(Comparator.comparingLong(Run::start)).toList()) {
            int last = merged.size() - 1;
            if (last >= 0 && run.start <= merged.get(last).end) {
                merged.set(last, new Run(merged.get(last).start, Math.max(run.end, merged.get(last).end)));
            } else {
                merged.add(run);
            }
        }
        return new LeftOut(calendar, startMonth, merged, whole);
    }

    public boolean isNothing() {
        return runs.isEmpty();
    }

    /** Which of some rising times count. */
    public BitSet kept(Times times) {
        BitSet rows = new BitSet();
        rows.set(0, times.size());
        runs.forEach(run -> rows.clear(times.firstFrom(run.start), times.firstFrom(run.end)));
        return rows;
    }

    /** How many seconds are left out from one time up to another. */
    public long between(long from, long to) {
        long seconds = 0;
        for (Run run : runs) {
            seconds += run.overlap(from, to);
        }
        return seconds;
    }

    /** The share that is left out of the days in season of a block of months. */
    public double shareOf(Calendar.Day start, int months, Season season) {
        double seconds = 0;
        double left = 0;
        for (int month = start.month(); !isNothing() && month < start.month() + months; month++) {
            long from = calendar.firstDay(start.year(), month) * Times.DAY;
            long to = calendar.firstDay(start.year(), month + 1) * Times.DAY;
            if (season.contains(month)) {
                seconds += (double) (to - from);
                left += (double) between(from, to);
            }
        }
        return left == 0 ? 0 : left / seconds;
    }

    /** The same of a year, as the user counts them. */
    public double shareOf(int year) {
        return shareOf(new Calendar.Day(startMonth > 1 ? year - 1 : year, startMonth, 1), 12, Season.WHOLE_YEAR);
    }

    /** In years, how much of the whole record that is. */
    public double years() {
        return inYears(between(whole.start, whole.end));
    }

    /**
     * How long a list of events was kept, from a length that may be of the whole list or of what counts. The whole runs a little beyond
     * its first and last events, and an end that is cut off takes its part of that along.
     */
    public double yearsKept(double given) {
        double spanned = inYears(whole.end - whole.start);
        if (!isOfWhole(given, spanned)) {
            return given;
        }
        long cutEnds = between(whole.start, whole.start + 1) + between(whole.end, whole.end + 1);
        return given - years() - (given - spanned) * (double) cutEnds / 2;
    }

    /** Whether a length, which may be rounded, is at least that of the whole record, and so not that of what counts. */
    public boolean isOfWhole(double given, double wholeYears) {
        return years() > 0 && given > wholeYears - Math.min(0.5, years() / 2);
    }

    private double inYears(long seconds) {
        return (double) seconds / Times.DAY / calendar.daysPerYear();
    }
}

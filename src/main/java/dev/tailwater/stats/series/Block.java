package dev.tailwater.stats.series;

import java.util.ArrayList;
import java.util.List;

/**
 * A calendar block of a series.
 *
 * @param start its first day
 * @param year the calendar year in which it ends, which is how water years are named
 * @param coverage the share of its days in season that were observed
 * @param extremeRow the earliest row of its most extreme value, or -1 if it has none
 */
public record Block(Calendar.Day start, int year, double coverage, int extremeRow) {
    /**
     * How a series is cut.
     *
     * @param months the length of a block
     * @param startMonth a month in which one begins
     * @param season the months whose days count. A block without any is no block
     * @param sign 1 if the extreme is the maximum, and -1 for the minimum
     */
    public record Rules(int months, int startMonth, Season season, int sign) {}

    public static List<Block> cut(Series series, ObservedDays observed, Rules rules) {
        List<Block> blocks = new ArrayList<>();
        if (series.size() == 0) {
            return blocks;
        }
        Calendar calendar = series.calendar();
        Calendar.Day first = calendar.date(series.time(0));
        int month = first.month() - Math.floorMod(first.month() - rules.startMonth, rules.months);
        for (int from = 0; from < series.size(); ) {
            long start = calendar.firstDay(first.year(), month);
            long end = start;
            double days = 0;
            double seen = 0;
            for (int last = month + rules.months; month < last; month++) {
                long begin = end;
                end = calendar.firstDay(first.year(), month + 1);
                if (rules.season.contains(month)) {
                    days += (double) (end - begin);
                    seen += observed.between(begin, end);
                }
            }
            int to = series.times().firstFrom(end * Times.DAY);
            if (days > 0) {
                int year = calendar.date(end * Times.DAY - 1).year();
                int extreme = extremeRow(series, from, to, rules.sign);
                blocks.add(new Block(calendar.date(start * Times.DAY), year, Math.min(1, seen / days), extreme));
            }
            from = to;
        }
        return blocks;
    }

    private static int extremeRow(Series series, int from, int to, int sign) {
        int extremeRow = -1;
        double extreme = Double.NEGATIVE_INFINITY;
        for (int row = from; row < to; row++) {
            if (sign * series.value(row) > extreme) {
                extreme = sign * series.value(row);
                extremeRow = row;
            }
        }
        return extremeRow;
    }

    public boolean isComplete(double minCoverage) {
        return extremeRow >= 0 && coverage >= minCoverage;
    }
}

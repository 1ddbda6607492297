package dev.tailwater.stats.series;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * A calendar block of a series.
 *
 * @param start its first day
 * @param end the first day after it
 * @param coverage the share of its days that have a value
 * @param extremeRow the earliest row of its most extreme value, or -1 if it has none
 */
public record Block(LocalDate start, LocalDate end, double coverage, int extremeRow) {

    /**
     * Cuts a series into blocks of so many months, one of which begins in {@code startMonth}. The extreme is the
     * maximum for sign 1 and the minimum for sign -1.
     */
    public static List<Block> cut(Series series, int months, int startMonth, int sign) {
        List<Block> blocks = new ArrayList<>();
        if (series.size() == 0) {
            return blocks;
        }
        LocalDate first = Times.date(series.time(0)).withDayOfMonth(1);
        LocalDate start = first.minusMonths(Math.floorMod(first.getMonthValue() - startMonth, months));
        for (int from = 0; from < series.size(); ) {
            LocalDate end = start.plusMonths(months);
            int to = series.times().firstFrom(end.toEpochDay() * Times.DAY);
            int extremeRow = -1;
            double extreme = Double.NEGATIVE_INFINITY;
            for (int row = from; row < to; row++) {
                if (sign * series.value(row) > extreme) {
                    extreme = sign * series.value(row);
                    extremeRow = row;
                }
            }
            double days = (double) (end.toEpochDay() - start.toEpochDay());
            blocks.add(new Block(start, end, Math.min(1, series.observedDays(from, to) / days), extremeRow));
            start = end;
            from = to;
        }
        return blocks;
    }

    /** The calendar year in which the block ends, which is how water years are named. */
    public int year() {
        return end.minusDays(1).getYear();
    }
}

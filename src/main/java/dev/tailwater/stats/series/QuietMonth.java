package dev.tailwater.stats.series;

import dev.tailwater.stats.Elementary;
import dev.tailwater.stats.Order;
import java.util.stream.IntStream;

/** Finds the month in which years should begin, so that New Year parts the fewest events. */
public final class QuietMonth {
    /** In days, how far from its extreme an event is taken to reach: a standard deviation. */
    private static final double REACH = 35;

    private static final double YEAR = Calendar.STANDARD.daysPerYear();
    private static final int OCTOBER = 10;

    /** In fewer years than this, the extremes show no season. */
    private static final int FEWEST_YEARS = 4;

    private QuietMonth() {}

    /**
     * The month whose first day is furthest from the calendar years' extremes. The record's own first month, October or January is
     * taken if it is about as quiet, in that order. A part of the year keeps its own start.
     *
     * @param series it needs only the extreme of each calendar year
     * @param sign -1 for minima
     */
    public static int of(Series series, ObservedDays observed, Season season, int sign) {
        Calendar calendar = series.calendar();
        if (!season.equals(Season.WHOLE_YEAR) || observed.days().length == 0) {
            return season.startMonth();
        }
        double[] days = Block.cut(series, observed, new Block.Rules(12, 1, season, sign)).stream()
                .filter(year -> year.isComplete(0.5))
                .map(year -> calendar.date(series.time(year.extremeRow())))
                .mapToDouble(date -> firstDay(date.month()) + date.day() - 0.5)
                .toArray();
        int own = calendar.date(observed.days()[0] * Times.DAY).month();
        if (days.length < FEWEST_YEARS) {
            return own;
        }
        double[] busy = IntStream.rangeClosed(1, 12)
                .mapToDouble(month -> density(days, firstDay(month)))
                .toArray();
        int quietest = Order.of(busy)[0] + 1;
        return IntStream.of(own, OCTOBER, 1)
                .filter(month ->
                        busy[month - 1] - busy[quietest - 1] <= 0.1 + 1.5 * standardError(busy[month - 1], days.length))
                .findFirst()
                .orElse(quietest);
    }

    private static double firstDay(int month) {
        return (month - 1) * YEAR / 12;
    }

    /** How often extremes come near a day, where 1 is as often as in a record without seasons. */
    private static double density(double[] days, double day) {
        double sum = 0;
        for (double other : days) {
            double gap = Math.abs(other - day);
            double z = Math.min(gap, YEAR - gap) / REACH;
            sum += Elementary.exp(-z * z / 2);
        }
        return sum * YEAR / (days.length * REACH * Math.sqrt(2 * Math.PI));
    }

    private static double standardError(double density, int count) {
        return Math.sqrt(density * YEAR / (2 * Math.sqrt(Math.PI) * REACH * count));
    }
}

package dev.tailwater.stats.series;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * The months in which a record's larger extremes come.
 *
 * @param shares for each month from January, its share of their rate
 * @param count how many extremes that rests on
 */
public record ExtremeSeason(double[] shares, int count, ObservedDays observed) {
    /** How seldom a record without seasons may have so many of its extremes in the months that a year lacks. */
    private static final double CHANCE = 0.01;

    /** From the more extreme half of some years' extremes, since those of years with gaps are in the other. If all of those tie, as zeros do, they show no season. */
    public static ExtremeSeason of(List<Block> years, Series series, ObservedDays observed, Season analysed, int sign) {
        List<Block> larger = years.stream()
                .sorted(Comparator.comparingDouble(block -> -sign * series.value(block.extremeRow())))
                .limit((years.size() + 1) / 2)
                .toList();
        boolean tied = larger.stream()
                        .mapToDouble(block -> series.value(block.extremeRow()))
                        .distinct()
                        .count()
                == 1;
        double[] seen = observed.yearsByMonth();
        double[] rates = new double[12];
        for (Block block : larger) {
            int month = series.calendar().date(series.time(block.extremeRow())).month();
            rates[month - 1] += analysed.contains(month) ? 1 / Math.max(1, seen[month - 1]) : 0;
        }
        double total = Arrays.stream(rates).sum();
        return new ExtremeSeason(
                Arrays.stream(rates).map(rate -> rate / total).toArray(),
                tied || total == 0 ? 0 : larger.size(),
                observed);
    }

    /** Whether a year saw under a share of the season, and clearly less of it than of its days. */
    public boolean isLackedBy(Block year, double least) {
        double share = seenBy(year);
        if (!(share < least) || year.coverage() == 1) {
            return false;
        }
        int within = (int) Math.round(count * share);
        // The binomial chance of so few, were they spread evenly over the days.
        return within < count && RegularizedBeta.value(1 - year.coverage(), count - within, within + 1) < CHANCE;
    }

    /** The share of its chance of an extreme that a year saw. No month is taken to be free of them: half a further extreme is spread over all days. */
    public double shareOf(Block year) {
        return count == 0 || year.coverage() == 1
                ? year.coverage()
                : (count * seenBy(year) + year.coverage() / 2) / (count + 0.5);
    }

    private double seenBy(Block year) {
        Calendar calendar = observed.calendar();
        double share = 0;
        for (int month = year.start().month(); month < year.start().month() + 12; month++) {
            long first = calendar.firstDay(year.start().year(), month);
            long end = calendar.firstDay(year.start().year(), month + 1);
            share += shares[(month - 1) % 12] * Math.min(1, observed.between(first, end) / (double) (end - first));
        }
        return share;
    }
}

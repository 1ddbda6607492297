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

    private static final int FEWEST = 3;

    /** From the more extreme half of some years' extremes, since those of years with gaps are in the other. If all of those tie, as zeros do, they show no season. */
    public static ExtremeSeason of(List<Block> years, Series series, ObservedDays observed, Season analysed, int sign) {
        return of(years, (years.size() + 1) / 2, 0, series, observed, analysed, sign);
    }

    /**
     * For years of which any number may lack the season. It takes half as many extremes as the years are worth, and no month is taken to be
     * free of them: half a further extreme is spread over all.
     */
    public static ExtremeSeason ofParts(
            List<Block> years, Series series, ObservedDays observed, Season analysed, int sign) {
        int count = (years.size() + 1) / 2;
        while (true) {
            ExtremeSeason found = of(years, count, 0.5, series, observed, analysed, sign);
            int fewer = (int) Math.max(
                    FEWEST, Math.ceil(years.stream().mapToDouble(found::shareOf).sum() / 2));
            if (fewer >= count) {
                return found;
            }
            count = fewer;
        }
    }

    private static ExtremeSeason of(
            List<Block> years,
            int count,
            double unseen,
            Series series,
            ObservedDays observed,
            Season analysed,
            int sign) {
        List<Block> larger = years.stream()
                .sorted(Comparator.comparingDouble(block -> -sign * series.value(block.extremeRow())))
                .limit(count)
                .toList();
        boolean tied = larger.stream()
                        .mapToDouble(block -> series.value(block.extremeRow()))
                        .distinct()
                        .count()
                == 1;
        double[] seen = observed.yearsByMonth();
        double[] rates = new double[12];
        Arrays.setAll(
                rates, month -> analysed.contains(month + 1) ? unseen / analysed.size() / Math.max(1, seen[month]) : 0);
        for (Block block : larger) {
            int month = series.calendar().date(series.time(block.extremeRow())).month();
            rates[month - 1] += analysed.contains(month) ? 1 / Math.max(1, seen[month - 1]) : 0;
        }
        double total = Arrays.stream(rates).sum();
        return new ExtremeSeason(
                Arrays.stream(rates).map(rate -> rate / total).toArray(), tied ? 0 : larger.size(), observed);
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

    /** The share of its chance of an extreme that a year saw. */
    public double shareOf(Block year) {
        return count == 0 || year.coverage() == 1 ? year.coverage() : seenBy(year);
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

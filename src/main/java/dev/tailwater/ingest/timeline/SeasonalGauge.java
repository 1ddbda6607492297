package dev.tailwater.ingest.timeline;

import dev.tailwater.stats.series.ObservedDays;
import dev.tailwater.stats.series.Season;
import dev.tailwater.stats.series.Spacing;
import dev.tailwater.stats.series.Times;

/** A gauge that is read in only some months, as on a river that freezes. Each of its seasons is a year of record. */
public final class SeasonalGauge {
    private SeasonalGauge() {}

    /** Of the months asked for, those in which the gauge is read: all of them, unless it is seasonal. */
    static Season season(Spacing spacing, ObservedDays observed, Season asked) {
        if (spacing.step() > 31 * Times.DAY
                || observed.span() < 3 * observed.calendar().daysPerYear() - 1) {
            return asked;
        }
        double[] years = observed.yearsByMonth();
        double best = years(observed, asked);
        if (asked.months().noneMatch(month -> years[month - 1] < best / 10)) {
            return asked;
        }
        return Season.of(asked.months().filter(month -> years[month - 1] >= best / 2));
    }

    /** For how many years the best of some months was observed. */
    public static double years(ObservedDays observed, Season season) {
        double[] years = observed.yearsByMonth();
        return season.months().mapToDouble(month -> years[month - 1]).max().orElse(0);
    }
}

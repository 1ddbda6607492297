package dev.tailwater.prepare.sample;

import dev.tailwater.stats.peaks.Declustering;
import dev.tailwater.stats.series.Times;
import org.jspecify.annotations.Nullable;

/**
 * How a record's independent peaks are found. Null leaves a matter to the record.
 *
 * @param window the seconds that part independent peaks
 * @param years the record's length
 * @param sign -1 for minima, which are fitted as the peaks of the negated values; otherwise 1
 */
public record PeakRules(
        boolean dailyMaxima,
        Declustering decluster,
        @Nullable Long window,
        @Nullable Double years,
        int sign) {
    public static final long USUAL_WINDOW = 7 * Times.DAY;
}

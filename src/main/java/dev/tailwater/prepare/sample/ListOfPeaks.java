package dev.tailwater.prepare.sample;

import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.timeline.EventsOnly;
import dev.tailwater.prepare.quantity.Quantity;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.series.Spacing;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Knows a list of every peak over a threshold, and keeps it from being fitted as one maximum a year. */
public final class ListOfPeaks {
    /** In usual distances from the threshold to the least peak. A list of 20 or more lies so far once in 10,000 times. */
    private static final double FAR_SHORT = 13;

    private ListOfPeaks() {}

    /**
     * Refuses a sample whose years have too many rows, in numbers that vary as those of floods do. Where they are even,
     * the rows may be of several sites or of a model's members, and each may well count as a year.
     */
    static void refuse(Dataset.Sample sample, BlockRules rules) {
        int[] years = sample.years();
        if (years == null || years.length < Maxima.FEWEST_VALUES || rules.kindStated() || rules.blocksPerYear() > 1) {
            return;
        }
        int[] counts = new int[years[years.length - 1] - years[0] + 1];
        Arrays.stream(years).forEach(year -> counts[year - years[0]]++);
        // Poisson counts give twice the number of rows. Even counts give next to nothing, whatever gaps they have.
        double unevenness = IntStream.range(1, counts.length)
                .mapToDouble(i -> Math.min(
                        Math.pow(counts[i] - counts[i - 1], 2),
                        counts[i] == 0 || counts[i - 1] == 0 ? 4 : Double.MAX_VALUE))
                .sum();
        if (surplus(years) > Math.max(2, years.length / 10) && unevenness > years.length / 2.0) {
            throw question(
                    years.length + " rows lie in " + counts.length + " years, so they are not one maximum a year.",
                    " If they are monthly maxima, set blocksPerYear; if of several sites, siteColumn. To count each as a year all the same, set kind=sample.");
        }
    }

    /** How many rows are left without a year of their own, where a row may belong to the next calendar year, as a winter's flood does. */
    private static int surplus(int[] years) {
        int surplus = 0;
        int free = Integer.MIN_VALUE;
        for (int year : years) {
            if (free > year + 1) {
                surplus++;
            } else {
                free = Math.max(free, year) + 1;
            }
        }
        return surplus;
    }

    /** Whether the rows of a series are single events. Those of wet days or flood days often follow each other. */
    static boolean is(GaugeRecord record, Dataset.Observations series) {
        Spacing spacing = series.spacing();
        boolean apart = 4 * (spacing.intervals() - spacing.gaps() - spacing.offStep()) < spacing.intervals();
        return series.isScattered()
                || (apart
                        && series.absentSteps() == null
                        && record.quantity() != Quantity.RAIN
                        && EventsOnly.shareWithoutRow(series.series(), series.observed()) > 0.9);
    }

    /**
     * The threshold of a fit to peaks. Unless it is given, the record must be a list, and it is short of the least peak by half the smallest gap
     * between two, which is midway if they are rounded.
     *
     * @param sign -1 for lows
     */
    public static double threshold(GaugeRecord record, @Nullable Double given, int sign) {
        double[] values = record.content() instanceof Dataset.Sample sample
                ? sample.values()
                : record.content() instanceof Dataset.Observations series
                                && (is(record, series) || series.absentSteps() == null)
                        ? series.series().values().toArray()
                        : null;
        if (values == null && given != null) {
            return given;
        }
        if (values == null) {
            throw Problem.invalid(
                    "years",
                    "years is for a list of peaks over a threshold, and this record is none. Leave it out; or, to fit the peaks of a series, set threshold.");
        }
        double[] peaks = Arrays.stream(values)
                .filter(Double::isFinite)
                .map(value -> sign * value)
                .sorted()
                .toArray();
        if (Order.distinct(peaks) < 3) {
            throw Problem.tooFew("The list has " + Figures.count(Order.distinct(peaks), "distinct peak")
                    + ", and a fit needs 3. Check the column that was read.");
        }
        double gap = IntStream.range(1, peaks.length)
                .mapToDouble(i -> peaks[i] - peaks[i - 1])
                .filter(step -> step > 0)
                .min()
                .orElseThrow();
        // The least of n excesses is about their mean over n.
        double usual = (Arrays.stream(peaks).average().orElseThrow() - peaks[0]) / peaks.length;
        if (given != null && peaks[0] - sign * given > gap + FAR_SHORT * usual) {
            throw Problem.invalid(
                    "threshold",
                    "No peak lies between the threshold of " + Figures.of(given) + " and " + Figures.of(sign * peaks[0])
                            + ", so the list does not hold every peak beyond it. Give the list's own threshold, or leave it out.");
        }
        return given != null
                ? given
                : sign * (peaks[0] - Math.max(gap / 2, 1e-6 * (peaks[peaks.length - 1] - peaks[0]))) + 0.0;
    }

    static Problem question(Dataset.Observations series) {
        return question(
                "The " + series.series().size()
                        + " rows lie days apart at no regular step, and some years have several.",
                " If each is one year's maximum, set kind=sample. To fit the largest of each year that has a row, set minCoverage=0.");
    }

    private static Problem question(String cause, String otherwise) {
        String mend =
                " If they are all the peaks over a threshold, give designLevels or potAuto the record's length in years.";
        return Problem.of(Problem.Code.AMBIGUOUS_INPUT, cause + mend + otherwise)
                .about("years");
    }
}

package dev.tailwater.prepare.sample;

import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.fit.RankCorrelation;
import java.util.List;

/** Keeps a file of successive readings, whose times are absent or were not read, from being fitted as annual maxima. */
final class UntimedSeries {
    /** Longer than any gauged record of years, even a lake's, whose maxima do follow each other. */
    private static final int FEWEST_ROWS = 500;

    /** Independent values reach a fifth of this by chance, and daily flows and levels have about 0.9 or more. */
    private static final double RANK_CORRELATION = 0.7;

    private UntimedSeries() {}

    static void refuse(Dataset.Summary summary, Dataset.Sample sample, BlockRules rules) {
        double[] values = sample.values();
        boolean stated = summary.valueColumn() == null || rules.kindStated() || rules.blocksPerYear() != 1;
        if (!stated
                && sample.times() == null
                && sample.covariates().isEmpty()
                && values.length >= FEWEST_ROWS
                && !isRanked(values)
                && RankCorrelation.atLagOne(values) > RANK_CORRELATION) {
            throw Problem.ambiguous(
                    "No times were read, and each of the " + values.length
                            + " values is close to the one before, as in a series and not in annual maxima."
                            + " Add a column of times written as in 1995-01-31, unless each row is one extreme.",
                    "kind",
                    List.of("sample"));
        }
    }

    /** Whether the rows are in order of size, as a whole or within groups. */
    private static boolean isRanked(double[] values) {
        long rises = 0;
        long falls = 0;
        for (int i = 1; i < values.length; i++) {
            rises += values[i] > values[i - 1] ? 1 : 0;
            falls += values[i] < values[i - 1] ? 1 : 0;
        }
        return 20 * Math.min(rises, falls) <= rises + falls;
    }
}

package dev.tailwater.functions.maxima;

import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.prepare.sample.BlockSample;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.distribution.Family;

/** A way to fit block maxima. {@link MaximaAnalysis} does all that comes before and after, whichever it is. */
public interface MaximaMethod {
    Family family();

    /** Refuses a sample that it cannot take. */
    default void admit(BlockSample sample, LevelOptions levels) {
        if (sample.isCensored()) {
            throw Problem.invalid(
                    "peaks",
                    "This function " + CensoredGev.needsExactValues(sample)
                            + " Send the record to designLevels, fitGev or bulletin17c, or give each peak a value.");
        }
    }

    /**
     * Fits the blocks that are not set aside.
     *
     * @param levels with the periods at which those blocks' own curve is needed
     */
    MaximaFit fit(BlockSample sample, LevelOptions levels, Warnings warnings, Budget budget);

    /** A row of its levels in which nothing is known. NaN marks each further figure that it would have. */
    default ReturnLevel unknown(double period) {
        return new ReturnLevel(period, null, null, null);
    }
}

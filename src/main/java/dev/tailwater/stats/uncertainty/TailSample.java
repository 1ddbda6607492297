package dev.tailwater.stats.uncertainty;

import dev.tailwater.stats.fit.Range;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a posterior is worked out from, negated for minima. */
public sealed interface TailSample {
    /**
     * Block maxima, with at least three distinct values.
     *
     * @param shares for each value, the share w of a block's chance of an extreme that it was the largest of. It then has the distribution F^w.
     *     Null if all blocks are whole
     * @param ranges the other blocks. Only one without a lower end may count as a part
     */
    record OfBlocks(double[] values, double @Nullable [] shares, List<Range> ranges) implements TailSample {
        public OfBlocks(double[] values) {
            this(values, null, List.of());
        }
    }

    /** All the peaks beyond a threshold that came in so many years. */
    record OfPeaks(double threshold, double[] excesses, double years) implements TailSample {}
}

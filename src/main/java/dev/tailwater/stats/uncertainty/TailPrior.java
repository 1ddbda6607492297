package dev.tailwater.stats.uncertainty;

import dev.tailwater.stats.Order;
import org.jspecify.annotations.Nullable;

/**
 * All that is assumed of a tail before its record is seen. Whatever has no prior here has a flat one.
 *
 * @param power that of the maxima which follows a GEV, and whose shape the prior is for
 * @param learned whether it is one of the design level's own. Those are summed on a coarser mesh, and their checks stop once they are clear
 */
public record TailPrior(
        ShapePrior shape, double power, @Nullable SpreadPrior spread, boolean learned) {
    /** For the values themselves, with nothing but a shape. */
    public static TailPrior plain(ShapePrior shape) {
        return new TailPrior(shape, 1, null, false);
    }

    /** Whether it can be for a sample. A root and a spread are of maxima that are measured from a true 0. */
    public boolean suits(TailSample sample) {
        if (power == 1 && spread == null) {
            return true;
        }
        double[] sorted = Order.sorted(sample.values());
        return sample instanceof TailSample.OfBlocks && sorted[0] >= 0 && Order.quantile(sorted, 0.5) > 0;
    }

    public TailPrior with(ShapePrior other) {
        return new TailPrior(other, power, spread, learned);
    }

    public TailPrior with(@Nullable SpreadPrior other) {
        return new TailPrior(shape, power, other, learned);
    }
}

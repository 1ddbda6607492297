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
        if (!(sample instanceof TailSample.OfBlocks blocks)) {
            return false;
        }
        double[] sorted = Order.sorted(blocks.values());
        return sorted[0] >= 0 && Order.quantile(sorted, 0.5) > 0;
    }

    public TailPrior with(ShapePrior other) {
        return new TailPrior(other, power, spread, learned);
    }

    public TailPrior withSpread(@Nullable SpreadPrior other) {
        return new TailPrior(shape, power, other, learned);
    }

    /** For the same power, it lets the record speak alone. */
    public TailPrior wide() {
        return new TailPrior(ShapePrior.WIDE, power, null, learned);
    }

    /** The same assumptions, to be summed on the fine mesh. */
    public TailPrior fine() {
        return new TailPrior(shape, power, spread, false);
    }
}

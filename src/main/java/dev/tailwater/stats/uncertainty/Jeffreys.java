package dev.tailwater.stats.uncertainty;

import dev.tailwater.stats.Roots;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Beta;

/** The interval for a share under Jeffreys' prior: the equal tails of Beta(hits + ½, misses + ½). */
public final class Jeffreys {
    private Jeffreys() {}

    /** It starts at 0 if there is no hit, and ends at 1 if there is no miss. */
    public static Limits interval(int hits, int misses, double confidence) {
        DoubleUnaryOperator quantile =
                p -> Roots.between(share -> Beta.regularizedBeta(share, hits + 0.5, misses + 0.5) - p, 0, 1, 1e-12);
        return new Limits(
                hits == 0 ? 0 : quantile.applyAsDouble((1 - confidence) / 2),
                misses == 0 ? 1 : quantile.applyAsDouble((1 + confidence) / 2));
    }
}

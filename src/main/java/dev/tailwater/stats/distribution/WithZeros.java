package dev.tailwater.stats.distribution;

import org.jspecify.annotations.Nullable;

/**
 * Blocks of which a share is exactly 0, as on a river that runs dry, while the others follow a distribution.
 *
 * @param others null if there were too few to fit, so that only the levels that are 0 are known
 * @param sign -1 if the values are negated minima, among which 0 is the most extreme and not the least
 */
public record WithZeros(@Nullable Distribution others, double share, int sign) implements Distribution {
    /** For a chance of exceedance among all blocks, that among the others. Outside 0 to 1, the level is 0. */
    public double amongOthers(double probability) {
        return (probability - (sign < 0 ? share : 0)) / (1 - share);
    }

    /** The inverse of {@link #amongOthers}. */
    public double amongAll(double probability) {
        return probability * (1 - share) + (sign < 0 ? share : 0);
    }

    /** Whether the level with this chance of exceedance is 0. Rounding does not decide where the chance equals the share. */
    public boolean isZeroAt(double probability) {
        return sign < 0 ? probability <= share + 1e-14 * share : probability >= 1 - share - 1e-14;
    }

    @Override
    public double inverseSurvivalProbability(double probability) {
        return isZeroAt(probability)
                ? 0
                : others == null ? Double.NaN : others.inverseSurvivalProbability(amongOthers(probability));
    }

    /** A low of 0 counts as reaching the level 0, and a maximum of 0 does not exceed it. */
    private boolean zeroExceeds(double x) {
        return sign < 0 ? x <= 0 : x < 0;
    }

    @Override
    public double survivalProbability(double x) {
        return others == null ? Double.NaN : survivalProbability(x, others.survivalProbability(x));
    }

    /** The same, from the chance among the others. */
    public double survivalProbability(double x, double amongOthers) {
        return (1 - share) * amongOthers + (zeroExceeds(x) ? share : 0);
    }

    @Override
    public double cumulativeProbability(double x) {
        return others == null
                ? Double.NaN
                : (1 - share) * others.cumulativeProbability(x) + (zeroExceeds(x) ? 0 : share);
    }

    /** Of the blocks that are not 0. */
    @Override
    public double logDensity(double x) {
        return others == null ? Double.NaN : Math.log1p(-share) + others.logDensity(x);
    }
}

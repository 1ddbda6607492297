package dev.tailwater.prepare.sample;

import dev.tailwater.ingest.record.Lists;
import dev.tailwater.stats.series.Block;
import dev.tailwater.stats.series.ExtremeSeason;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Blocks that each count for the share of the chance of an extreme that they saw. A part's extreme is fitted if it is beyond the usual
 * block's. A lesser one may be that of a quiet season, which no GEV describes, so it says only that nothing went beyond the median.
 *
 * @param median that of a whole block's extreme, in the data's own sign
 */
public record PartBlocks(List<Counted> blocks, double median) {
    /** A block with this share is as good as whole, and its extreme is fitted whatever it is. */
    static final double WHOLE = 0.8;

    /** A larger share is taken for 1. */
    private static final double ALL = 0.98;

    /** One block. If it is not fitted, it is known only to be no more extreme than the median. */
    public record Counted(Block block, double share, boolean fitted) {
        public boolean isPart() {
            return share < WHOLE;
        }
    }

    /**
     * Of those blocks that have a value. Years are measured by the season of the extremes, and months by their days.
     *
     * @param leastShare one with less is left out
     */
    static PartBlocks of(List<Block> all, AnalysedSeries part, boolean monthly, int sign, double leastShare) {
        List<Block> valued = Lists.where(all, block -> block.extremeRow() >= 0);
        ExtremeSeason season = monthly || valued.stream().allMatch(block -> block.coverage() == 1)
                ? null
                : ExtremeSeason.ofParts(valued, part.series(), part.observed(), part.season(), sign);
        List<Counted> seen = valued.stream()
                .map(block ->
                        new Counted(block, rounded(season == null ? block.coverage() : season.shareOf(block)), true))
                .filter(own -> own.share >= leastShare)
                .toList();
        if (seen.isEmpty()) {
            return new PartBlocks(seen, Double.NaN);
        }
        ToDoubleFunction<Counted> extreme = own -> sign * part.series().value(own.block.extremeRow());
        // A block goes beyond the median with a chance of 1 − 2^−share, so that many of all the extremes do.
        double[] rising = seen.stream().mapToDouble(extreme).sorted().toArray();
        double beyond = seen.stream()
                .mapToDouble(own -> 1 - StrictMath.pow(0.5, own.share))
                .sum();
        double median = rising[rising.length - 1 - (int) Math.min(rising.length - 1, Math.rint(beyond))];
        double most = rising[rising.length - 1];
        Predicate<Counted> fitted =
                own -> !own.isPart() || extreme.applyAsDouble(own) > median || extreme.applyAsDouble(own) == most;
        return new PartBlocks(
                Lists.map(seen, own -> new Counted(own.block, own.share, fitted.test(own))), sign * median + 0.0);
    }

    private static double rounded(double share) {
        return share >= ALL ? 1 : Math.max(1, Math.rint(1000 * share)) / 1000;
    }

    List<Counted> fitted() {
        return Lists.where(blocks, Counted::fitted);
    }

    List<Counted> parts() {
        return Lists.where(blocks, Counted::isPart);
    }

    /** How many blocks' worth saw nothing beyond the median. */
    double quiet() {
        return blocks.stream()
                .filter(own -> !own.fitted)
                .mapToDouble(Counted::share)
                .sum();
    }

    /** The whole blocks, and the shares of the others to a tenth. */
    double count() {
        return Math.rint(10
                        * blocks.stream()
                                .mapToDouble(own -> own.isPart() ? own.share : 1)
                                .sum())
                / 10;
    }
}

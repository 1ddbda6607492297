package dev.tailwater.functions.fit;

import dev.tailwater.prepare.quantity.Quantity;
import dev.tailwater.stats.uncertainty.ShapePrior;

/**
 * What is known of a quantity's shape before its record is seen. docs/design-levels.md says how each was found.
 *
 * @param words the extremes that it is for
 */
public record UsualPrior(String words, ShapePrior prior, String source) {

    /** For the upper tail, or with sign -1 for the negated lower one, which floods and storms say nothing of. */
    public static UsualPrior of(Quantity quantity, int sign) {
        if (sign < 0 && quantity == Quantity.FLOW) {
            return new UsualPrior(
                    "low flows",
                    new ShapePrior(-0.34, 0.15),
                    "estimated from 31 gauges in the Danube basin, and widened since they share their droughts");
        }
        return switch (sign > 0 || quantity == Quantity.TEMPERATURE ? quantity : Quantity.OTHER) {
            case FLOW ->
                new UsualPrior(
                        "river floods",
                        new ShapePrior(0.03, 0.15),
                        "estimated from 404 rivers in Britain, the Danube basin and Michigan");
            case RAIN ->
                new UsualPrior(
                        "rain",
                        new ShapePrior(0.12, 0.10),
                        "estimated from 128 rain gauges in Switzerland and Colorado");
            case SEA_LEVEL ->
                new UsualPrior(
                        "sea levels",
                        new ShapePrior(-0.05, 0.15),
                        "estimated from 9 tide gauges outside the tropics, and widened since they are few");
            case WAVES ->
                new UsualPrior(
                        "extremes in general",
                        new ShapePrior(0, 0.2),
                        "the general one, since too few long wave records were at hand for one of their own");
            case WIND ->
                new UsualPrior(
                        "winds outside hurricane coasts",
                        new ShapePrior(-0.1, 0.12),
                        "centred on the shape that the Australian and New Zealand wind standard fixes, and checked on 15 Dutch stations");
            case TEMPERATURE ->
                new UsualPrior(
                        "temperatures",
                        new ShapePrior(-0.2, 0.10),
                        "estimated from the heat and the cold at 424 stations in the United States");
            case OTHER ->
                new UsualPrior(
                        "extremes in general",
                        new ShapePrior(0, 0.2),
                        "estimated from 10 panels of rivers, rain, tides, winds and temperatures");
        };
    }
}

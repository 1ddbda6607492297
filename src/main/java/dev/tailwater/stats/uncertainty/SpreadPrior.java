package dev.tailwater.stats.uncertainty;

import dev.tailwater.stats.Elementary;

/**
 * A prior for a record's spread, which is the scale at its median over that median. The logarithm follows Student's t with 4 degrees of
 * freedom, so that a record far from the rest has its own way.
 *
 * @param deviation the scale of that t
 * @param onlyBelow whether it is flat above its centre. It then raises a spread that is suspiciously small, and lowers none
 */
public record SpreadPrior(double centre, double deviation, boolean onlyBelow) {
    /** Up to a constant. */
    double logDensity(double spread) {
        double z = Elementary.log(spread / centre) / deviation;
        return onlyBelow && z > 0 ? 0 : -2.5 * Elementary.log(1 + z * z / 4);
    }
}

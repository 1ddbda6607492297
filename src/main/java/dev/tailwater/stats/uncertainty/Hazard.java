package dev.tailwater.stats.uncertainty;

/** Links a return period to the hazard by which a {@link Posterior} names a level. */
public sealed interface Hazard {
    double of(double period);

    /** The inverse of {@link #of}. */
    double period(double hazard);

    /** How many such hazards add up to a year's. */
    double perYear();

    /** The chance of at least one exceedance in a year. */
    default double yearlyChance(double hazard) {
        return -Math.expm1(-perYear() * hazard);
    }

    /** The period of the level that a year exceeds with a chance of one in {@code annualPeriod}. */
    default double fromAnnualPeriod(double annualPeriod) {
        return period(-Math.log1p(-1 / annualPeriod) / perYear());
    }

    /** −ln F in one block, which exceeds the T-year level with a chance of 1 / (T · perYear). */
    record OfBlocks(double perYear) implements Hazard {
        @Override
        public double of(double period) {
            return -Math.log1p(-1 / (period * perYear));
        }

        @Override
        public double period(double hazard) {
            return -1 / (perYear * Math.expm1(-hazard));
        }
    }

    /** The count of peaks over the level in a year, which is 1 / T. */
    record OfPeaks() implements Hazard {
        @Override
        public double of(double period) {
            return 1 / period;
        }

        @Override
        public double period(double hazard) {
            return 1 / hazard;
        }

        @Override
        public double perYear() {
            return 1;
        }
    }
}

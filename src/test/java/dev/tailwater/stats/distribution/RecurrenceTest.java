package dev.tailwater.stats.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;

class RecurrenceTest {
    private static final Gev GUMBEL = new Gev(0, 1, 0);

    /** Each with the level that a year stays under with probability 0.99. */
    private static final Map<Recurrence, Double> HUNDRED_YEAR_LEVELS = Map.of(
            new Recurrence.Blocks(GUMBEL, 12),
            -Math.log(-Math.log(0.99) / 12),
            new Recurrence.Frequency(GUMBEL),
            -Math.log(-Math.log(0.99)),
            new Recurrence.Poisson(new Gpd(5, 2, 0), 3),
            5 - 2 * Math.log(-Math.log(0.99) / 3),
            new Recurrence.Smev(new Weibull(2, 1), 40),
            -2 * Math.log(1 - Math.pow(0.99, 1 / 40.0)));

    @Test
    void everyConventionReachesTheSameAnnualChance() {
        assertThat(HUNDRED_YEAR_LEVELS).allSatisfy((recurrence, level) -> {
            double period = recurrence.fromAnnualPeriod(100);
            assertThat(recurrence.level(period)).isCloseTo(level, within(1e-10));
            assertThat(recurrence.period(level)).isCloseTo(period, within(1e-8));
            assertThat(recurrence.risk(level, 30)).isCloseTo(1 - Math.pow(0.99, 30), within(1e-11));
        });
    }

    /** The chance of exceeding −4 rounds to 1. */
    @Test
    void aLevelThatEveryBlockExceedsStillHasItsHazard() {
        assertThat(new Recurrence.Blocks(GUMBEL, 2).yearlyHazard(-4)).isCloseTo(2 * Math.exp(4), within(1e-10));
    }
}

package dev.tailwater.stats.maxima;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.uncertainty.Limits;
import dev.tailwater.stats.uncertainty.Resampling;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AttributionTest {
    private static Attribution of(double level, double period, int resamples) {
        return Attribution.of(
                Drifting.sloped(),
                new Attribution.Question(new double[] {-1}, level, period, 1),
                new Resampling(Resampling.Scheme.RESAMPLE, resamples, 1, 0.9, false),
                Budget.unlimited());
    }

    @Test
    void theFiguresAreSciPysWhetherTheEventIsGivenByItsLevelOrItsPeriod() {
        double[] expected = Drifting.expected("attribution");
        for (Attribution found : List.of(of(45, NaN, 0), of(NaN, expected[0], 0))) {
            assertThat(found.event()).isCloseTo(45, within(1e-4));
            assertThat(Stream.of(Attribution.Figure.values())
                            .mapToDouble(found::figure)
                            .toArray())
                    .containsExactly(expected, within(1e-3));
            assertThat(found.limits().values()).containsOnly(Limits.NONE);
        }
    }

    @Test
    void aHeldPeriodHasNoSpreadWhileTheChangeHas() {
        Attribution found = of(NaN, 20, 200);
        assertThat(found.limitsOf(Attribution.Figure.PERIOD)).isEqualTo(new Limits(20, 20));
        Limits change = found.limitsOf(Attribution.Figure.CHANGE);
        assertThat(Drifting.expected("attribution")[3]).isStrictlyBetween(change.lower(), change.upper());
    }
}

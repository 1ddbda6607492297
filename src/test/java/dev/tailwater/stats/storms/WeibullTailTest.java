package dev.tailwater.stats.storms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.support.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeibullTailTest {
    private static final int[] MAXIMA =
            IntStream.iterate(342, index -> index < 400, index -> index + 3).toArray();

    /** 400 events on a Weibull line, but none under one of its quantiles. */
    private static double[] events(double leastProbability) {
        return IntStream.rangeClosed(1, 400)
                .mapToDouble(rank -> 5 * Math.pow(-Math.log(1 - Math.max(leastProbability, rank / 401.0)), 1 / 0.8))
                .toArray();
    }

    @Test
    void aWeibullSampleNeedsNoCensoring() {
        assertThat(WeibullTail.of(events(0), MAXIMA)).isEqualTo(new WeibullTail(false, 0));
    }

    @Test
    void aBentBodyIsCensoredAsFarAsSciPyFinds() {
        assertThat(WeibullTail.of(events(0.4), MAXIMA))
                .isEqualTo(new WeibullTail(false, Samples.reference("storms", "lowestCensoring")[0]));
    }

    @ParameterizedTest
    @CsvSource({"1, false, 0", "2, true, 1"})
    void moreThanATenthOfTheMaximaOffTheLineRejectIt(int raised, boolean rejected, double lowestCensoring) {
        double[] events = events(0);
        Arrays.fill(events, 400 - raised, 400, 1000);
        assertThat(WeibullTail.of(events, IntStream.range(390, 400).toArray()))
                .isEqualTo(new WeibullTail(rejected, lowestCensoring));
    }
}

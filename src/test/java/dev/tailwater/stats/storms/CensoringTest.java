package dev.tailwater.stats.storms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.stats.distribution.Weibull;
import dev.tailwater.support.Samples;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CensoringTest {
    @ParameterizedTest
    @CsvSource({"0, 1, 10, 0, 10", "0.75, 1, 10, 7, 10", "0.25, 0.75, 10, 2, 8", "0.19, 0.5, 10, 0, 5"})
    void theRangeIsRoundedOutwardAndNeverLeavesOutTheSmallestAlone(
            double low, double high, int size, int from, int to) {
        Censoring censoring = new Censoring(low, high);
        assertThat(new int[] {censoring.from(size), censoring.to(size)}).containsExactly(from, to);
    }

    @Test
    void eventsOutsideTheRangeCountOnlyByTheirNumber() {
        double[] sorted = IntStream.rangeClosed(1, 20)
                .mapToDouble(rank ->
                        rank <= 10 ? 0 : rank > 18 ? 1e6 : 5 * Math.pow(-Math.log(1 - rank / 21.0), 1 / 0.8))
                .toArray();
        Weibull fit = new Censoring(0.5, 0.9).fit(sorted).orElseThrow();
        assertThat(new double[] {fit.scale(), fit.shape()}).containsExactly(new double[] {5, 0.8}, within(1e-12));
    }

    @Test
    void theLineIsNumPys() {
        Weibull fit = new Censoring(0.75, 1)
                .fit(Samples.reference("storms", "events"))
                .orElseThrow();
        assertThat(new double[] {fit.scale(), fit.shape()})
                .containsExactly(Samples.reference("storms", "line"), within(1e-10));
    }

    @Test
    void equalEventsHaveNoLine() {
        assertThat(new Censoring(0.5, 1).fit(new double[] {1, 2, 3, 4, 4, 4})).isEmpty();
    }
}

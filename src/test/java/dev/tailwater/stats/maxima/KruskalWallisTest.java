package dev.tailwater.stats.maxima;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KruskalWallisTest {
    /** The rank sums are 6, 15 and 24, so H = 12 / 90 · 837 / 3 − 30 = 7.2, on two degrees of freedom. */
    @Test
    void threeGroupsThatDoNotOverlap() {
        assertThat(KruskalWallis.pValue(
                        new double[] {10, 50, 900, 20, 40, 700, 30, 60, 800}, new int[] {1, 5, 12, 1, 5, 12, 1, 5, 12}))
                .isCloseTo(Math.exp(-3.6), within(1e-14));
    }

    @Test
    void tiesAndUnequalGroupsAgreeWithSciPy() {
        double[] values = Synthetic.map(Samples.reference("maxima", "sample"), value -> Math.floor(value / 3));
        assertThat(KruskalWallis.pValue(
                        values,
                        IntStream.range(0, values.length).map(i -> i % 4).toArray()))
                .isCloseTo(Samples.reference("maxima", "kruskalWallis")[0], within(1e-11));
    }

    @Test
    void oneGroupOrOneValueHasNoAnswer() {
        assertThat(KruskalWallis.pValue(new double[] {1, 2, 3}, new int[] {4, 4, 4}))
                .isNaN();
        assertThat(KruskalWallis.pValue(new double[] {4, 4, 4}, new int[] {1, 2, 3}))
                .isNaN();
    }
}

package dev.tailwater.stats.maxima;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.support.Synthetic;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PettittTest {
    /** Each of 4 values is below each of 6, so K = 24. */
    @Test
    void aCleanStepIsFoundUpOrDown() {
        double[] rising = {3, 1, 4, 2, 9, 7, 10, 6, 8, 5};
        for (double[] sequence : List.of(rising, Synthetic.map(rising, value -> -value))) {
            assertThat(Pettitt.of(sequence).before()).isEqualTo(4);
            assertThat(Pettitt.of(sequence).pValue())
                    .isCloseTo(2 * Math.exp(-6.0 * 24 * 24 / (1000 + 100)), within(1e-15));
        }
    }

    @Test
    void withTiesItIsStillTheLargestSumOfSignsAcrossASplit() {
        SplittableRandom random = new SplittableRandom(1);
        double[] sequence = IntStream.range(0, 40)
                .mapToDouble(i -> random.nextInt(5) + (i < 25 ? 0 : 2))
                .toArray();
        double[] sums = new double[40];
        for (int split = 1; split < 40; split++) {
            for (int i = 0; i < split; i++) {
                for (int j = split; j < 40; j++) {
                    sums[split] += Math.signum(sequence[j] - sequence[i]);
                }
            }
        }
        double largest = Arrays.stream(sums).max().orElseThrow();
        Pettitt test = Pettitt.of(sequence);
        assertThat(sums[test.before()]).isEqualTo(largest);
        assertThat(test.pValue()).isCloseTo(2 * Math.exp(-6 * largest * largest / (64_000 + 1600)), within(1e-15));
    }

    @Test
    void equalValuesHaveNoStep() {
        assertThat(Pettitt.of(new double[] {2, 2, 2, 2})).isEqualTo(new Pettitt(0, 1));
    }
}

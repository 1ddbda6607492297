package dev.tailwater.stats.bulletin17c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CovarianceTest {
    private static final Covariance GIVEN = new Covariance(new double[][] {{1, 2, 3}, {2, 5, 6}, {3, 6, 16}}, true);

    /** The covariance of the first three powers' means in a sample of exponentials less 1, from its central moments. */
    private static double[][] ofExponentialPowers(int size) {
        double[] moments = {1, 0, 1, 2, 9, 44, 265};
        double[][] covariance = new double[3][3];
        for (int i = 1; i <= 3; i++) {
            for (int j = 1; j <= 3; j++) {
                covariance[i - 1][j - 1] = (moments[i + j] - moments[i] * moments[j]) / size;
            }
        }
        return covariance;
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 100, 1000})
    void itsGridGivesTheRawMomentsTheCovarianceThatWasAskedFor(int size) {
        double[][] asked = ofExponentialPowers(size);
        Covariance found = Covariance.matching(asked, 2);
        assertThat(found.solved()).isTrue();
        Grid grid = Grid.of(new Moments(0, 1, 2), found.matrix()).orElseThrow();
        double[][] raw = IntStream.range(0, 3)
                .mapToObj(k -> grid.map(point -> point.raw()[k]))
                .toArray(double[][]::new);
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                assertThat(grid.covariance(raw[i], raw[j])).isCloseTo(asked[i][j], within(1e-8));
            }
        }
    }

    /** The third power cannot vary so much less than the first, which is a part of it. */
    @Test
    void saysWhenThereIsNoSolution() {
        assertThat(Covariance.matching(new double[][] {{1, 0, 0}, {0, 2, 0}, {0, 0, 1e-3}}, 0)
                        .solved())
                .isFalse();
    }

    @Test
    void aChangeOfScaleLeavesTheSkewAlone() {
        assertThat(GIVEN.scaled(2).matrix()).isDeepEqualTo(new double[][] {{4, 16, 6}, {16, 80, 24}, {6, 24, 16}});
    }

    /** The skew's variance is 16 / 4² + 32 · (3/4)². */
    @Test
    void aWeightedSkewHasItsShareOfEachError() {
        assertThat(GIVEN.weighted(0.25, 32).matrix())
                .isDeepEqualTo(new double[][] {{1, 2, 0.75}, {2, 5, 1.5}, {0.75, 1.5, 19}});
        assertThat(GIVEN.ofSkew()).isEqualTo(16);
    }
}

package dev.tailwater.stats.bulletin17c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class GridTest {
    private static final Moments CENTRE = new Moments(3, 0.5, -0.2);
    private static final double[][] COVARIANCE = {{0.04, 0.01, -0.02}, {0.01, 0.3, 0.05}, {-0.02, 0.05, 0.25}};

    private final Grid grid = Grid.of(CENTRE, COVARIANCE).orElseThrow();

    @Test
    void hasTheMeanAndTheCovarianceThatItWasGiven() {
        double[][] figures = {grid.map(Moments::mean), grid.map(Moments::variance), grid.map(Moments::skew)};
        assertThat(Arrays.stream(figures).mapToDouble(grid::mean).toArray())
                .containsExactly(new double[] {3, 0.5, -0.2}, within(1e-14));
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                assertThat(grid.covariance(figures[i], figures[j])).isCloseTo(COVARIANCE[i][j], within(1e-14));
            }
        }
    }

    /** A gamma distribution's third central moment is 2σ⁴/μ. Here σ is above μ, so μ − σ would be negative. */
    @Test
    void theVarianceIsSpreadAsAGammaDistributionIs() {
        assertThat(grid.mean(grid.map(point -> Math.pow(point.variance() - 0.5, 3))))
                .isCloseTo(2 * 0.3 * 0.3 / 0.5, within(1e-14));
        assertThat(grid.points()).allMatch(point -> point.variance() > 0);
    }

    @Test
    void needsAPositiveDefiniteCovariance() {
        assertThat(Grid.of(CENTRE, new double[][] {{1, 2, 0}, {2, 1, 0}, {0, 0, 1}}))
                .isEmpty();
        assertThat(Grid.of(CENTRE, new double[][] {{1, 0, 1}, {0, 1, 0}, {1, 0, 1}}))
                .isEmpty();
    }
}

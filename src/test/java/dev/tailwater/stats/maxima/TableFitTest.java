package dev.tailwater.stats.maxima;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.stats.distribution.Gev;
import dev.tailwater.support.Synthetic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableFitTest {
    private static final double[] PERIODS = {2, 5, 10, 25, 50, 100};

    private static double[] describe(TableFit fit) {
        Gev gev = fit.distribution();
        return new double[] {gev.location(), gev.scale(), gev.shape(), fit.loss()};
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.4, 0, 0.15, 0.7})
    void theTableOfAGevGivesItBack(double shape) {
        double[] levels =
                Synthetic.map(PERIODS, period -> 30 + 5 * Synthetic.gevQuantile(shape, Math.exp(-1 / period)));
        for (double held : new double[] {NaN, shape}) {
            assertThat(describe(TableFit.of(PERIODS, levels, held).orElseThrow()))
                    .containsExactly(new double[] {30, 5, shape, 0}, within(1e-7));
        }
    }

    @Test
    void aRoughTableHasSciPysLeastSquares() {
        assertThat(describe(TableFit.of(PERIODS, new double[] {31, 38, 42, 50, 54, 62}, NaN)
                        .orElseThrow()))
                .containsExactly(Drifting.expected("table"), within(1e-5));
    }
}

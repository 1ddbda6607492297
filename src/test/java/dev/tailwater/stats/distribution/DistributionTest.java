package dev.tailwater.stats.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.support.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DistributionTest {
    private static double[] describe(Distribution distribution) {
        double[] at = {2.5, 4, 7};
        return Stream.of(
                        Arrays.stream(at).map(distribution::cumulativeProbability),
                        Arrays.stream(at).map(distribution::logDensity),
                        DoubleStream.of(distribution.inverseSurvivalProbability(0.01)))
                .flatMapToDouble(part -> part)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-0.3", "0", "0.4"})
    void agreesWithEvd(String shape) {
        assertThat(describe(new Gev(2, 1.7, Double.parseDouble(shape))))
                .containsExactly(Samples.evd("gev." + shape), within(1e-9));
        assertThat(describe(new Gpd(2, 1.7, Double.parseDouble(shape))))
                .containsExactly(Samples.evd("gpd." + shape), within(1e-9));
    }

    @Test
    void weibullAgreesWithR() {
        assertThat(describe(new Weibull(1.7, 0.8))).containsExactly(Samples.evd("weibull"), within(1e-9));
    }

    @Test
    void theQuantileInvertsTheDistributionFunction() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 5000; i++) {
            double shape = Math.pow(random.nextDouble(-0.9, 1), 5);
            double scale = Math.exp(random.nextDouble(-3, 3));
            double probability = Math.exp(-random.nextDouble(0.01, 16));
            for (Distribution each :
                    List.of(new Gev(3, scale, shape), new Gpd(3, scale, shape), new Weibull(scale, 1.2 + shape))) {
                double level = each.inverseSurvivalProbability(probability);
                assertThat(each.survivalProbability(level) / probability)
                        .as("%s", each)
                        .isCloseTo(1, within(1e-8));
                assertThat(each.cumulativeProbability(level)).isCloseTo(1 - probability, within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, -1e-15, 1e-12, -1e-11})
    void isContinuousThroughShapeZero(double shape) {
        assertThat(describe(new Gev(2, 1.7, shape))).containsExactly(Samples.evd("gev.0"), within(1e-9));
        assertThat(describe(new Gpd(2, 1.7, shape))).containsExactly(Samples.evd("gpd.0"), within(1e-9));
    }

    @Test
    void hasNoMassOutsideItsRange() {
        assertThat(new Gev(0, 1, -0.5).survivalProbability(2.1)).isZero();
        assertThat(new Gev(0, 1, 0.5).cumulativeProbability(-2.1)).isZero();
        assertThat(new Gpd(0, 1, -0.5).logDensity(2.1)).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @Test
    void refusesParametersThatAreNoNumbers() {
        assertThatThrownBy(() -> new Gev(0, Double.NaN, 0)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> new Gpd(0, 0, 0)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> new Weibull(1, -1)).isInstanceOf(IllegalArgumentException.class);
    }
}

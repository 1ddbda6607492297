package dev.tailwater.stats.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.stats.distribution.Gev;
import dev.tailwater.stats.fit.Likelihood;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.support.Synthetic;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DerivativesTest {
    private static final double STEP = 1e-6;

    /** Compares gradient and Hessian with central differences, in every slot but the one that follows from the rest. */
    private static void check(Objective objective, double[] point, int dependent) {
        double[] gradient = new double[4];
        double[] hessian = new double[16];
        assertThat(objective.evaluate(point.clone(), gradient, hessian)).isFinite();
        int[] slots = IntStream.range(0, 4).filter(slot -> slot != dependent).toArray();
        for (int i : slots) {
            double[][] gradients = new double[2][4];
            double[] values = new double[2];
            for (int side = 0; side < 2; side++) {
                double[] moved = point.clone();
                moved[i] += (2 * side - 1) * STEP;
                values[side] = objective.evaluate(moved, gradients[side], new double[16]);
            }
            assertThat(gradient[i])
                    .isCloseTo((values[1] - values[0]) / (2 * STEP), within(1e-5 * (10 + Math.abs(gradient[i]))));
            for (int j : slots) {
                assertThat(hessian[4 * i + j])
                        .as("%d, %d at %s", i, j, Arrays.toString(point))
                        .isCloseTo(
                                (gradients[1][j] - gradients[0][j]) / (2 * STEP),
                                within(1e-5 * (100 + Math.abs(hessian[4 * i + j]))));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.4, -0.1, -0.0031, -0.002, -1e-7, 0, 1e-9, 0.0029, 0.01, 0.3})
    void matchFiniteDifferences(double shape) {
        for (long seed = 0; seed < 10; seed++) {
            double[] maxima = Synthetic.gev(150, shape, seed);
            double[] covariate = new SplittableRandom(~seed).doubles(150, -1, 1).toArray();
            double[] point = {0.05, 0.2, shape, 0.02};
            check(Likelihood.ofMaxima(maxima, null, false), point, -1);
            check(Likelihood.ofMaxima(maxima, covariate, true), point, -1);
            check(Likelihood.ofExcesses(Synthetic.gpd(150, shape, seed), 140), point, -1);
            for (double variate : new double[] {0.4, 4.6}) {
                HeldLevel held = new HeldLevel(Likelihood.ofMaxima(maxima, covariate, false));
                check(held, point, held.hold(variate, new Quantity.Level(variate).at(point), point));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.3, 0, 0.001, 0.4})
    void theLikelihoodIsTheSumOfTheLogDensities(double shape) {
        double[] maxima = Synthetic.gev(300, shape, 1);
        double value = Likelihood.ofMaxima(maxima, null, false)
                .evaluate(new double[] {0.05, 0.2, shape, 0}, new double[4], new double[16]);
        assertThat(value).isCloseTo(new Gev(0.05, Math.exp(0.2), shape).logLikelihood(maxima), within(1e-9));
    }
}

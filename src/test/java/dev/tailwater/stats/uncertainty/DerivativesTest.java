package dev.tailwater.stats.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.stats.Order;
import dev.tailwater.stats.distribution.Gev;
import dev.tailwater.stats.fit.Likelihood;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.stats.fit.Parameter;
import dev.tailwater.stats.fit.Predictor;
import dev.tailwater.support.Synthetic;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DerivativesTest {
    private static final double STEP = 1e-6;

    /** Compares gradient and Hessian with central differences, in every slot but the one that follows from the rest. */
    private static void check(Objective objective, double[] point, int dependent) {
        double[] gradient = new double[point.length];
        double[] hessian = new double[point.length * point.length];
        assertThat(objective.evaluate(point.clone(), gradient, hessian)).isFinite();
        int[] slots = IntStream.range(0, point.length)
                .filter(slot -> slot != dependent)
                .toArray();
        for (int i : slots) {
            double[][] gradients = new double[2][point.length];
            double[] values = new double[2];
            for (int side = 0; side < 2; side++) {
                double[] moved = point.clone();
                moved[i] += (2 * side - 1) * STEP;
                values[side] = objective.evaluate(moved, gradients[side], new double[point.length * point.length]);
            }
            assertThat(gradient[i])
                    .isCloseTo((values[1] - values[0]) / (2 * STEP), within(1e-5 * (10 + Math.abs(gradient[i]))));
            for (int j : slots) {
                assertThat(hessian[point.length * i + j])
                        .as("%d, %d at %s", i, j, Arrays.toString(point))
                        .isCloseTo(
                                (gradients[1][j] - gradients[0][j]) / (2 * STEP),
                                within(1e-5 * (100 + Math.abs(hessian[point.length * i + j]))));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.4, -0.1, -0.0031, -0.002, -1e-7, 0, 1e-9, 0.0029, 0.01, 0.3})
    void matchFiniteDifferences(double shape) {
        for (long seed = 0; seed < 10; seed++) {
            double[] maxima = Synthetic.gev(150, shape, seed);
            Predictor drift = predictor(Parameter.LOCATION, ~seed);
            List<Predictor> several =
                    List.of(drift, predictor(Parameter.SCALE, seed + 100), predictor(Parameter.LOCATION, seed + 200));
            check(
                    Likelihood.ofExcesses(Order.sorted(Synthetic.gpd(150, shape, seed)), 140),
                    new double[] {0.05, 0.2, shape},
                    -1);
            List<Predictor> proportional = Stream.of(drift, several.get(1))
                    .map(each -> new Predictor(Parameter.PROPORTIONAL, each.values(), -0.7))
                    .toList();
            check(
                    Likelihood.ofExcesses(Order.sorted(Synthetic.gpd(150, shape, seed)), 140)
                            .predictedBy(proportional),
                    new double[] {0.05, 0.2, shape, 0.02, -0.03},
                    -1);
            for (List<Predictor> predictors : List.of(List.<Predictor>of(), List.of(drift), several, proportional)) {
                double[] point =
                        Arrays.copyOf(new double[] {0.05, 0.2, shape, 0.02, -0.03, 0.01}, 3 + predictors.size());
                check(Likelihood.ofMaxima(maxima, predictors, true), point, -1);
                for (double variate : new double[] {0.4, 4.6}) {
                    HeldLevel held = new HeldLevel(Likelihood.ofMaxima(maxima, predictors, false));
                    check(held, point, held.hold(variate, new Estimand.Level(variate).at(point), point));
                }
            }
        }
    }

    private static Predictor predictor(Parameter of, long seed) {
        return new Predictor(of, new SplittableRandom(seed).doubles(150, -1, 1).toArray());
    }

    /** A second predictor without a slope sends the same model down the general path. */
    @ParameterizedTest
    @ValueSource(doubles = {-0.3, 0, 0.001, 0.4})
    void theGeneralLikelihoodAgreesWithTheFastOne(double shape) {
        double[] maxima = Synthetic.gev(150, shape, 1);
        Predictor drift = predictor(Parameter.LOCATION, 2);
        double[][] gradients = {new double[4], new double[5]};
        double[][] hessians = {new double[16], new double[25]};
        double fast = Likelihood.ofMaxima(maxima, List.of(drift), false)
                .evaluate(new double[] {0.05, 0.2, shape, 0.02}, gradients[0], hessians[0]);
        double general = Likelihood.ofMaxima(maxima, List.of(drift, predictor(Parameter.SCALE, 3)), false)
                .evaluate(new double[] {0.05, 0.2, shape, 0.02, 0}, gradients[1], hessians[1]);
        assertThat(general).isCloseTo(fast, within(1e-9));
        assertThat(Arrays.copyOf(gradients[1], 4)).containsExactly(gradients[0], within(1e-8));
        assertThat(IntStream.range(0, 16)
                        .mapToDouble(i -> hessians[1][i / 4 * 5 + i % 4])
                        .toArray())
                .containsExactly(hessians[0], within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.3, 0, 0.001, 0.4})
    void theLikelihoodIsTheSumOfTheLogDensities(double shape) {
        double[] maxima = Synthetic.gev(300, shape, 1);
        double value = Likelihood.ofMaxima(maxima, List.of(), false)
                .evaluate(new double[] {0.05, 0.2, shape}, new double[3], new double[9]);
        assertThat(value).isCloseTo(new Gev(0.05, Math.exp(0.2), shape).logLikelihood(maxima), within(1e-9));
    }
}

package dev.tailwater.stats.maxima;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.fit.Estimator;
import dev.tailwater.stats.fit.Parameter;
import dev.tailwater.stats.fit.Predictor;
import dev.tailwater.stats.uncertainty.Intervals;
import dev.tailwater.stats.uncertainty.Limits;
import dev.tailwater.stats.uncertainty.Resampling;
import dev.tailwater.support.Samples;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PredictorsTest {
    private static final double[] DRIFT =
            IntStream.rangeClosed(1, 65).mapToDouble(i -> (i - 33) / 32.0).toArray();
    private static final double[] WAVE =
            IntStream.rangeClosed(1, 65).mapToDouble(Math::sin).toArray();

    private static GevFit fit(Predictor... predictors) {
        return GevFit.of(
                        Samples.portPirieLevels(),
                        List.of(predictors),
                        new Estimator(Estimator.Method.MLE, Double.NaN),
                        Budget.unlimited())
                .orElseThrow();
    }

    private static double[] describe(GevFit fit) {
        return DoubleStream.concat(
                        IntStream.range(0, 5).mapToDouble(fit::parameter), DoubleStream.of(fit.logLikelihood()))
                .toArray();
    }

    @Test
    void twoPredictorsOfTheLocationAgreeWithEvd() {
        assertThat(describe(fit(new Predictor(Parameter.LOCATION, DRIFT), new Predictor(Parameter.LOCATION, WAVE))))
                .containsExactly(Samples.evd("predictors.location"), within(1e-5));
    }

    @Test
    void aPredictorOfTheScaleAgreesWithR() {
        assertThat(describe(fit(new Predictor(Parameter.LOCATION, WAVE), new Predictor(Parameter.SCALE, DRIFT))))
                .containsExactly(Samples.evd("predictors.both"), within(1e-5));
    }

    @ParameterizedTest
    @EnumSource(Resampling.Scheme.class)
    void everySchemeLimitsEverySlope(Resampling.Scheme scheme) {
        GevFit fit = fit(new Predictor(Parameter.LOCATION, WAVE), new Predictor(Parameter.SCALE, DRIFT));
        Intervals intervals = new GevBootstrap(fit, 1, IntStream.range(0, 65).toArray())
                .bootstrap(new double[] {100}, new Resampling(scheme, 300, 1, 0.95, true), Budget.unlimited())
                .get(0);
        for (int k = 0; k < 2; k++) {
            Limits limits = intervals.parameters().get(Parameter.slope(k));
            assertThat(fit.parameter(3 + k)).isStrictlyBetween(limits.lower(), limits.upper());
            assertThat(limits.upper() - limits.lower())
                    .isCloseTo(2 * 1.96 * fit.optimum().standardError(3 + k), withinPercentage(35));
        }
    }
}

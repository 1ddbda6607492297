package dev.tailwater.stats.maxima;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.stats.fit.Likelihood;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.stats.fit.Parameter;
import dev.tailwater.stats.fit.Predictor;
import java.util.List;
import org.junit.jupiter.api.Test;

class LeastSquaresStartTest {
    private static final double[] TIMES = {-3, -1, 1, 3};

    /** For 10 + 2t, with residuals of 1, −1, −1 and 1. */
    private static double[] start(Predictor... predictors) {
        return LeastSquaresStart.of(Likelihood.ofMaxima(new double[] {5, 7, 11, 17}, List.of(predictors), false));
    }

    /** A Gumbel's standard deviation is π/√6 scales, and its mean lies Euler's constant of them above its location. */
    @Test
    void isTheGumbelWithTheResidualsMeanAndVariance() {
        double scale = Math.sqrt(6) / Math.PI;
        assertThat(start(new Predictor(Parameter.SCALE, TIMES), new Predictor(Parameter.LOCATION, TIMES)))
                .containsExactly(new double[] {10 - 0.5772156649 * scale, Math.log(scale), 0, 0, 2}, within(1e-9));
    }

    @Test
    void aProportionalSlopeIsAShareOfTheHeightAboveTheOrigin() {
        assertThat(start(new Predictor(Parameter.PROPORTIONAL, TIMES, 2))[Objective.SLOPES])
                .isCloseTo(0.25, within(1e-12));
    }

    @Test
    void collinearPredictorsLeaveTheStandardGumbel() {
        assertThat(start(new Predictor(Parameter.LOCATION, TIMES), new Predictor(Parameter.LOCATION, TIMES)))
                .containsOnly(0);
    }
}

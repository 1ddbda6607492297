package dev.tailwater.stats.maxima;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.fit.Estimator;
import dev.tailwater.stats.fit.Parameter;
import dev.tailwater.stats.fit.Predictor;
import dev.tailwater.support.Samples;
import java.util.List;
import java.util.stream.IntStream;

/** The sample of reference/maxima.py, whose location rises through it. */
final class Drifting {
    private Drifting() {}

    static double[] expected(String name) {
        return Samples.reference("maxima", name);
    }

    static GevFit fit(Estimator estimator, Predictor... predictors) {
        return GevFit.of(expected("sample"), List.of(predictors), estimator, Budget.unlimited())
                .orElseThrow();
    }

    static GevFit flat() {
        return fit(new Estimator(Estimator.Method.MLE, Double.NaN));
    }

    /** With a predictor that runs from −1 to 0. */
    static GevFit sloped() {
        double[] drift = IntStream.range(0, 50).mapToDouble(i -> i / 49.0 - 1).toArray();
        return fit(new Estimator(Estimator.Method.MLE, Double.NaN), new Predictor(Parameter.LOCATION, drift));
    }
}

package dev.tailwater.stats.maxima;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.fit.Estimator;
import java.util.List;
import org.junit.jupiter.api.Test;

class GevFitTest {
    @Test
    void withoutItsPriorItIsTheFitByLikelihood() {
        GevFit plain = Drifting.fit(new Estimator(Estimator.Method.GMLE, NaN))
                .withoutPrior(Budget.unlimited())
                .orElseThrow();
        assertThat(new double[] {plain.parameter(0), plain.parameter(1), plain.parameter(2), plain.logLikelihood()})
                .containsExactly(Drifting.expected("flat"), within(1e-5));
    }

    /** Values that crowd at the top draw the shape to −1, where the likelihood has no peak. */
    @Test
    void whereTheLikelihoodHasNoPeakItIsTheFitByLMoments() {
        double[] sample = {1, 4, 6, 7.5, 8.5, 9.2, 9.6, 9.8, 9.9, 10};
        GevFit fit = GevFit.of(sample, List.of(), new Estimator(Estimator.Method.GMLE, NaN), Budget.unlimited())
                .orElseThrow();
        assertThat(fit.withoutPrior(Budget.unlimited())
                        .orElseThrow()
                        .estimator()
                        .method())
                .isEqualTo(Estimator.Method.LMOMENTS);
    }
}

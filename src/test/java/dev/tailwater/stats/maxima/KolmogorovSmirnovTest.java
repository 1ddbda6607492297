package dev.tailwater.stats.maxima;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.fit.Estimator;
import dev.tailwater.stats.uncertainty.Replicates;
import dev.tailwater.stats.uncertainty.Significance;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KolmogorovSmirnovTest {
    private static Significance test(GevFit fit, int resamples) {
        return KolmogorovSmirnov.of(fit, new Replicates(resamples, false, 1), Budget.unlimited());
    }

    @Test
    void theDistanceIsSciPysWithAndWithoutATrend() {
        assertThat(new double[] {
                    test(Drifting.flat(), 1).statistic(),
                    test(Drifting.sloped(), 1).statistic()
                })
                .containsExactly(Drifting.expected("distance"), within(1e-6));
    }

    /** The two simulations differ with a standard error of at most 0.007. */
    @Test
    void thePValueOfAFittedGumbelIsThatOfSciPysSimulation() {
        Significance found = test(Drifting.fit(new Estimator(Estimator.Method.MLE, 0)), 10_000);
        assertThat(found.statistic()).isCloseTo(Drifting.expected("distance.gumbel")[0], within(1e-6));
        assertThat(found.pValue()).isCloseTo(Drifting.expected("distance.gumbel")[1], within(0.021));
    }

    @Test
    void twoClustersAreFurtherFromAGumbelThanAnySimulatedSample() {
        double[] sample =
                IntStream.range(0, 60).mapToDouble(i -> i % 2 * 1000 + i).toArray();
        GevFit fit = GevFit.of(sample, List.of(), new Estimator(Estimator.Method.MLE, 0), Budget.unlimited())
                .orElseThrow();
        assertThat(test(fit, 99).pValue()).isEqualTo(0.01);
    }

    @Test
    void aValueBeyondTheFitsBoundLeavesNoTest() {
        double[] sample = {1, 2, 3, 4, 5, 6, 7, 8, 9, 100};
        GevFit fit = GevFit.of(sample, List.of(), new Estimator(Estimator.Method.LMOMENTS, -0.5), Budget.unlimited())
                .orElseThrow();
        assertThat(test(fit, 10)).isEqualTo(Significance.NONE);
    }
}

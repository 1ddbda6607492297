package dev.tailwater.stats.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.fit.Range;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The quick mesh, beside plain sums over three parameters by reference/design.py, and beside a mesh of 25 times as many nodes. */
class PosteriorTest {
    private static final double[] FLOODS = {
        21, 340, 87, 165, 8, 521, 133, 48, 205, 76, 154, 289, 19, 372, 126, 61, 918, 143, 38, 97
    };
    private static final TailPrior OF_FLOODS = new TailPrior(new ShapePrior(-0.09, 0.12), 0.5, null, true);
    private static final TailPrior OF_RAIN =
            new TailPrior(new ShapePrior(0.1, 0.08), 1, new SpreadPrior(0.28, 0.15, true), true);
    private static final double OPEN = Double.POSITIVE_INFINITY;

    private static double hazard(double period) {
        return -Math.log1p(-1 / period);
    }

    private static void assertAgrees(String reference, TailSample sample, TailPrior prior) {
        Posterior posterior = Posterior.of(sample, prior, Budget.unlimited());
        double[] expected = Samples.reference("design", reference);
        double[] periods = {2, 100, 1000};
        double[] ofTrueLevel = posterior.levels(hazard(100), 0.5, 0.025, 0.975);
        for (int k = 0; k < 3; k++) {
            assertThat(posterior.predictive(hazard(periods[k]))).isCloseTo(expected[k], withinPercentage(0.2));
            assertThat(ofTrueLevel[k]).isCloseTo(expected[3 + k], withinPercentage(0.5));
        }
    }

    @Test
    void ofSquareRoots() {
        assertAgrees("roots", new TailSample.OfBlocks(FLOODS), OF_FLOODS);
    }

    @Test
    void withYearsBelowAThresholdAndFloodsKnownOnlyAsRanges() {
        List<Range> ranges = List.of(new Range(-OPEN, 800, 97), new Range(900, 1400, 1), new Range(800, OPEN, 2));
        assertAgrees("history", new TailSample.OfBlocks(FLOODS, null, ranges), OF_FLOODS);
    }

    @Test
    void withPartsOfYears() {
        double[] shares = Synthetic.map(FLOODS, flood -> flood > 350 ? 0.4 : 1);
        assertAgrees("parts", new TailSample.OfBlocks(FLOODS, shares, List.of(new Range(-OPEN, 130, 2.5))), OF_FLOODS);
    }

    @Test
    void withAPriorThatRaisesASmallSpread() {
        double[] rain = {41, 47, 39, 52, 44, 58, 43, 49, 37, 46, 63, 42, 45, 51, 40};
        assertAgrees("rain", new TailSample.OfBlocks(rain), OF_RAIN);
    }

    @Test
    void theQuickMeshIsNearAVeryFineOneOnAnyRecord() {
        SplittableRandom random = new SplittableRandom(23);
        Quadrature.Mesh veryFine = new Quadrature.Mesh(120, 16, 0.12, 18, 1e-9, false);
        for (int trial = 0; trial < 45; trial++) {
            double[] standard =
                    Synthetic.gev(8 + random.nextInt(trial % 5 == 0 ? 400 : 50), random.nextDouble(-0.4, 0.7), trial);
            double least = Arrays.stream(standard).min().orElseThrow();
            double lift = random.nextDouble(0.05, 4);
            TailSample sample = new TailSample.OfBlocks(Synthetic.map(standard, value -> value - least + lift));
            TailPrior prior = List.of(OF_FLOODS, OF_RAIN, new TailPrior(new ShapePrior(0, 0.2), 1, null, true))
                    .get(trial % 3);
            Posterior quick = Posterior.of(sample, prior, Budget.unlimited());
            Posterior fine = new Posterior(sample, prior, veryFine, Budget.unlimited());
            for (double period : new double[] {2, 10, 100, 1000}) {
                assertThat(quick.predictive(hazard(period)))
                        .as("trial %d", trial)
                        .isCloseTo(fine.predictive(hazard(period)), withinPercentage(0.2));
                for (double probability : new double[] {0.025, 0.5, 0.975}) {
                    assertThat(quick.level(hazard(period), probability))
                            .as("trial %d", trial)
                            .isCloseTo(fine.level(hazard(period), probability), withinPercentage(1));
                }
            }
        }
    }
}

package dev.tailwater.stats.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Draws;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.distribution.Gev;
import dev.tailwater.stats.distribution.Gpd;
import dev.tailwater.stats.maxima.GevFit;
import dev.tailwater.stats.maxima.GevFitter;
import dev.tailwater.stats.peaks.GpdFit;
import dev.tailwater.stats.peaks.GpdFitter;
import dev.tailwater.support.Synthetic;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** The fits are compared with a search that knows nothing but the density. */
class OptimumTest {
    private static final Estimator MLE = new Estimator(Estimator.Method.MLE, Double.NaN);

    /** The best that random steps of shrinking size reach from the true parameters. */
    private static double[] climb(double[] start, ToDoubleFunction<double[]> height, SplittableRandom random) {
        double[] best = start;
        double highest = height.applyAsDouble(best);
        for (double size = 0.1; size > 1e-5; size *= 0.99) {
            double[] trial = best.clone();
            for (int i = 0; i < trial.length; i++) {
                trial[i] += size * random.nextGaussian();
            }
            double value = height.applyAsDouble(trial);
            best = value > highest ? trial : best;
            highest = Math.max(highest, value);
        }
        return best;
    }

    @Test
    void noGevIsLikelierThanTheFit() {
        for (long seed = 0; seed < 100; seed++) {
            SplittableRandom random = new SplittableRandom(~seed);
            double shape = random.nextDouble(-0.35, 0.8);
            double[] sample = Synthetic.gev(40 + random.nextInt(60), shape, seed);
            ToDoubleFunction<double[]> height = p -> new Gev(p[0], Math.exp(p[1]), p[2]).logLikelihood(sample);
            GevFit fit = GevFit.of(sample, List.of(), MLE, Budget.unlimited()).orElseThrow();
            assertThat(fit.distribution().logLikelihood(sample))
                    .as("seed %d", seed)
                    .isGreaterThan(height.applyAsDouble(climb(new double[] {0, 0, shape}, height, random)) - 1e-9);
        }
    }

    @Test
    void noGpdIsLikelierThanTheFit() {
        for (long seed = 0; seed < 100; seed++) {
            SplittableRandom random = new SplittableRandom(~seed);
            double shape = random.nextDouble(-0.3, 1.5);
            double[] sample = Order.sorted(Synthetic.gpd(60 + random.nextInt(100), shape, seed));
            ToDoubleFunction<double[]> height = p -> new Gpd(0, Math.exp(p[0]), p[1]).logLikelihood(sample);
            assertThat(GpdFit.of(0, sample, MLE).orElseThrow().logLikelihood())
                    .as("seed %d", seed)
                    .isGreaterThan(height.applyAsDouble(climb(new double[] {0, shape}, height, random)) - 1e-9);
        }
    }

    @Test
    void theQuickRefitsOfResamplesReachTheFullFits() {
        GevFitter gev = new GevFitter(MLE, 65, List.of());
        GpdFitter gpd = new GpdFitter(MLE);
        double[] truth = {0, 0, 0.1, 0};
        for (int i = 0; i < 300; i++) {
            gev.simulate(truth, new Draws(1, Draws.Purpose.TEST, i));
            assertThat(gev.refit(truth)).isTrue();
            assertThat(gev.point()[Objective.SHAPE])
                    .isCloseTo(
                            GevFit.of(gev.likelihood().values(), List.of(), MLE, Budget.unlimited())
                                    .orElseThrow()
                                    .distribution()
                                    .shape(),
                            within(1e-3));
            double[] excesses = Order.sorted(Synthetic.gpd(100, 0.1, i));
            assertThat(gpd.refit(excesses, 100)).isTrue();
            assertThat(gpd.shape())
                    .isCloseTo(
                            GpdFit.of(0, excesses, MLE)
                                    .orElseThrow()
                                    .distribution()
                                    .shape(),
                            within(1e-3));
        }
    }
}

package dev.tailwater.stats.regional;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Draws;
import dev.tailwater.stats.distribution.Family;
import dev.tailwater.stats.distribution.Glo;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A region beside simulated ones that are homogeneous and have its L-moments (Hosking and Wallis 1997).
 *
 * @param dispersions V1, V2 and V3: the scatter of the sites' t; of t and t3; and of t3 and t4
 * @param heterogeneity H1, H2 and H3: by how many standard deviations each is above the simulated regions'
 * @param kurtosisBias the simulated regions' mean t4, less the region's
 * @param kurtosisError their t4's standard deviation
 */
public record Homogeneity(
        Ratios region, double[] dispersions, double[] heterogeneity, double kurtosisBias, double kurtosisError) {
    /** For sites whose pooled t3 lies between −1 and 1. */
    public static Homogeneity of(List<Ratios> sites, int regions, long seed, Budget budget) {
        Ratios region = Ratios.pooled(sites);
        DoubleUnaryOperator levels = Kappa.matching(region.t3(), region.t4())
                .map(kappa -> kappa.levels(region.t()))
                .orElseGet(() -> Glo.FAMILY.of(region.fit(Glo.FAMILY).orElseThrow())::inverseSurvivalProbability);
        RegionSimulator simulator = new RegionSimulator(sites, levels, 0);
        budget.reserve(32L * regions);
        double[][] simulated = new double[4][regions];
        budget.forEach(regions, () -> {
            Function<Draws, List<Ratios>> next = simulator.regions(budget);
            return i -> {
                double[] figures = figures(next.apply(new Draws(seed, Draws.Purpose.HETEROGENEITY, i)));
                for (int k = 0; k < figures.length; k++) {
                    simulated[k][i] = figures[k];
                }
            };
        });
        budget.reserve(-32L * regions);
        double[] dispersions = Arrays.copyOf(figures(sites), 3);
        return new Homogeneity(
                region,
                dispersions,
                IntStream.range(0, 3)
                        .mapToDouble(k -> (dispersions[k] - StatUtils.mean(simulated[k]))
                                / Math.sqrt(StatUtils.variance(simulated[k])))
                        .toArray(),
                StatUtils.mean(simulated[3]) - region.t4(),
                Math.sqrt(StatUtils.variance(simulated[3])));
    }

    /** V1, V2, V3 and the pooled t4. */
    private static double[] figures(List<Ratios> sites) {
        Ratios region = Ratios.pooled(sites);
        double[] figures = {0, 0, 0, region.t4()};
        for (Ratios site : sites) {
            double weight = (double) site.size() / region.size();
            double t = site.t() - region.t();
            double t3 = site.t3() - region.t3();
            double t4 = site.t4() - region.t4();
            figures[0] += weight * t * t;
            figures[1] += weight * Math.sqrt(t * t + t3 * t3);
            figures[2] += weight * Math.sqrt(t3 * t3 + t4 * t4);
        }
        figures[0] = Math.sqrt(figures[0]);
        return figures;
    }

    /** Z: by how many standard errors a family's L-kurtosis, at the region's L-skewness, is above the region's. */
    public double misfit(Family family) {
        return (family.lKurtosis(region.t3()) - region.t4() + kurtosisBias) / kurtosisError;
    }
}

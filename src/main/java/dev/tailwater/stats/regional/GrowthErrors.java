package dev.tailwater.stats.regional;

import static java.util.Objects.requireNonNull;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Draws;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.distribution.Family;
import dev.tailwater.stats.distribution.Parameters;
import dev.tailwater.stats.uncertainty.Limits;
import dev.tailwater.stats.uncertainty.Resampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The errors of a growth curve and of its sites' means, as they come out in regions that are simulated from it and fitted again. A limit is the level over a percentile of the ratio of such an estimate to the truth.
 *
 * @param refits the curve of each simulated region, or null where it has none
 * @param means for each site, its mean in each region. The true mean is 1
 */
public record GrowthErrors(Family family, Parameters curve, List<@Nullable Parameters> refits, double[][] means) {
    private static final int FEWEST_REFITS = 10;

    public static GrowthErrors of(
            List<Ratios> sites,
            Family family,
            Parameters curve,
            double correlation,
            Resampling resampling,
            Budget budget) {
        RegionSimulator simulator =
                new RegionSimulator(sites, family.of(curve)::inverseSurvivalProbability, correlation);
        budget.reserve((48 + 8L * sites.size()) * resampling.resamples());
        @Nullable Parameters[] refits = new Parameters[resampling.resamples()];
        double[][] means = new double[sites.size()][refits.length];
        budget.forEach(refits.length, () -> {
            Function<Draws, List<Ratios>> next = simulator.regions();
            return i -> {
                List<Ratios> region = next.apply(new Draws(resampling.seed(), Draws.Purpose.RESAMPLE, i));
                refits[i] = Ratios.pooled(region).fit(family).orElse(null);
                for (int site = 0; site < means.length; site++) {
                    means[site][i] = region.get(site).mean();
                }
            };
        });
        return new GrowthErrors(family, curve, Arrays.asList(refits), means);
    }

    /** How many simulated regions had no curve. */
    public int failed() {
        return Collections.frequency(refits, null);
    }

    /**
     * The limits at a period: first the growth curve's, and then those of so many sites, as multiples of their means.
     */
    public List<Limits> at(double period, double confidence, int sites) {
        double variate = family.variate().exceeded(1 / period);
        double truth = family.of(curve).inverseSurvivalProbability(1 / period);
        int[] fitted = IntStream.range(0, refits.size())
                .filter(i -> refits.get(i) != null)
                .toArray();
        double[] ratios = Arrays.stream(fitted)
                .mapToObj(i -> requireNonNull(refits.get(i)))
                .mapToDouble(
                        refit -> (refit.location() + refit.scale() * family.simulated(refit.shape(), variate)) / truth)
                .toArray();
        List<Limits> limits = new ArrayList<>(List.of(limits(truth, ratios.clone(), confidence)));
        double[] own = new double[ratios.length];
        for (int site = 0; site < sites; site++) {
            for (int i = 0; i < own.length; i++) {
                own[i] = ratios[i] * means[site][fitted[i]];
            }
            limits.add(limits(truth, own, confidence));
        }
        return limits;
    }

    /** A ratio says nothing where the level, or the percentile itself, is not above 0. */
    private static Limits limits(double level, double[] ratios, double confidence) {
        if (!(level > 0) || ratios.length < FEWEST_REFITS) {
            return Limits.NONE;
        }
        return new Limits(
                        Order.selectQuantile(ratios, (1 + confidence) / 2),
                        Order.selectQuantile(ratios, (1 - confidence) / 2))
                .map(ratio -> ratio > 0 ? level / ratio : Double.NaN);
    }
}

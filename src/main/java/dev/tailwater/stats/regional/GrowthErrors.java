package dev.tailwater.stats.regional;

import static java.util.Objects.requireNonNull;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Draws;
import dev.tailwater.stats.Loan;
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
import java.util.stream.DoubleStream;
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

    /** The period from which limits are followed outward. */
    private static final double MIDDLE = 2;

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
            Function<Draws, List<Ratios>> next = simulator.regions(budget);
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

    /** The same errors, with one site alone. */
    public GrowthErrors ofSite(int site) {
        return new GrowthErrors(family, curve, refits, new double[][] {means[site]});
    }

    /** How many simulated regions had no curve. */
    public int failed() {
        return Collections.frequency(refits, null);
    }

    /**
     * The limits at some periods: first the growth curve's, and then those of so many sites, as multiples of their means.
     * Going outward from 2 years, one that would turn back is held, since the true level cannot.
     */
    public List<List<Limits>> limits(double[] periods, double confidence, int sites, Budget budget) {
        double[] ladder = ladder(periods);
        try (Loan loan = new Loan(budget)) {
            loan.budget().reserve(40L * ladder.length * sites);
            List<List<Limits>> rungs = new ArrayList<>(Collections.nCopies(ladder.length, List.of()));
            budget.forEach(ladder.length, () -> k -> rungs.set(k, at(ladder[k], confidence, sites, budget)));
            return IntStream.rangeClosed(0, sites)
                    .mapToObj(site -> held(
                            rungs.stream().map(rung -> rung.get(site)).toList(), Arrays.binarySearch(ladder, MIDDLE)))
                    .map(own -> Arrays.stream(periods)
                            .mapToObj(period -> own.get(Arrays.binarySearch(ladder, period)))
                            .toList())
                    .toList();
        }
    }

    /** The periods in order, among rungs that find where a limit turns whichever periods are asked for. */
    private static double[] ladder(double[] periods) {
        double longest = Arrays.stream(periods).max().orElse(MIDDLE);
        DoubleStream rungs = DoubleStream.iterate(MIDDLE, rung -> rung == MIDDLE || rung < longest, rung -> 2 * rung);
        return DoubleStream.concat(rungs, Arrays.stream(periods))
                .distinct()
                .sorted()
                .toArray();
    }

    private static List<Limits> held(List<Limits> found, int middle) {
        List<Limits> held = new ArrayList<>(found);
        for (int side : new int[] {-1, 1}) {
            for (int k = middle + side; k >= 0 && k < held.size(); k += side) {
                held.set(k, held.get(k).heldAt(held.get(k - side), side));
            }
        }
        return held;
    }

    private List<Limits> at(double period, double confidence, int sites, Budget budget) {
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
            budget.checkTime();
            for (int i = 0; i < own.length; i++) {
                own[i] = ratios[i] * means[site][fitted[i]];
            }
            limits.add(limits(truth, own, confidence));
        }
        return limits;
    }

    /**
     * A ratio says nothing where the level, or the percentile itself, is not above 0. Where the bias would carry a limit past
     * the level, as with a very heavy tail, that limit allows for the ratios' scatter about their median alone.
     */
    private static Limits limits(double level, double[] ratios, double confidence) {
        if (!(level > 0) || ratios.length < FEWEST_REFITS) {
            return Limits.NONE;
        }
        double high = Order.selectQuantile(ratios, (1 + confidence) / 2);
        double low = Order.selectQuantile(ratios, (1 - confidence) / 2);
        double median = high > 1 && low < 1 ? 1 : Order.selectQuantile(ratios, 0.5);
        return new Limits(high > 1 || high <= 0 ? high : high / median, low < 1 ? low : low / median)
                .map(ratio -> ratio > 0 ? level / ratio : Double.NaN);
    }
}

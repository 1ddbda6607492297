package dev.tailwater.stats.uncertainty;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Elementary;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What some sites say of their region, as a prior for any one of them.
 *
 * <p>The region's mean shape has the general prior, and the sites' shapes scatter about that mean. The logarithms of their spreads scatter about
 * a mean of their own, by as much as they show. Each site's prior is the normal distribution that the other sites leave it.
 *
 * @param scatter the standard deviation of the shapes within a region
 * @param ofShapes for each mean shape, the sum of the sites' log-likelihoods
 * @param ofSpreads the same for each scatter and mean of the spreads; empty if they are not pooled
 */
public record RegionalPrior(ShapePrior general, double scatter, int sites, double[] ofShapes, double[] ofSpreads) {
    /** Neighbours share their storms, so each counts for this much of an independent record. */
    private static final double SHARED_STORMS = 0.5;

    /** The chance that a site is unlike its region, as a faulty record is. No one site can then move the others far. */
    private static final double STRAY = 0.02;

    private static final int MEAN_SHAPES = 81;
    private static final int MEAN_SPREADS = 300;
    private static final double[] SCATTERS = {0.05, 0.1, 0.17, 0.27, 0.4, 0.6};

    /** Of one site. Its spread is pooled if the general prior has one. */
    public static RegionalPrior of(TailSample sample, TailPrior general, double scatter, Budget budget) {
        boolean withSpread = general.spread() != null;
        Posterior.Shapes shapes =
                Posterior.of(sample, general.wide().fine(), budget).shapes();
        double[] ofShapes = new double[MEAN_SHAPES];
        Arrays.setAll(ofShapes, k -> support(shapes, meanShape(general.shape(), k), scatter));
        double[] ofSpreads = new double[withSpread ? SCATTERS.length * MEAN_SPREADS : 0];
        if (withSpread) {
            Posterior.Moments own =
                    Posterior.of(sample, general.withSpread(null), budget).ofLogSpread();
            Arrays.setAll(ofSpreads, k -> support(own, meanSpread(k), SCATTERS[k / MEAN_SPREADS]));
        }
        return new RegionalPrior(general.shape(), scatter, 1, ofShapes, ofSpreads);
    }

    private static double meanShape(ShapePrior general, int index) {
        return general.mean() + general.deviation() * 4 * (2.0 * index / (MEAN_SHAPES - 1) - 1);
    }

    /** The logarithm of a spread from 0.007 to 2.7. */
    private static double meanSpread(int index) {
        return -5 + 0.02 * (index % MEAN_SPREADS);
    }

    private static double support(Posterior.Shapes underWide, double mean, double scatter) {
        double likelihood = 0;
        for (int cell = 0; cell < underWide.masses().length; cell++) {
            double shape = underWide.centres()[cell];
            double prior = (1 - STRAY) * density(shape - mean, scatter) + STRAY * density(shape - mean, 0.5);
            likelihood += underWide.masses()[cell] * prior / density(shape, ShapePrior.WIDE.deviation());
        }
        return Elementary.log(likelihood);
    }

    private static double support(Posterior.Moments own, double mean, double scatter) {
        double gap = own.mean() - mean;
        return Elementary.log(
                (1 - STRAY) * density(gap, Math.sqrt(own.variance() + scatter * scatter)) + STRAY * density(gap, 2));
    }

    /** The normal's, up to a constant. */
    private static double density(double gap, double deviation) {
        return Elementary.exp(-gap * gap / (2 * deviation * deviation)) / deviation;
    }

    public RegionalPrior and(RegionalPrior others) {
        return plus(1, others);
    }

    public RegionalPrior without(RegionalPrior site) {
        return plus(-1, site);
    }

    private RegionalPrior plus(int sign, RegionalPrior others) {
        double[] shapes = ofShapes.clone();
        double[] spreads = ofSpreads.clone();
        Arrays.setAll(shapes, k -> ofShapes[k] + sign * others.ofShapes[k]);
        Arrays.setAll(spreads, k -> ofSpreads[k] + sign * others.ofSpreads[k]);
        return new RegionalPrior(general, scatter, sites + sign * others.sites, shapes, spreads);
    }

    /** For a further site of the region. */
    public ShapePrior shape() {
        double[] logs = ofShapes.clone();
        Arrays.setAll(logs, k -> SHARED_STORMS * ofShapes[k] + general.logDensity(meanShape(general, k)));
        Posterior.Moments found = mixture(logs, k -> meanShape(general, k), k -> scatter);
        return new ShapePrior(found.mean(), Math.sqrt(found.variance()));
    }

    /** The same; null if the spreads are not pooled. */
    public @Nullable SpreadPrior spread() {
        if (ofSpreads.length == 0) {
            return null;
        }
        double[] logs = Arrays.stream(ofSpreads).map(log -> SHARED_STORMS * log).toArray();
        Posterior.Moments found = mixture(logs, RegionalPrior::meanSpread, k -> SCATTERS[k / MEAN_SPREADS]);
        return new SpreadPrior(Elementary.exp(found.mean()), Math.sqrt(found.variance()), false);
    }

    /** Of normal distributions with these log weights. */
    private static Posterior.Moments mixture(double[] logs, IntToDoubleFunction mean, IntToDoubleFunction deviation) {
        double top = Arrays.stream(logs).max().orElseThrow();
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (int k = 0; k < logs.length; k++) {
            double weight = Elementary.exp(logs[k] - top);
            double centre = mean.applyAsDouble(k);
            double width = deviation.applyAsDouble(k);
            total += weight;
            sum += weight * centre;
            squares += weight * (centre * centre + width * width);
        }
        return new Posterior.Moments(sum / total, squares / total - sum * sum / (total * total));
    }
}

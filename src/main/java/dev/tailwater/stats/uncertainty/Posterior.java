package dev.tailwater.stats.uncertainty;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Elementary;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.Roots;
import dev.tailwater.stats.distribution.Shape;
import dev.tailwater.stats.fit.Units;
import dev.tailwater.stats.uncertainty.TailLikelihood.Node;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The posterior of a GEV or of peaks over a threshold, by quadrature, so it has no random error. A level is named by its
 * hazard: −ln F in a block, or the count of peaks over it in a year. {@link TailLikelihood} has the parameters.
 */
public final class Posterior {
    /** A sum over one node in so many leads the search for a root. */
    private static final int ROUGH_STRIDE = 13;

    /** The logarithm of a hazard that is as good as infinite. */
    private static final double FAR = 600;

    private final TailLikelihood likelihood;
    private final Units units;
    private final int count;
    private final LogGamma logGamma;
    private final double[] shapes;
    private final double[] scales;
    private final double[] logRates;
    private final double[] weights;
    private final int likeliest;

    private Posterior(TailLikelihood likelihood, Units units, ShapePrior prior, Budget budget) {
        List<Node> nodes = new Quadrature(likelihood, prior, budget).nodes();
        double top = nodes.stream().mapToDouble(Node::logWeight).max().orElseThrow();
        double[] heights = nodes.stream()
                .mapToDouble(node -> Elementary.exp(node.logWeight() - top))
                .toArray();
        double total = Arrays.stream(heights).sum();
        this.likelihood = likelihood;
        this.units = units;
        this.count = likelihood.sorted().length;
        this.logGamma = LogGamma.of(count);
        this.shapes = new double[heights.length];
        this.scales = new double[heights.length];
        this.logRates = new double[heights.length];
        this.weights = new double[heights.length];
        int best = 0;
        for (int j = 0; j < heights.length; j++) {
            Node node = nodes.get(j);
            shapes[j] = node.shape();
            scales[j] = node.scale();
            logRates[j] = node.logRate();
            weights[j] = heights[j] / total;
            best = weights[j] > weights[best] ? j : best;
        }
        this.likeliest = best;
    }

    /** Of maxima with at least three distinct values. Location and log scale have flat priors. */
    public static Posterior ofMaxima(double[] sample, ShapePrior prior, Budget budget) {
        double[] sorted = Order.sorted(sample);
        Units units = Units.of(sorted);
        return new Posterior(new TailLikelihood(units.standardise(sorted), Double.NaN), units, prior, budget);
    }

    /** Of the excesses, in rising order, that came in so many years. Log scale and log rate have flat priors. */
    public static Posterior ofPeaks(
            double threshold, double[] excesses, double years, ShapePrior prior, Budget budget) {
        double spread = Order.quantile(excesses, 0.5);
        return new Posterior(
                new TailLikelihood(
                        Arrays.stream(excesses).map(excess -> excess / spread).toArray(), years),
                new Units(threshold, spread),
                prior,
                budget);
    }

    /** That of the same record under another prior. */
    public Posterior under(ShapePrior prior, Budget budget) {
        return new Posterior(likelihood, units, prior, budget);
    }

    /** The hazard whose median level this is. */
    public double medianHazard(double level) {
        double standardised = units.standardise(level);
        IntFunction<DoubleUnaryOperator> excess =
                stride -> logHazard -> logOdds(chanceBelow(logHazard, standardised, stride));
        double guess = Elementary.log(count)
                - logRates[likeliest]
                - Shape.reduce(shapes[likeliest], standardised / scales[likeliest]);
        double found = Roots.ofRising(
                excess.apply(1), excess.apply(ROUGH_STRIDE), Math.abs(guess) < FAR ? guess : 0, -FAR, FAR, 1e-10);
        return !Double.isNaN(found)
                ? Elementary.exp(found)
                : excess.apply(1).applyAsDouble(0) > 0 ? 0 : Double.POSITIVE_INFINITY;
    }

    /** The hazard whose predictive level this is. */
    public double predictiveHazard(double level) {
        return -Math.log1p(-predictiveRisk(level, 1));
    }

    /** The chance that any of so many blocks, or years of peaks, exceeds a level. They all share the same unknown parameters. */
    public double predictiveRisk(double level, double draws) {
        double standardised = units.standardise(level);
        double logDraws = Elementary.log(draws);
        double exceeded = 0;
        for (int j = 0; j < weights.length; j++) {
            exceeded -= weights[j] * Shape.expand(1, logSpared(j, standardised, logDraws));
        }
        return Math.min(1, exceeded);
    }

    /** The level that the true one of this hazard lies below with a probability. */
    public double level(double hazard, double probability) {
        double logHazard = Elementary.log(hazard);
        return solve(
                logHazard, stride -> level -> logOdds(chanceBelow(logHazard, level, stride)) - logOdds(probability));
    }

    /** That the true level of a hazard lies below a standardised one, as a sum over every so many nodes. */
    private double chanceBelow(double logHazard, double level, int stride) {
        double below = 0;
        double total = 0;
        for (int j = 0; j < weights.length; j += stride) {
            below += weights[j]
                    * logGamma.cumulativeProbability(
                            logHazard + logRates[j] + Shape.reduce(shapes[j], level / scales[j]));
            total += weights[j];
        }
        return below / total;
    }

    /** The logarithm of a node's chance that a standardised level is not exceeded: the mean of exp(−λu) over λ is (1 + u / rate)^−n. */
    private double logSpared(int node, double level, double logDraws) {
        return -count
                * Shape.reduce(
                        1,
                        Elementary.exp(-Shape.reduce(shapes[node], level / scales[node]) - logRates[node] + logDraws));
    }

    /** Nearly straight in the level, so that a root takes few steps. */
    private static double logOdds(double probability) {
        return Elementary.log(Math.max(1e-300, probability) / Math.max(1e-17, 1 - probability));
    }

    /** The level whose chance of being exceeded, averaged over the posterior, is that of this hazard. */
    public double predictive(double hazard) {
        double chance = -Shape.expand(1, -hazard);
        return solve(Elementary.log(hazard), stride -> level -> {
            double exceeded = 0;
            double spared = 0;
            double total = 0;
            for (int j = 0; j < weights.length; j += stride) {
                double log = logSpared(j, level, 0);
                exceeded -= hazard < 1 ? weights[j] * Shape.expand(1, log) : 0;
                spared += hazard < 1 ? 0 : weights[j] * Elementary.exp(log);
                total += weights[j];
            }
            return hazard < 1
                    ? 1 - StrictMath.pow(exceeded / total / chance, 0.25)
                    : spared / total * Elementary.exp(Math.min(hazard, 600)) - 1;
        });
    }

    /**
     * The root of a function that rises with the standardised level, sought on a scale on which far levels are near.
     *
     * @param rising the function as a sum over every so many nodes
     */
    private double solve(double logHazard, IntFunction<DoubleUnaryOperator> rising) {
        double guess = scales[likeliest]
                * Shape.expand(shapes[likeliest], Elementary.log(count) - logRates[likeliest] - logHazard);
        double start = Math.copySign(Math.min(500, Shape.reduce(1, Math.abs(guess))), guess);
        DoubleUnaryOperator level = t -> Math.copySign(Shape.expand(1, Math.abs(t)), t);
        return units.level(level.applyAsDouble(Roots.ofRising(
                level.andThen(rising.apply(1)), level.andThen(rising.apply(ROUGH_STRIDE)), start, -600, 600, 1e-9)));
    }

    /** The median of a GEV's location, which is the level of hazard 1. */
    public double location() {
        return level(1, 0.5);
    }

    /** The median of a GEV's scale, which is s · λ^ξ. */
    public double gevScale() {
        return medianOfScale((j, log) -> {
            double gap = log - Elementary.log(scales[j]);
            double below = logGamma.cumulativeProbability(gap / shapes[j] + logRates[j]);
            return shapes[j] == 0 ? (gap > 0 ? 1 : 0) : shapes[j] > 0 ? below : 1 - below;
        });
    }

    /** The median of the scale at the threshold. */
    public double gpdScale() {
        return medianOfScale((j, log) -> Elementary.log(scales[j]) < log ? 1 : 0);
    }

    /** The chance, at a node, that the logarithm of the scale lies below a value. */
    private interface Below {
        double at(int node, double log);
    }

    private double medianOfScale(Below below) {
        IntFunction<DoubleUnaryOperator> excess = stride -> log -> {
            double sum = 0;
            double total = 0;
            for (int j = 0; j < weights.length; j += stride) {
                sum += weights[j] * below.at(j, log);
                total += weights[j];
            }
            return sum / total - 0.5;
        };
        return units.spread()
                * Elementary.exp(Roots.ofRising(excess.apply(1), excess.apply(ROUGH_STRIDE), 0, -100, 100, 1e-9));
    }

    /** The marginal of the shape, as even cells. */
    public record Shapes(double[] centres, double[] masses) {
        public double width() {
            return centres.length < 2 ? 0 : centres[1] - centres[0];
        }

        public double quantile(double probability) {
            int cell = 0;
            double below = 0;
            while (cell < masses.length - 1 && below + masses[cell] < probability) {
                below += masses[cell++];
            }
            return centres[cell] + width() * ((probability - below) / masses[cell] - 0.5);
        }

        /** For a posterior under a wide prior: the two-sided chance that its shape lies on the other side of one from this prior. */
        public double conflictWith(ShapePrior prior) {
            double above = IntStream.range(0, masses.length)
                    .mapToDouble(cell -> masses[cell] * prior.cumulativeProbability(centres[cell]))
                    .sum();
            return Math.max(0, 2 * Math.min(above, 1 - above));
        }
    }

    /** The nodes come in rising order of shape, so each run of one shape is a cell. */
    public Shapes shapes() {
        double[] centres = new double[shapes.length];
        double[] masses = new double[shapes.length];
        int cells = 0;
        for (int j = 0; j < shapes.length; j++) {
            cells += j == 0 || shapes[j] != shapes[j - 1] ? 1 : 0;
            centres[cells - 1] = shapes[j];
            masses[cells - 1] += weights[j];
        }
        return new Shapes(Arrays.copyOf(centres, cells), Arrays.copyOf(masses, cells));
    }
}

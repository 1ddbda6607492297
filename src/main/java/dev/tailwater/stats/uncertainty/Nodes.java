package dev.tailwater.stats.uncertainty;

import dev.tailwater.stats.Elementary;
import dev.tailwater.stats.QuickElementary;
import dev.tailwater.stats.distribution.Shape;
import dev.tailwater.stats.uncertainty.TailLikelihood.Node;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a posterior, row by row in rising order of shape, and the sums over them. Levels are standardised, and a sum with a
 * stride takes only some nodes, to lead the search for a root.
 */
final class Nodes {
    /** On the quick mesh, such a sum for a quantile takes one row in so many. */
    private static final int ROUGH_ROWS = 5;

    /** Below this chance, {@link #rarelyExceeded} is right to ten digits. */
    private static final double RARE = 0.02;

    /** In standard deviations of the shape. */
    private static final double CLOSE_ROWS = 0.56;

    /** The shape of λ's gamma distribution. */
    final double count;

    final LogGamma logGamma;
    final double[] shapes;
    final double[] scales;
    final double[] logRates;

    /** They add up to 1. */
    final double[] weights;

    /** The index of each row's first node, and last the count of the nodes. */
    final int[] rowStarts;

    final Posterior.Moments ofShape;

    private final double[] inverseShapes;
    private final double[] precisions;
    private final int likeliest;

    /** Where rows lie close beside the spread of the shape, every other one is enough for a smooth sum. */
    private final int smoothRows;

    /** Each node's s · rate^−ξ, from which its level at any λ and hazard takes no exponential. Empty unless the mesh is quick. */
    private final double[] stretches;

    Nodes(List<Node> nodes, boolean quickMesh) {
        int size = nodes.size();
        shapes = new double[size];
        scales = new double[size];
        logRates = new double[size];
        weights = new double[size];
        inverseShapes = new double[size];
        precisions = new double[size];
        stretches = new double[quickMesh ? size : 0];
        int best = 0;
        for (int j = 0; j < size; j++) {
            best = nodes.get(j).logWeight() > nodes.get(best).logWeight() ? j : best;
        }
        likeliest = best;
        double total = 0;
        double surplus = 0;
        for (int j = 0; j < size; j++) {
            weights[j] =
                    Elementary.exp(nodes.get(j).logWeight() - nodes.get(best).logWeight());
            total += weights[j];
            surplus += weights[j] * (nodes.get(j).count() - nodes.get(best).count());
        }
        // Only ranges make the count differ between nodes. Each keeps its mean of λ.
        count = nodes.get(best).count() + surplus / total;
        logGamma = LogGamma.of(count);
        for (int j = 0; j < size; j++) {
            Node node = nodes.get(j);
            shapes[j] = node.shape();
            scales[j] = node.scale();
            logRates[j] = node.logRate() + (node.count() == count ? 0 : Elementary.log(count / node.count()));
            weights[j] /= total;
            inverseShapes[j] = 1 / node.shape();
            precisions[j] = 1 / node.scale();
        }
        Arrays.setAll(stretches, j -> scales[j] * Elementary.exp(-shapes[j] * logRates[j]));
        rowStarts = IntStream.rangeClosed(0, size)
                .filter(j -> j == 0 || j == size || shapes[j] != shapes[j - 1])
                .toArray();
        ofShape = moments(j -> shapes[j]);
        smoothRows = quickMesh
                        && rowStarts.length > 2
                        && shapes[rowStarts[1]] - shapes[0] < CLOSE_ROWS * Math.sqrt(ofShape.variance())
                ? 2
                : 1;
    }

    /** The likeliest node's level at the mean of λ. */
    double guessLevel(double logHazard) {
        return scales[likeliest]
                * Shape.expand(shapes[likeliest], Elementary.log(count) - logRates[likeliest] - logHazard);
    }

    /** The inverse of {@link #guessLevel}. */
    double guessLogHazard(double level) {
        return Elementary.log(count) - logRates[likeliest] - variate(likeliest, level);
    }

    private double variate(int node, double level) {
        return Shape.reduce(shapes[node], inverseShapes[node], level * precisions[node]);
    }

    /** The logarithm of a node's chance that no draw exceeds a level: the mean of exp(−λu) over λ is (1 + u / rate)^−n. */
    private double logSpared(int node, double level, double logDraws) {
        return -count * Shape.reduce(1, Elementary.exp(-variate(node, level) - logRates[node] + logDraws));
    }

    /** The mean chance that any of some draws exceeds a level. */
    double exceeded(double level, double logDraws, int stride) {
        double exceeded = 0;
        double total = 0;
        for (int row = 0, j = 0; row < rowStarts.length - 1; row += stride > 1 ? 1 : smoothRows) {
            j = Math.max(j, rowStarts[row]);
            double shape = shapes[rowStarts[row]];
            double inverse = inverseShapes[rowStarts[row]];
            boolean quick = Math.abs(shape) > TailLikelihood.SMALL_SHAPE;
            for (int end = rowStarts[row + 1]; j < end; j += stride) {
                double base = 1 + shape * level * precisions[j];
                double exponent = quick && QuickElementary.isModerate(base)
                        ? logDraws - logRates[j] - inverse * QuickElementary.log(base)
                        : Double.NaN;
                double hazard = Math.abs(exponent) < QuickElementary.LARGEST_EXPONENT
                        ? QuickElementary.exp(1, exponent)
                        : Double.NaN;
                exceeded += weights[j]
                        * (count * hazard < RARE
                                ? rarelyExceeded(hazard)
                                : -Shape.expand(
                                        1,
                                        Double.isNaN(hazard)
                                                ? logSpared(j, level, logDraws)
                                                : -count * Shape.reduce(1, hazard)));
                total += weights[j];
            }
        }
        return exceeded / total;
    }

    /** 1 − (1 + h)^−n, as a series. */
    private double rarelyExceeded(double h) {
        return count
                * h
                * (1
                        - h
                                * (count + 1)
                                * 0.5
                                * (1
                                        - h
                                                * (count + 2)
                                                * (1.0 / 3)
                                                * (1 - h * (count + 3) * 0.25 * (1 - h * (count + 4) * 0.2))));
    }

    /** The mean chance that one draw does not, for where that is small. */
    double spared(double level, int stride) {
        return mean(j -> Elementary.exp(logSpared(j, level, 0)), stride);
    }

    /** For a stride, the chance that the true level of a hazard lies below a level. */
    IntFunction<DoubleUnaryOperator> trueLevel(double logHazard) {
        if (stretches.length == 0) {
            return stride -> level -> mean(j -> chanceBelow(j, logHazard, level), stride);
        }
        double[] variates = Arrays.stream(SteepRow.POINTS)
                .map(point -> logGamma.quantile(point) - logHazard)
                .toArray();
        @Nullable SteepRow[] steep = new SteepRow[rowStarts.length - 1];
        Arrays.setAll(steep, row -> steepRow(rowStarts[row], rowStarts[row + 1], variates));
        // Without a steep row, λ blurs the level more than a row's step moves it.
        int all = Arrays.stream(steep).allMatch(Objects::isNull) ? smoothRows : 1;
        return stride -> level ->
                byRows(steep, logHazard, level, stride > 1 && steep.length > 2 * ROUGH_ROWS ? ROUGH_ROWS : all);
    }

    private double chanceBelow(int node, double logHazard, double level) {
        return logGamma.cumulativeProbability(logHazard + logRates[node] + variate(node, level));
    }

    private double byRows(@Nullable SteepRow[] steep, double logHazard, double level, int stride) {
        double below = 0;
        double total = 0;
        for (int row = stride / 2; row < steep.length; row += stride) {
            SteepRow own = steep[row];
            if (own != null) {
                below += own.massBelow(level);
                total += own.mass();
                continue;
            }
            for (int j = rowStarts[row]; j < rowStarts[row + 1]; j++) {
                below += weights[j] * chanceBelow(j, logHazard, level);
                total += weights[j];
            }
        }
        return below / total;
    }

    private @Nullable SteepRow steepRow(int from, int to, double[] variates) {
        double shape = shapes[from];
        double[][] levels = new double[variates.length][];
        for (int k = 0; k < variates.length; k++) {
            double growth = Elementary.exp(shape * variates[k]);
            levels[k] = new double[to - from];
            for (int j = from; j < to; j++) {
                levels[k][j - from] = Math.abs(shape) < 1e-6
                        ? scales[j] * (variates[k] - logRates[j])
                        : (stretches[j] * growth - scales[j]) * inverseShapes[j];
            }
        }
        return SteepRow.of(levels, Arrays.copyOfRange(weights, from, to));
    }

    Posterior.Moments moments(IntToDoubleFunction figure) {
        double mean = mean(figure, 1);
        IntToDoubleFunction square = j -> {
            double gap = figure.applyAsDouble(j) - mean;
            return gap * gap;
        };
        return new Posterior.Moments(mean, mean(square, 1));
    }

    /** The mean of a figure of each node. */
    double mean(IntToDoubleFunction figure, int stride) {
        double sum = 0;
        double total = 0;
        for (int j = 0; j < weights.length; j += stride) {
            sum += weights[j] * figure.applyAsDouble(j);
            total += weights[j];
        }
        return sum / total;
    }
}

package dev.tailwater.stats.bulletin17c;

import static java.util.Objects.requireNonNull;

import dev.tailwater.stats.Order;
import dev.tailwater.stats.distribution.Normal;
import dev.tailwater.stats.distribution.Pearson3;
import dev.tailwater.stats.uncertainty.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The confidence limits of an {@link EmaFit}'s levels. They are Student's, corrected for the standard error rising with the level, and both come from quadrature over the estimates' covariance.
 *
 * @param grids one about the fit, or for a skew near 0 one on either side of it. None if the covariance gives no grid
 */
public record EmaLimits(Moments fitted, List<Grids> grids) {
    private static final double FEWEST_FREEDOM = 5;

    /** Limits are kept from turning back along normal variates this far apart, whichever periods are asked for. */
    private static final double RUNG = 0.25;

    /** The limits of a level's base-10 logarithm, and its variance. */
    public record Logs(Limits limits, double variance) {
        public static final Logs NONE = new Logs(Limits.NONE, Double.NaN);
    }

    /** The grid about some moments, and the grid about each of its points. */
    record Grids(Moments centre, Grid outer, List<Grid> inner, boolean solved) {
        static Optional<Grids> about(Moments centre, Function<Moments, Covariance> covariances) {
            Covariance own = covariances.apply(centre);
            return Grid.of(centre, own.matrix()).flatMap(outer -> {
                List<Grid> inner = new ArrayList<>();
                boolean solved = own.solved();
                for (Moments point : outer.points()) {
                    Covariance there = covariances.apply(point);
                    solved &= there.solved();
                    Grid.of(point, there.matrix()).ifPresent(inner::add);
                }
                return inner.size() == Grid.SIZE
                        ? Optional.of(new Grids(centre, outer, inner, solved))
                        : Optional.empty();
            });
        }

        Logs at(double probability, double confidence) {
            double variate = Normal.exceeded(probability);
            ToDoubleFunction<Moments> levelAt =
                    point -> point.mean() + point.deviation() * Pearson3.FAMILY.simulated(point.skew(), variate);
            double[] levels = outer.map(levelAt);
            double[] errors = inner.stream()
                    .mapToDouble(grid -> {
                        double[] own = grid.map(levelAt);
                        return Math.sqrt(grid.covariance(own, own));
                    })
                    .toArray();
            double variance = outer.covariance(levels, levels);
            double slope = outer.covariance(levels, errors) / variance;
            double unexplained = Math.max(0, outer.covariance(errors, errors) - slope * slope * variance);
            double t = Double.isFinite(slope)
                    ? StudentT.criticalValue(confidence, Math.max(FEWEST_FREEDOM, variance / (2 * unexplained)))
                    : Double.NaN;
            double level = centre.exceeded(probability);
            return new Logs(
                    new Limits(-t, t).map(side -> level + Math.sqrt(variance) * side / Math.max(0.5, 1 - slope * side)),
                    variance);
        }
    }

    static EmaLimits about(Moments fitted, Function<Moments, Covariance> covariances) {
        double least = Perception.LEAST_SKEW;
        List<Moments> centres = Math.abs(fitted.skew()) > least
                ? List.of(fitted)
                : List.of(fitted.withSkew(-least), fitted.withSkew(least));
        List<Grids> grids = centres.stream()
                .flatMap(centre -> Grids.about(centre, covariances).stream())
                .toList();
        return new EmaLimits(fitted, grids.size() == centres.size() ? grids : List.of());
    }

    /** Whether a covariance had no solution, so that programs can differ widely. */
    public boolean isRough() {
        return !grids.stream().allMatch(Grids::solved);
    }

    /** The limits at some periods. Going outward from 2 years, one that would turn back is held. */
    public List<Logs> at(double[] periods, double confidence) {
        Map<Double, Logs> held = new HashMap<>();
        for (int side : new int[] {-1, 1}) {
            double[] asked = Arrays.stream(periods)
                    .map(period -> 1 / period)
                    .filter(probability -> probability > 0.5 == side < 0)
                    .toArray();
            double furthest = Arrays.stream(asked)
                    .map(probability -> side * Normal.exceeded(probability))
                    .max()
                    .orElse(0);
            DoubleStream rungs = IntStream.range(0, (int) Math.ceil(furthest / RUNG))
                    .mapToDouble(rung -> Normal.survival(side * rung * RUNG));
            Limits last = Limits.NONE;
            for (double key : Order.sorted(DoubleStream.concat(rungs, Arrays.stream(asked))
                    .map(probability -> -side * probability)
                    .toArray())) {
                Logs own = unheld(Math.abs(key), confidence);
                last = own.limits.heldAt(last, side);
                held.put(Math.abs(key), new Logs(last, own.variance));
            }
        }
        return Arrays.stream(periods)
                .mapToObj(period -> requireNonNull(held.get(1 / period)))
                .toList();
    }

    private Logs unheld(double probability, double confidence) {
        List<Logs> found =
                grids.stream().map(each -> each.at(probability, confidence)).toList();
        if (found.size() < 2) {
            return found.isEmpty() ? Logs.NONE : found.get(0);
        }
        double share = (fitted.skew() + Perception.LEAST_SKEW) / (2 * Perception.LEAST_SKEW);
        Limits below = found.get(0).limits;
        Limits above = found.get(1).limits;
        return new Logs(
                new Limits(
                        below.lower() + share * (above.lower() - below.lower()),
                        below.upper() + share * (above.upper() - below.upper())),
                found.get(1).variance);
    }
}

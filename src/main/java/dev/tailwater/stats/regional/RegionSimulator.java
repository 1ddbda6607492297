package dev.tailwater.stats.regional;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Draws;
import dev.tailwater.stats.distribution.LMoments;
import dev.tailwater.stats.distribution.Normal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * Simulates regions whose sites share one distribution and have the real sites' record lengths. Sites are correlated through normal variates, with every record starting in the same year.
 */
final class RegionSimulator {
    /** Added to a normal variate, this puts it within one doubling of a table. */
    private static final double OFFSET = 24;

    private final int[] sizes;
    private final int longest;
    private final double correlation;

    /** The level at an exponential variate, or for correlated sites at a normal one. */
    private final Tabulated levels;

    /** For the distribution in which {@code exceeded} gives the level of a probability. */
    RegionSimulator(List<Ratios> sites, DoubleUnaryOperator exceeded, double correlation) {
        this.sizes = sites.stream().mapToInt(Ratios::size).toArray();
        this.longest = Arrays.stream(sizes).max().orElseThrow();
        this.correlation = correlation;
        DoubleUnaryOperator ofExponential = variate -> exceeded.applyAsDouble(Math.exp(-variate));
        DoubleUnaryOperator ofNormal =
                variate -> exceeded.applyAsDouble(Math.min(Math.nextDown(1.0), Normal.survival(variate - OFFSET)));
        this.levels =
                correlation == 0 ? new Tabulated(ofExponential, 0x1p-14, 16, 4) : new Tabulated(ofNormal, 16, 32, 8);
    }

    /** Gives the sites of one region after another. It serves one thread. */
    Function<Draws, List<Ratios>> regions(Budget budget) {
        double[] shared = new double[longest];
        double[] own = new double[longest];
        double[] sample = new double[longest];
        int[] counts = new int[2 * longest + 1];
        double common = Math.sqrt(correlation);
        double apart = Math.sqrt(1 - correlation);
        return draws -> {
            List<Ratios> region = new ArrayList<>(sizes.length);
            draws.normals(shared, correlation == 0 ? 0 : longest);
            for (int size : sizes) {
                budget.checkWanted();
                if (correlation == 0) {
                    draws.sortedExponentials(sample, size);
                } else {
                    draws.normals(own, size);
                    for (int year = 0; year < size; year++) {
                        own[year] = OFFSET + common * shared[year] + apart * own[year];
                    }
                    sort(own, size, counts, sample);
                }
                for (int i = 0; i < size; i++) {
                    sample[i] = levels.at(sample[i]);
                }
                region.add(Ratios.of(size, LMoments.of(sample, size)));
            }
            return region;
        };
    }

    /** Sorts normal variates in linear time: into narrow bins, and then the few within each. */
    private static void sort(double[] variates, int size, int[] counts, double[] sorted) {
        int bins = 2 * size;
        Arrays.fill(counts, 0, bins + 1, 0);
        for (int i = 0; i < size; i++) {
            counts[bin(variates[i], bins) + 1]++;
        }
        for (int bin = 0, sum = 0; bin < bins; bin++) {
            sum += counts[bin];
            counts[bin] = sum;
        }
        for (int i = 0; i < size; i++) {
            sorted[counts[bin(variates[i], bins)]++] = variates[i];
        }
        for (int i = 1; i < size; i++) {
            double value = sorted[i];
            int place = i;
            for (; place > 0 && sorted[place - 1] > value; place--) {
                sorted[place] = sorted[place - 1];
            }
            sorted[place] = value;
        }
    }

    private static int bin(double variate, int bins) {
        return Math.max(0, Math.min(bins - 1, (int) ((variate - OFFSET + 2.5) * 0.2 * bins)));
    }
}

package dev.tailwater.functions.fit;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.stats.uncertainty.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The limits of a level's period: the periods at which the limits of a curve's levels reach it. The curve may need a bootstrap for each
 * call, so all levels are sought together, in a few rounds.
 */
final class PeriodLimits {
    /** Minus the logarithm of the exceedances in a year: from twenty a year to one in a billion years. Levels are nearly straight in it. */
    private static final double[] RUNGS = {-3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 17, 20.7};

    private static final int MOST_ROUNDS = 20;
    /** In the variate, and so as a share of the period. */
    private static final double TOLERANCE = 1e-4;

    private PeriodLimits() {}

    /** A variate, and how far a limit there lies beyond the level that is sought. */
    private record Probe(double variate, double excess) {}

    /** The search for one limit of one period, between a variate that falls short and one that does not. */
    private static final class Search {
        private final double level;
        private final int sign;
        private final boolean severe;
        private @Nullable Probe under;
        private @Nullable Probe over;
        private @Nullable Probe latest;
        private @Nullable Probe before;

        /** The severe limit of the levels gives the shorter period. */
        Search(double level, int sign, boolean severe) {
            this.level = level;
            this.sign = sign;
            this.severe = severe;
        }

        /** A limit that ceases to exist as the period grows is as far out as can be. One that does not exist yet says nothing. */
        void take(double variate, ReturnLevel row) {
            Double limit = severe == sign > 0 ? row.upper() : row.lower();
            if ((limit == null && latest == null) || (over != null && variate >= over.variate)) {
                return;
            }
            double open = severe ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
            Probe probe = new Probe(variate, limit == null ? open : sign * (limit - level));
            // A low of 0 reaches the level 0, and a maximum of 0 does not exceed it.
            boolean reaches = sign > 0 ? probe.excess > 0 : probe.excess >= 0;
            over = reaches ? probe : over;
            under = reaches ? under : probe;
            before = latest;
            latest = probe;
        }

        /** NaN if the limit reaches the level at every period or at none. */
        double estimate() {
            if (under == null || over == null) {
                return Double.NaN;
            }
            // A limit that lies on the level may do so for long, as on a floor, and then only halving finds where it
            // leaves.
            if (under.excess != 0 && over.excess != 0) {
                for (double guess :
                        new double[] {secant(requireNonNull(before), requireNonNull(latest)), secant(under, over)}) {
                    if (guess > under.variate && guess < over.variate) {
                        return guess;
                    }
                }
            }
            return (under.variate + over.variate) / 2;
        }

        private static double secant(Probe one, Probe other) {
            return Double.isFinite(one.excess - other.excess)
                    ? one.variate + one.excess / (one.excess - other.excess) * (other.variate - one.variate)
                    : Double.NaN;
        }

        boolean isOpen() {
            return latest != null && Math.abs(estimate() - latest.variate) > TOLERANCE;
        }
    }

    /** For each level, in the curve's own periods. A limit that lies beyond the rungs does not exist. */
    static List<Limits> of(Curve curve, int sign, List<Double> levels) {
        List<Search> searches = levels.stream()
                .flatMap(level -> Stream.of(new Search(level, sign, true), new Search(level, sign, false)))
                .toList();
        List<ReturnLevel> atRungs = curve.levels(periods(curve, RUNGS));
        searches.forEach(
                search -> IntStream.range(0, RUNGS.length).forEach(k -> search.take(RUNGS[k], atRungs.get(k))));
        for (int round = 0; round < MOST_ROUNDS && searches.stream().anyMatch(Search::isOpen); round++) {
            List<Search> open = Lists.where(searches, Search::isOpen);
            double[] variates = open.stream().mapToDouble(Search::estimate).toArray();
            List<ReturnLevel> rows = curve.levels(periods(curve, variates));
            IntStream.range(0, variates.length).forEach(k -> open.get(k).take(variates[k], rows.get(k)));
        }
        return IntStream.range(0, levels.size())
                .mapToObj(k -> new Limits(period(curve, searches.get(2 * k)), period(curve, searches.get(2 * k + 1))))
                .toList();
    }

    /** Where periods end at a year or a block, a level that is reached even there has that period. */
    private static double period(Curve curve, Search search) {
        if (search.under != null || search.over == null) {
            return period(curve, search.estimate());
        }
        double shortest = period(curve, RUNGS[0] - 0.5);
        return shortest > 0.99 * period(curve, search.over.variate) ? Math.rint(1e6 * shortest) / 1e6 : Double.NaN;
    }

    private static double period(Curve curve, double variate) {
        return curve.fromAnnualPeriod(-1 / Math.expm1(-Math.exp(-variate)));
    }

    private static double[] periods(Curve curve, double[] variates) {
        return Arrays.stream(variates).map(variate -> period(curve, variate)).toArray();
    }
}

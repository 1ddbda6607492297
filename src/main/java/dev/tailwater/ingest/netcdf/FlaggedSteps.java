package dev.tailwater.ingest.netcdf;

import dev.tailwater.ingest.record.DoubtedValues;
import dev.tailwater.ingest.record.Field;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The steps of each site whose flags speak against their value. One pass finds them, and another what they hold. */
final class FlaggedSteps {
    private final Map<Integer, Site> sites = new HashMap<>();
    private final List<Warning> unread = new ArrayList<>();
    private final ReadOptions.Flagged wanted;
    private final int steps;
    private final Budget budget;

    private static final class Site {
        private final BitSet flagged;
        private int values;
        private double largest = Double.NEGATIVE_INFINITY;

        Site(int steps) {
            this.flagged = new BitSet(steps);
        }
    }

    /** For the sites of a box. */
    FlaggedSteps(DataVariable analysed, BoxValues values, Box box, ReadOptions.Flagged wanted, Budget budget) {
        this.wanted = wanted;
        this.steps = analysed.steps();
        this.budget = budget;
        for (Variable other : Lists.where(analysed.all(), other -> CfFlags.areOf(other, analysed.variable()))) {
            Optional<CfFlags> flags = CfFlags.of(other).filter(read -> analysed.liesAlongTime(other));
            flags.filter(read -> !read.doubts().isEmpty()).ifPresent(read -> find(read, analysed, box));
            if (flags.isEmpty()) {
                unread.add(Warning.Code.DOUBTFUL_READING.say(
                        "The flags in " + Problem.quote(other.name())
                                + " were not obeyed, since they do not pair with their meanings or with the steps.",
                        "Check whether they reject any value."));
            }
        }
        if (!sites.isEmpty()) {
            values.scan(box, onFlagged((site, run, i) -> {
                site.values += Double.isNaN(run[i]) ? 0 : 1;
                site.largest = run[i] > site.largest ? run[i] : site.largest;
            }));
        }
    }

    /** A flag holds for every site along a dimension that it lacks. */
    private void find(CfFlags flags, DataVariable analysed, Box box) {
        Variable variable = flags.variable();
        int[] axes = analysed.axesOf(variable);
        int timeAxis =
                variable.dimensions().indexOf(analysed.variable().dimensions().get(analysed.timeAxis()));
        Box own = new Box(
                Arrays.stream(axes).map(axis -> axis < 0 ? 0 : box.from()[axis]).toArray(),
                Arrays.stream(axes)
                        .map(axis -> axis < 0 ? 1 : box.shape()[axis])
                        .toArray());
        BoxValues stored = new BoxValues(variable.storage(), Packing.of(variable, List.of()), timeAxis);
        Map<Integer, Site> found = new HashMap<>();
        stored.scan(own, (run, count, site, siteStride, step, stepStride) -> {
            for (int i = 0; i < count; i++) {
                if (flags.doubt(run[i])) {
                    found.computeIfAbsent(site + i * siteStride, first -> newSite())
                            .flagged
                            .set(step + i * stepStride);
                }
            }
        });
        long[] strides = stored.sites(own).strides(1);
        List<Box> all = box.with(analysed.timeAxis(), 0, 1).cells();
        for (int site = 0; site < all.size() && !found.isEmpty(); site++) {
            int[] indices = all.get(site).from();
            Box cell = new Box(
                    Arrays.stream(axes)
                            .map(axis -> axis < 0 ? 0 : indices[axis])
                            .toArray(),
                    own.shape());
            Site flagged = found.get((int) own.offsetOf(cell, strides));
            if (flagged != null) {
                sites.computeIfAbsent(site, first -> newSite()).flagged.or(flagged.flagged);
            }
        }
        budget.reserve(-bytesOfASite() * found.size());
    }

    private Site newSite() {
        budget.reserve(bytesOfASite());
        return new Site(steps);
    }

    private long bytesOfASite() {
        return 150L + steps / 8;
    }

    private interface Visitor {
        /** Takes the flagged value at an index of a run. */
        void flagged(Site site, double[] run, int index);
    }

    private Field.Runs onFlagged(Visitor visitor) {
        return (run, count, first, siteStride, step, stepStride) -> {
            Site site = null;
            for (int i = 0; i < count; i++) {
                site = i == 0 || siteStride != 0 ? sites.get(first + i * siteStride) : site;
                if (site != null && site.flagged.get(step + i * stepStride)) {
                    visitor.flagged(site, run, i);
                }
            }
        };
    }

    /** Hands runs on without the flagged values, unless those are to be kept. */
    Field.Runs leftOutOf(Field.Runs runs) {
        if (sites.isEmpty() || wanted == ReadOptions.Flagged.KEEP) {
            return runs;
        }
        Field.Runs blank = onFlagged((site, run, i) -> run[i] = Double.NaN);
        return (run, count, site, siteStride, step, stepStride) -> {
            blank.accept(run, count, site, siteStride, step, stepStride);
            runs.accept(run, count, site, siteStride, step, stepStride);
        };
    }

    /** The same for all values of one site, in place. */
    void leaveOut(int site, Values values) {
        Site own = sites.get(site);
        if (own != null && wanted != ReadOptions.Flagged.KEEP) {
            own.flagged.stream().forEach(step -> values.set(step, Double.NaN));
        }
    }

    List<String> notes(int site) {
        return doubted(site).map(doubted -> doubted.note(wanted)).stream().toList();
    }

    List<Warning> warnings(int site) {
        return Lists.concat(
                unread,
                doubted(site).flatMap(doubted -> doubted.warning(wanted, "")).stream()
                        .toList());
    }

    private Optional<DoubtedValues> doubted(int site) {
        return Optional.ofNullable(sites.get(site))
                .filter(own -> own.values > 0)
                .map(own -> new DoubtedValues(own.values, own.largest));
    }
}

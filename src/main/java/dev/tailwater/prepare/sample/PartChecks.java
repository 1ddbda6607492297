package dev.tailwater.prepare.sample;

import dev.tailwater.ingest.record.Lists;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.series.Block;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** What is said of a series whose incomplete blocks count for their shares. */
record PartChecks(SeriesBlocks cut, PartBlocks counted) {
    void requireEnough() {
        int fitted = cut.kept().size();
        if (Math.min(fitted, counted.count()) >= Maxima.FEWEST_VALUES) {
            return;
        }
        String found = "The record has " + Figures.of(counted.count()) + (cut.monthly() ? " months'" : " years'")
                + " worth of observations, with " + Figures.count(fitted, "extreme") + " to fit, and a fit needs "
                + Maxima.FEWEST_VALUES + " of each. Send a longer record";
        double byDays = counted.blocks().stream()
                .mapToDouble(own -> own.block().coverage())
                .sum();
        // Counted whole, years that lack the season would pass a quiet month's extreme for the year's.
        if (counted.count() < 0.8 * byDays) {
            throw Problem.tooFew("Most years lack the season of the extremes. " + found
                    + ", or choose the season that was observed with months.");
        }
        throw Problem.tooFew(found
                + (counted.blocks().size() >= Maxima.FEWEST_VALUES
                        ? ", or count incomplete blocks whole with a low minCoverage"
                        : "")
                + (cut.monthly() ? "." : ", or use potAuto, which fits several peaks a year."));
    }

    /** The ends of a record, and what the user left out, get a note. Only gaps get a warning. */
    void tell(Warnings warnings) {
        List<Block> all = Lists.concat(Lists.map(counted.blocks(), PartBlocks.Counted::block), cut.dropped());
        Comparator<Block> inTime = Comparator.comparingInt(
                block -> 12 * block.start().year() + block.start().month());
        List<Block> ends = List.of(Collections.min(all, inTime), Collections.max(all, inTime));
        Predicate<Block> gapped = block -> !ends.contains(block) && 2 * cut.shareLeftOut(block) < 1 - block.coverage();
        List<PartBlocks.Counted> expected = Lists.where(counted.parts(), own -> !gapped.test(own.block()));
        if (!expected.isEmpty()) {
            warnings.note(inWords(expected));
        }
        List<PartBlocks.Counted> withGaps = Lists.where(counted.parts(), own -> gapped.test(own.block()));
        List<Block> lost = Lists.where(cut.dropped(), block -> block.extremeRow() >= 0 || gapped.test(block));
        List<String> findings = new ArrayList<>();
        if (!withGaps.isEmpty()) {
            findings.add("The record has gaps. " + inWords(withGaps));
        }
        if (!lost.isEmpty()) {
            findings.add("Too little was seen of " + Figures.some(Lists.map(lost, cut::name)) + " to count.");
        }
        if (!findings.isEmpty()) {
            warnings.add(
                    Warning.Code.INCOMPLETE_BLOCKS,
                    String.join(" ", findings),
                    "Check that no extreme caused a gap, as when a flood destroys a gauge.");
        }
    }

    private String inWords(List<PartBlocks.Counted> parts) {
        return (cut.monthly()
                        ? "Each of these months counts for the share of its days that it saw: "
                        : "Each of these years counts for the share that it saw of the season of the extremes: ")
                + Figures.some(Lists.map(
                        parts, own -> cut.name(own.block()) + " (" + Figures.of(100 * own.share(), 2) + " %)"))
                + ".";
    }
}

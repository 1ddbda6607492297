package dev.tailwater.ingest.record;

import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import java.util.Optional;

/** What is said of the values of one site that their publisher doubts or rejects, where there are any. */
public record DoubtedValues(int count, double largest) {
    public String note(ReadOptions.Flagged flagged) {
        return Figures.count(count, "value") + " that the publisher doubts or rejects "
                + (count == 1 ? "was " : "were ") + (flagged == ReadOptions.Flagged.KEEP ? "kept." : "left out.");
    }

    /**
     * Empty if they were kept.
     *
     * @param place where the largest stands, as the end of a sentence; or nothing
     */
    public Optional<Warning> warning(ReadOptions.Flagged flagged, String place) {
        return flagged == ReadOptions.Flagged.KEEP
                ? Optional.empty()
                : Optional.of(Warning.Code.FLAGGED_VALUES.say(
                        "The publisher doubts or rejects "
                                + Figures.count(count, "value") + ", which " + (count == 1 ? "was" : "were")
                                + " left out. The largest is " + Figures.exact(largest) + place
                                + ". It may be a real extreme.",
                        "Check it, and set `flagged=keep` to read them all."));
    }
}

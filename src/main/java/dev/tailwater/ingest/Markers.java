package dev.tailwater.ingest;

import dev.tailwater.ingest.missing.MissingMarker;
import dev.tailwater.ingest.missing.SuspectNumbers;
import dev.tailwater.ingest.record.Extent;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.stats.series.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Blanks the markers of a record that is read already: those that are listed, and those that it gives away. */
public final class Markers {
    private Markers() {}

    /**
     * What was found in a record.
     *
     * @param weighed every number that is listed or suspect
     * @param extent that of the values which are left
     */
    record Blanked(List<MissingMarker> weighed, Set<Double> guessed, Extent extent) {}

    static Blanked blank(Values values, ReadOptions options, boolean positiveToo) {
        List<MissingMarker> listed =
                MissingMarker.stated(Map.of(MissingMarker.Ground.LISTED, MissingMarker.listed(options)));
        MissingMarker.blank(values, listed);
        Extent extent = Extent.of(values);
        List<MissingMarker> suspects = SuspectNumbers.atTheEnds(values, extent, positiveToo, options.guessMissing());
        MissingMarker.blank(values, suspects);
        Set<Double> guessed = missing(suspects);
        List<MissingMarker> weighed = new ArrayList<>(listed);
        weighed.addAll(suspects);
        return new Blanked(weighed, guessed, guessed.isEmpty() ? extent : Extent.of(values));
    }

    /** The numbers that these give away as markers. */
    public static Set<Double> among(double[] values) {
        Values all = Values.of(values);
        return missing(SuspectNumbers.atTheEnds(all, Extent.of(all), true, true));
    }

    private static Set<Double> missing(List<MissingMarker> suspects) {
        return suspects.stream()
                .filter(MissingMarker::isMissing)
                .map(MissingMarker::number)
                .collect(Collectors.toCollection(TreeSet::new));
    }
}

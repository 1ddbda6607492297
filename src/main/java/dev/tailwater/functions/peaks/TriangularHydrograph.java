package dev.tailwater.functions.peaks;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.ingest.record.TimeStyle;
import dev.tailwater.stats.Budget;
import java.util.List;
import java.util.stream.IntStream;

/** A design flood that rises from 0 to its level and falls back, in so many hours each. */
record TriangularHydrograph(int rise, int recession) {
    static final long HOUR = 3600;

    /** Hour by hour, for each level. */
    List<FitResult.Hydrograph> of(List<ReturnLevel> levels, Budget budget) {
        budget.reserve(100L * (rise + recession) * levels.size());
        return levels.stream()
                .filter(level -> level.level() != null)
                .map(level -> new FitResult.Hydrograph(
                        level.period(),
                        TimeStyle.span(HOUR),
                        IntStream.rangeClosed(0, rise + recession)
                                .mapToDouble(hour -> hour <= rise
                                        ? (double) hour / rise
                                        : (double) (rise + recession - hour) / recession)
                                .map(share -> share * requireNonNull(level.level()) + 0.0)
                                .toArray()))
                .toList();
    }
}

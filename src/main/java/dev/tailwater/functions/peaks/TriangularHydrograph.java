package dev.tailwater.functions.peaks;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.ingest.record.TimeStyle;
import dev.tailwater.stats.Budget;
import java.util.List;

/** A design flood that rises from 0 to its level and falls back, in so many hours each. */
record TriangularHydrograph(int rise, int recession) {
    static final long HOUR = 3600;

    /** Hour by hour, for each level. */
    List<FitResult.Hydrograph> of(List<ReturnLevel> levels, Budget budget) {
        budget.reserve(100L * (rise + recession) * levels.size());
        return levels.stream()
                .filter(level -> level.level() != null)
                .map(this::of)
                .toList();
    }

    private FitResult.Hydrograph of(ReturnLevel level) {
        double[] flows = new double[rise + recession + 1];
        for (int hour = 0; hour < flows.length; hour++) {
            double share = hour <= rise ? (double) hour / rise : (double) (rise + recession - hour) / recession;
            flows[hour] = share * requireNonNull(level.level()) + 0.0;
        }
        return new FitResult.Hydrograph(level.period(), TimeStyle.span(HOUR), flows);
    }
}

package dev.tailwater.functions.result;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.uncertainty.Limits;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code designLevels}.
 *
 * @param durations of a rain series, if they were asked for
 * @param fit the fit that the levels come from, which only a report needs
 */
@RegisterForReflection
public record DesignResult(
        String function,
        Dataset.Summary data,
        List<ReturnLevel> returnLevels,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String levelUnit,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<OfDuration> durations,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String depthUnit,
        IntervalInfo interval,
        Basis basis,
        List<Warning> warnings,
        Map<String, Object> settings,
        String version,
        @JsonIgnore @Nullable FitResult fit)
        implements Result.OfRecord {

    /** The rain depths of one duration. */
    @RegisterForReflection
    public record OfDuration(Number minutes, List<ReturnLevel> returnLevels) {}

    /**
     * What the levels rest on.
     *
     * @param prior null where nothing was fitted by one
     * @param years null for a table
     * @param reason a few sentences for a client's report
     */
    @RegisterForReflection
    public record Basis(
            String quantity,
            String method,
            Model.@Nullable Prior prior,
            @Nullable Number years,
            String reason) {}

    @Override
    public Limits extent() {
        return fit == null ? Limits.NONE : fit.extent();
    }

    @Override
    public List<Table> tables() {
        if (durations != null) {
            return durations.stream()
                    .map(duration ->
                            Table.levels(duration.returnLevels, depthUnit).under(Label.duration(duration.minutes)))
                    .toList();
        }
        return fit == null ? List.of(levelTable()) : List.of(levelTable(), ParameterTable.of(fit));
    }

    /** The levels of the record as it is, whatever durations there are beside them. */
    public Table levelTable() {
        return Table.levels(returnLevels, shown().unit());
    }

    @Override
    public DesignResult withoutEvidence() {
        return with(warnings, fit == null ? null : fit.withoutEvidence());
    }

    @Override
    public DesignResult warnedOf(Warning warning) {
        return with(Lists.concat(warnings, List.of(warning)), fit);
    }

    private DesignResult with(List<Warning> said, @Nullable FitResult behind) {
        return new DesignResult(
                function,
                data,
                returnLevels,
                levelUnit,
                durations,
                depthUnit,
                interval,
                basis,
                said,
                settings,
                version,
                behind);
    }
}

package dev.tailwater.functions.result;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.uncertainty.Limits;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The result of {@code compare}. */
@RegisterForReflection
public record CompareResult(
        String function,
        Dataset.Summary data,
        List<Entry> analyses,
        List<Row> comparison,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String levelUnit,
        @Nullable Recommended recommended,
        List<Warning> warnings,
        Map<String, Object> settings,
        String version)
        implements Result.OfRecord {

    public CompareResult {
        settings = SharedSettings.of(
                settings,
                analyses.stream().map(Entry::result).filter(Objects::nonNull),
                analyses.stream().map(Entry::error).filter(Objects::nonNull));
    }

    /** One analysis, with either its result or its problem. */
    @RegisterForReflection
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Entry(String function, @Nullable Result result, Problem.@Nullable Details error) {}

    /**
     * The levels of {@code designLevels}.
     *
     * @param warnings those that no analysis gives
     */
    @RegisterForReflection
    public record Recommended(
            List<ReturnLevel> returnLevels,
            DesignResult.Basis basis,
            List<Warning> warnings,
            @JsonIgnore DesignResult design) {
        private Recommended withoutEvidence() {
            return new Recommended(returnLevels, basis, warnings, design.withoutEvidence());
        }
    }

    /** A level whose period is one over the yearly probability of exceedance. */
    @RegisterForReflection
    public record Row(
            String function,
            Number period,
            @Nullable Double level,
            @Nullable Double lower,
            @Nullable Double upper) {
        public Row(String function, ReturnLevel level) {
            this(function, level.period(), level.level(), level.lower(), level.upper());
        }

        public ReturnLevel asLevel() {
            return new ReturnLevel(period, level, lower, upper);
        }
    }

    @Override
    public CompareResult withoutEvidence() {
        List<Entry> lighter = analyses.stream()
                .map(entry -> new Entry(
                        entry.function, entry.result == null ? null : entry.result.withoutEvidence(), entry.error))
                .toList();
        Recommended light = recommended == null ? null : recommended.withoutEvidence();
        return new CompareResult(function, data, lighter, comparison, levelUnit, light, warnings, settings, version);
    }

    @Override
    public Limits extent() {
        return results().map(Result::extent).findFirst().orElse(Limits.NONE);
    }

    private Stream<Result> results() {
        return analyses.stream().map(Entry::result).filter(Objects::nonNull);
    }

    @Override
    public List<Table> tables() {
        return comparison.stream()
                .map(Row::function)
                .distinct()
                .map(name -> Table.levels(levelsOf(name), shown().unit()).under(Label.method(name)))
                .toList();
    }

    /** One method's rows of the comparison. */
    public List<ReturnLevel> levelsOf(String method) {
        return comparison.stream()
                .filter(row -> row.function.equals(method))
                .map(Row::asLevel)
                .toList();
    }

    @Override
    public Stream<String> warningCodes() {
        return Stream.concat(Result.OfRecord.super.warningCodes(), results().flatMap(Result::warningCodes))
                .distinct();
    }
}

package dev.tailwater.functions.result;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.problem.Warning;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code inspect}: how a record was read.
 *
 * @param outline only where it was asked for
 * @param plotted the outline for a report, whether it was asked for or not
 */
@RegisterForReflection
public record InspectResult(
        Dataset.Summary data,
        List<Warning> warnings,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Outline outline,
        @JsonIgnore @Nullable Supplier<Outline> plotted,
        @JsonIgnore List<String> remarks)
        implements Result.OfRecord {
    @Override
    public String function() {
        return "inspect";
    }

    @Override
    public List<Table> tables() {
        return List.of();
    }

    @Override
    public Result withoutEvidence() {
        return new InspectResult(data, warnings, outline, null, remarks);
    }
}

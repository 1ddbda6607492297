package dev.tailwater.functions.result;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.uncertainty.Limits;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code evaluate}.
 *
 * @param life the model of each year of a design life in which it changes
 */
@RegisterForReflection
public record EvaluateResult(
        String function,
        Model model,
        @JsonInclude(NON_NULL) @Nullable String unit,
        List<ReturnLevel> returnLevels,
        List<Exceedance> exceedance,
        @JsonInclude(NON_NULL) @Nullable Number startYear,
        @JsonInclude(NON_NULL) @Nullable List<LifeLevel> designLifeLevels,
        @JsonInclude(NON_NULL) @Nullable List<Scenarios.Scenario> scenarios,
        List<Warning> warnings,
        Map<String, Object> settings,
        String version,
        @JsonIgnore List<Model> life)
        implements Result {

    /**
     * The levels for a chance of exceedance in the design life.
     *
     * @param minimaxLevel the one whose worst year has an even share of that chance
     */
    @RegisterForReflection
    public record LifeLevel(
            double risk,
            @Nullable Double level,
            @Nullable Double minimaxLevel,
            @JsonInclude(NON_NULL) @Nullable Double withAllowance) {}

    @Override
    public long rows() {
        return 0;
    }

    /** There is no record, so two fixed levels stand for its ends. */
    @Override
    public Limits extent() {
        double common = model.curve().level(2);
        double rare = model.curve().level(1000);
        return new Limits(Math.min(common, rare), Math.max(common, rare));
    }

    @Override
    public List<Table> tables() {
        List<Table> tables = Scenarios.tables(returnLevels, scenarios, unit);
        if (!exceedance.isEmpty()) {
            tables.add(Exceedance.table(exceedance, unit, lifeSpan()));
        }
        return tables;
    }

    /** The design life in words. */
    public String lifeSpan() {
        return settings.get("designLife") + " years" + (startYear == null ? "" : " from " + startYear);
    }

    @Override
    public RecordSpan span() {
        return new RecordSpan(unit, null, null, null, null, null);
    }
}

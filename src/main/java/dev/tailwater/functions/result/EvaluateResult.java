package dev.tailwater.functions.result;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.tailwater.functions.result.Column.Role;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.uncertainty.Limits;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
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
     * How often a level is exceeded.
     *
     * @param probability of at least one exceedance in a year
     * @param period null if the model never reaches the level
     * @param risk the same probability for the design life
     */
    @RegisterForReflection
    public record Exceedance(
            double level,
            double probability,
            @Nullable Double period,

            @JsonInclude(NON_NULL) @Nullable Double risk) {
        /** With the risk of each level in a design life, if there is one. */
        public static Exceedance of(Curve curve, double level, @Nullable DoubleUnaryOperator risk) {
            Double inLife = risk == null ? null : risk.applyAsDouble(level);
            return new Exceedance(level, curve.probability(level), Result.orNull(curve.period(level)), inLife);
        }
    }

    /**
     * The levels for a chance of exceedance in the design life.
     *
     * @param minimaxLevel the one whose worst year has an even share of that chance
     */
    @RegisterForReflection
    public record LifeLevel(
            double risk, @Nullable Double level, @Nullable Double minimaxLevel) {}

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
        List<Table> tables = Scenarios.tables(returnLevels, scenarios, null);
        if (!exceedance.isEmpty()) {
            tables.add(exceedanceTable());
        }
        return tables;
    }

    /** The design life in words. */
    public String lifeSpan() {
        return settings.get("designLife") + " years" + (startYear == null ? "" : " from " + startYear);
    }

    private Table exceedanceTable() {
        List<Number> levels = exceedance.stream().<Number>map(Exceedance::level).toList();
        Column probability = Column.of("probability", Role.NUMBER, "yearly probability", null);
        Table table = Table.of("exceedance", Column.of("level", Role.KEY, "level", null), levels)
                .with(probability, exceedance, Exceedance::probability)
                .with(Column.of("period", Role.NUMBER, "return period", "years"), exceedance, Exceedance::period);
        Column risk = Column.of("risk", Role.NUMBER, "risk in " + lifeSpan(), null);
        return exceedance.get(0).risk == null ? table : table.with(risk, exceedance, Exceedance::risk);
    }
}

package dev.tailwater.functions.result;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.tailwater.ingest.record.Lists;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How often a level is exceeded.
 *
 * @param function or {@code minutes}, where the rows of several methods or durations stand together
 * @param probability of at least one exceedance in a year
 * @param period null if the model never reaches the level
 * @param lower with {@code upper}, the limits of the period. Each is null if it was not asked for or does not exist
 * @param risk the same probability for the design life
 */
@RegisterForReflection
public record Exceedance(
        @JsonInclude(NON_NULL) @Nullable String function,
        @JsonInclude(NON_NULL) @Nullable Number minutes,
        double level,
        double probability,
        @Nullable Double period,
        @Nullable Double lower,
        @Nullable Double upper,
        @JsonInclude(NON_NULL) @Nullable Double risk) {
    public Exceedance labelled(@Nullable String method, @Nullable Number duration) {
        return new Exceedance(method, duration, level, probability, period, lower, upper, risk);
    }

    /** For a result's rows, of which there is at least one. */
    static Table table(List<Exceedance> rows, @Nullable String unit, String life) {
        Table table = Table.of(
                        Table.EXCEEDANCE,
                        new Column("level", Column.Role.KEY, "level", unit, "exceedance_level"),
                        Lists.map(rows, Exceedance::level))
                .with(
                        Column.of("probability", Column.Role.NUMBER, "yearly probability", null),
                        rows,
                        Exceedance::probability)
                .with(Column.of("period", Column.Role.NUMBER, "return period", "years"), rows, Exceedance::period)
                .with(
                        Column.of("lower", Column.Role.NUMBER, "lower limit of the period", "years"),
                        rows,
                        Exceedance::lower)
                .with(
                        Column.of("upper", Column.Role.NUMBER, "upper limit of the period", "years"),
                        rows,
                        Exceedance::upper);
        Column risk = Column.of("risk", Column.Role.NUMBER, "risk in " + life, null);
        return rows.get(0).risk == null ? table : table.with(risk, rows, Exceedance::risk);
    }
}

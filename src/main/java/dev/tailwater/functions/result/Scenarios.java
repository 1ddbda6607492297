package dev.tailwater.functions.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.tailwater.functions.option.Allowance;
import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.ingest.record.Lists;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a result adds when its model changes with covariates. */
@RegisterForReflection
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Scenarios(
        @Nullable TrendTest trendTest,
        @Nullable List<Scenario> scenarios,
        @Nullable Attributed attribution) {
    /** The likelihood-ratio test against the fit without any effect, and each fit's Akaike information criterion. */
    @RegisterForReflection
    public record TrendTest(double deviance, int degrees, double pValue, double aic, double stationaryAic) {}

    /** The levels in one climate. Peaks have no location. */
    @RegisterForReflection
    public record Scenario(
            Map<String, Number> covariates,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double location,

            double scale,
            List<ReturnLevel> returnLevels) {
        /** The scenario of a climate, from the model as it is there. */
        public static Scenario of(Map<String, Double> climate, Model there, List<ReturnLevel> levels) {
            Double location = there instanceof Model.Located located ? located.location() : null;
            return new Scenario(ClimateOptions.plain(climate), location, there.scale(), levels);
        }

        public Scenario allowing(Allowance allowance) {
            return within(levels -> ReturnLevel.allowing(allowance, levels));
        }

        public Scenario within(UnaryOperator<List<ReturnLevel>> bounds) {
            return new Scenario(covariates, location, scale, bounds.apply(returnLevels));
        }
    }

    /** A figure with its limits. One that is infinite or undefined is null. */
    @RegisterForReflection
    public record Figure(
            @Nullable Double value,
            @Nullable Double lower,
            @Nullable Double upper) {}

    /**
     * How the change from the counterfactual climate to the reference bears on an event.
     *
     * @param relativeChange in percent
     * @param infinite the resamples in which only the counterfactual climate never reaches the event
     * @param undefined those in which neither does
     */
    @RegisterForReflection
    public record Attributed(
            double event,
            Map<String, Number> counterfactual,
            Figure period,
            Figure counterfactualPeriod,
            Figure probabilityRatio,
            Figure intensityChange,
            Figure relativeChange,
            int resamples,
            int failed,
            int infinite,
            int undefined) {}

    public Scenarios allowing(Allowance allowance) {
        return scenarios == null
                ? this
                : new Scenarios(trendTest, Lists.map(scenarios, own -> own.allowing(allowance)), attribution);
    }

    /** The levels of the reference, numbered 0 if there are scenarios, and then theirs. */
    static List<Table> tables(List<ReturnLevel> reference, @Nullable List<Scenario> scenarios, @Nullable String unit) {
        Table first = Table.levels(reference, unit);
        List<Table> tables = new ArrayList<>(List.of(scenarios == null ? first : first.under(Label.scenario(0))));
        for (Scenario scenario : scenarios == null ? List.<Scenario>of() : scenarios) {
            Column level = new Column("level", Column.Role.LEVEL, "return level in a scenario", unit, "scenario_level");
            tables.add(Table.levelsIn(scenario.returnLevels, level).under(Label.scenario(tables.size())));
        }
        return tables;
    }

    /** The levels of the reference and of every scenario. */
    public static List<ReturnLevel> allLevels(List<ReturnLevel> reference, List<Scenario> scenarios) {
        return Stream.concat(reference.stream(), scenarios.stream().flatMap(scenario -> scenario.returnLevels.stream()))
                .toList();
    }
}

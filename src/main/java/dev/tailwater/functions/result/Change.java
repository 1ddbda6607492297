package dev.tailwater.functions.result;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a model changes with covariates.
 *
 * @param reference the climate in which the model's own parameters hold
 * @param covariateRange each covariate's least and greatest value in the fit; null if the model does not say
 */
@RegisterForReflection
public record Change(
        Map<String, Number> reference,
        List<Effect> effects,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, List<Number>> covariateRange) {
    public Change(Map<String, Number> reference, List<Effect> effects) {
        this(reference, effects, null);
    }
    /**
     * One covariate's slope, in the data's own sign.
     *
     * @param parameter location, logScale or proportional
     * @param deviance twice the loss in log-likelihood when this effect alone is dropped
     */
    @RegisterForReflection
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Effect(
            String parameter,
            String covariate,
            double slope,
            @Nullable Double standardError,
            @Nullable Double deviance,
            @Nullable Double pValue) {
        public boolean moves(ClimateOptions.Moved moved) {
            return parameter.equals(OptionType.spell(moved));
        }

        /** What its slope is called among a model's limits. */
        public String key() {
            return "slope_" + parameter + "_" + covariate;
        }
    }

    /** The covariates, each once. */
    public List<String> names() {
        return effects.stream().map(Effect::covariate).distinct().toList();
    }

    /** A climate with each covariate that it leaves out at the reference. */
    public Map<String, Double> complete(Map<String, Double> climate) {
        Map<String, Double> whole = new LinkedHashMap<>();
        reference.forEach((name, value) -> whole.put(name, value.doubleValue()));
        whole.putAll(climate);
        return whole;
    }

    double location(double atReference, Map<String, Double> climate) {
        return atReference * Math.exp(sum(ClimateOptions.Moved.PROPORTIONAL, climate))
                + sum(ClimateOptions.Moved.LOCATION, climate);
    }

    double scale(double atReference, Map<String, Double> climate) {
        return atReference
                * Math.exp(
                        sum(ClimateOptions.Moved.PROPORTIONAL, climate) + sum(ClimateOptions.Moved.LOG_SCALE, climate));
    }

    private double sum(ClimateOptions.Moved moved, Map<String, Double> climate) {
        double sum = 0;
        for (Effect effect : effects) {
            Double value = climate.get(effect.covariate);
            if (value != null && effect.moves(moved)) {
                Number origin = requireNonNull(reference.get(effect.covariate));
                sum += effect.slope * (value - origin.doubleValue());
            }
        }
        return sum;
    }

    /** Refuses a climate so far out that a parameter overflows. */
    public void requireWithinReach(Map<String, Double> climate, Option<?> option) {
        if (!(Math.abs(Math.log(scale(1, climate))) < 50 && Math.abs(location(0, climate)) < 1e100)) {
            throw option.invalid(
                    "The climate " + describe(complete(climate))
                            + " is so far from the model's own that its parameters run out of range. Check the unit of each covariate.");
        }
    }

    /** A climate in words. */
    public static String describe(Map<String, ? extends Number> climate) {
        return climate.entrySet().stream()
                .map(entry -> Problem.quote(entry.getKey()).replace("\"", "") + " "
                        + Figures.of(
                                entry.getValue().doubleValue(), entry.getKey().equals(ClimateOptions.YEAR) ? 6 : 4))
                .collect(Collectors.joining(", "));
    }

    /** As a trend, if the only effect is on the location. */
    public Model.@Nullable Trend trend() {
        Effect only = effects.get(0);
        if (effects.size() > 1 || !only.moves(ClimateOptions.Moved.LOCATION)) {
            return null;
        }
        double origin = requireNonNull(reference.get(only.covariate)).doubleValue();
        return only.covariate.equals(ClimateOptions.YEAR)
                ? new Model.Trend(only.slope, null, only.standardError, only.deviance, only.pValue, origin)
                : new Model.Trend(null, only.slope, only.standardError, only.deviance, only.pValue, origin);
    }
}

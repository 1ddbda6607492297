package dev.tailwater.functions.fit;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.result.Change;
import dev.tailwater.functions.result.Model;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.distribution.Normal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The values of a covariate that a slope rests on.
 *
 * @param known false if they were only gauged from the slope's standard error
 */
public record CovariateRange(String name, double least, double greatest, boolean known) {
    /** The years of a record that is not known. Its range changes only with their square root. */
    private static final double USUAL_YEARS = 50;

    /** Those of a model's covariates. A slope without a range or a standard error is the user's own allowance, and has none. */
    public static List<CovariateRange> of(Model model, Change change) {
        Map<String, List<Number>> stated = Objects.requireNonNullElse(change.covariateRange(), Map.of());
        List<CovariateRange> ranges = new ArrayList<>();
        for (String name : change.names()) {
            List<Number> ends = stated.get(name);
            if (ends != null) {
                ranges.add(new CovariateRange(
                        name, ends.get(0).doubleValue(), ends.get(1).doubleValue(), true));
                continue;
            }
            double reference = requireNonNull(change.reference().get(name)).doubleValue();
            change.effects().stream()
                    .filter(effect -> effect.covariate().equals(name))
                    .mapToDouble(effect -> yearlyError(model, effect) / standardError(effect))
                    .filter(precision -> precision > 0 && Double.isFinite(precision))
                    .max()
                    .ifPresent(precision -> ranges.add(gauged(name, reference, precision)));
        }
        return ranges;
    }

    /** NaN if the effect says nothing of it. */
    private static double standardError(Change.Effect effect) {
        Double p = effect.pValue();
        double root = effect.deviance() != null
                ? Math.sqrt(effect.deviance())
                : p != null && p > 0 && p < 1 ? Normal.exceeded(p / 2) : Double.NaN;
        return Objects.requireNonNullElse(effect.standardError(), Math.abs(effect.slope()) / root);
    }

    /** Roughly the standard error with which one year of values shows what an effect moves. */
    private static double yearlyError(Model model, Change.Effect effect) {
        if (!(model instanceof Model.OfMaxima maxima)) {
            return model instanceof Model.OfPeaks peaks ? 1 / Math.sqrt(peaks.rate()) : Double.NaN;
        }
        double ofOne = effect.moves(ClimateOptions.Moved.LOCATION)
                ? maxima.scale()
                : effect.moves(ClimateOptions.Moved.LOG_SCALE)
                        ? 1
                        : maxima.scale() / Math.hypot(maxima.location(), maxima.scale());
        return ofOne / Math.sqrt(maxima.blocksPerYear().doubleValue());
    }

    /**
     * Over n years that spread evenly across a range w, the yearly error is w √(n/12) times the slope's. The reference is
     * taken to be the default: the last year, or another covariate's mean.
     */
    private static CovariateRange gauged(String name, double reference, double precision) {
        if (name.equals(ClimateOptions.YEAR)) {
            return new CovariateRange(name, reference - Math.cbrt(12 * precision * precision), reference, false);
        }
        double width = precision * Math.sqrt(12 / USUAL_YEARS);
        return new CovariateRange(name, reference - width / 2, reference + width / 2, false);
    }

    /** Of climates that lie far outside those which a model, which changes, was fitted to. The warning opens with the given words. */
    public static Optional<Warning> warn(Model model, List<Map<String, Double>> climates, String opening) {
        Change change = requireNonNull(model.change());
        String chance = change.effects().stream()
                .map(Change.Effect::pValue)
                .filter(p -> p != null && p >= FitChecks.SIGNIFICANCE)
                .max(Comparator.naturalOrder())
                .map(p -> " A slope may well be chance (" + Figures.pValue(p) + "), so compare with a fit without it.")
                .orElse("");
        return exceeded(of(model, change), climates)
                .map(far -> Warning.Code.COVARIATE_EXTRAPOLATION.say(
                        opening + far + ". That assumes that the slope holds so far, which the record cannot show.",
                        "Check it against a climate model or a published allowance." + chance));
    }

    /** In words, the furthest of some climates for each covariate that they take beyond its range by over half that range. */
    public static Optional<String> exceeded(List<CovariateRange> ranges, List<Map<String, Double>> climates) {
        return ranges.stream()
                .flatMap(range -> range.exceeded(climates).stream())
                .reduce((first, second) -> first + "; and for " + second);
    }

    private Optional<String> exceeded(List<Map<String, Double>> climates) {
        double middle = (least + greatest) / 2;
        String basis = known
                ? "the record has " + Figures.of(least) + " to " + Figures.of(greatest)
                : "the slope's standard error suggests a record that spans about " + Figures.of(greatest - least, 2);
        return climates.stream()
                .map(climate -> requireNonNull(climate.get(name)))
                .max(Comparator.comparingDouble(value -> Math.abs(value - middle)))
                .filter(value -> Math.abs(value - middle) > greatest - least)
                .map(value -> Change.describe(Map.of(name, value)) + ", where " + basis
                        + (!known && name.equals(ClimateOptions.YEAR) ? " years" : ""));
    }
}

package dev.tailwater.functions.fit;

import dev.tailwater.functions.option.FitOptions;
import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.functions.option.Settings;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.prepare.quantity.Quantity;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.uncertainty.Posterior;
import dev.tailwater.stats.uncertainty.ShapePrior;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A Bayesian fit to maxima or to peaks: its curve, its prior, and whether the record agrees with that. */
public record BayesianFit(Quantity quantity, ShapePrior prior, PosteriorCurve curve) {
    private static final double CONFLICT = 0.01;

    /** The shape that is held, or the prior that is given, or else the quantity's. A note says if that quantity was guessed. */
    public static ShapePrior prior(GaugeRecord record, FitOptions fit, Warnings warnings) {
        ShapePrior usual = UsualPrior.of(record.quantity(), fit.sign()).prior();
        ShapePrior prior = Double.isNaN(fit.shape())
                ? Objects.requireNonNullElse(fit.prior(), usual)
                : ShapePrior.held(fit.shape());
        if (record.quantity() == record.shown() && prior.equals(usual)) {
            warnings.note(
                    record.shown() == Quantity.OTHER
                            ? "No heading or unit shows a quantity with a prior of its own, so the shape has the general one. Set quantity if it is flow, rain, seaLevel, waves, wind or temperature."
                            : "The record's heading, unit or layout shows its quantity to be "
                                    + record.shown()
                                            .name()
                                            .toLowerCase(Locale.ROOT)
                                            .replace('_', ' ')
                                    + ", which gives the prior for the shape. Set quantity if it is not.");
        }
        return prior;
    }

    public double shape() {
        return curve.posterior().shapes().quantile(0.5);
    }

    /** Null where the shape is held. */
    public Model.@Nullable Prior describePrior() {
        UsualPrior usual = UsualPrior.of(quantity, curve.sign());
        String source = prior.equals(usual.prior()) ? usual.source() : "given in shapePrior";
        return prior.isHeld() ? null : new Model.Prior(prior.mean(), prior.deviation(), source);
    }

    /** With the quantity and the prior that were used. */
    public Settings resolve(Settings settings) {
        return settings.with(RecordOptions.QUANTITY, quantity)
                .with(FitOptions.SHAPE_PRIOR, prior.isHeld() ? null : List.of(prior.mean(), prior.deviation()));
    }

    /**
     * Warns if the record's own likelihood disagrees with the prior. Gives what a report needs of the two, unless the shape is held.
     *
     * @param reported from the fit's own curve to the one that is reported
     * @param periods those that are reported, of which the nearest to 100 years is quoted
     */
    public @Nullable Supplier<FitResult.Influence> check(
            UnaryOperator<Curve> reported, double[] periods, Warnings warnings) {
        if (prior.isHeld()) {
            return null;
        }
        PosteriorCurve alone = curve.under(ShapePrior.WIDE);
        Posterior.Shapes shapes = alone.posterior().shapes();
        double conflict = shapes.conflictWith(prior);
        double period = Arrays.stream(periods)
                .boxed()
                .min(Comparator.comparingDouble(years -> Math.abs(Math.log(years / 100))))
                .orElseThrow();
        Function<Curve, ReturnLevel> level =
                own -> reported.apply(own).levels(new double[] {period}).get(0);
        if (conflict < CONFLICT) {
            warnings.add(
                    Warning.Code.PRIOR_CONFLICT,
                    "The record alone puts the shape at " + Figures.of(shapes.quantile(0.5), 2) + ", and the prior at "
                            + Figures.of(prior.mean(), 2) + " (" + Figures.pValue(conflict)
                            + "). Under a wide prior the " + Figures.exact(period)
                            + "-year level is " + figure(level.apply(alone)) + ", in place of "
                            + figure(level.apply(curve))
                            + ".",
                    "Check `quantity` and the most extreme values; if both are right, set `shapePrior=0,1` or a regional prior.");
        }
        Supplier<ReturnLevel> atPrior = () -> level.apply(curve.under(ShapePrior.held(prior.mean())));
        return () -> new FitResult.Influence(
                shapes, curve.posterior().shapes(), conflict, level.apply(alone), atPrior.get());
    }

    private static String figure(ReturnLevel level) {
        return Figures.of(Objects.requireNonNullElse(level.level(), Double.NaN));
    }
}

package dev.tailwater.functions.option;

import dev.tailwater.problem.Problem;
import dev.tailwater.stats.fit.Estimator;
import dev.tailwater.stats.fit.Newton;
import dev.tailwater.stats.uncertainty.ShapePrior;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options that the GEV and the GPD share.
 *
 * @param shape the value at which ξ is held, or NaN
 * @param sign -1 if minima are analysed, by fitting the negated values; otherwise 1
 * @param prior one that is given for the shape
 */
public record FitOptions(
        Method method, double shape, int sign, @Nullable ShapePrior prior) {
    /** The methods that can be asked for. */
    public enum Method {
        AUTO,
        MLE,
        LMOMENTS,
        GMLE,
        BAYES
    }

    /** The end of the distribution that is analysed. */
    public enum Tail {
        UPPER,
        LOWER
    }

    public static final Option<Tail> TAIL =
            Option.among("tail", Tail.UPPER).means("lower analyses minima, such as low flows.");
    public static final Option<Double> SHAPE = Option.optional(
                    "shape",
                    OptionType.number(
                            "a number above -1 and up to 10", value -> value > -1 && value <= Newton.MAX_SHAPE),
                    0.1)
            .means("Holds the shape at this value. Above 0 is a heavy tail.");

    public static final Option<List<Double>> SHAPE_PRIOR = Option.optional(
                    "shapePrior", OptionType.number().list(2), List.of(0.1, 0.15))
            .means(
                    "The mean and the standard deviation of a normal prior for the shape. The default is that of the quantity.");

    /** Those of a Bayesian fit. */
    public static final List<Option<?>> OF_A_PRIOR = List.of(RecordOptions.QUANTITY, SHAPE_PRIOR);

    public static Option<Method> method(Method... methods) {
        return Option.of("method", OptionType.choice(methods), Method.AUTO)
                .means(
                        "auto is maximum likelihood, or L-moments where the likelihood has no peak. bayes adds a prior for the shape.");
    }

    public static FitOptions read(Options options, Method method, LevelOptions levels) {
        double shape = options.orElse(SHAPE, Double.NaN);
        if (method == Method.LMOMENTS && shape >= 1) {
            throw SHAPE.invalid("L-moments do not exist for a shape of 1 or more. Lower the shape, or set method=mle.");
        }
        if (method == Method.LMOMENTS && levels.usesLikelihood()) {
            throw LevelOptions.INTERVAL.invalid(
                    "Profile and delta intervals need a likelihood fit. With L-moments, set interval=auto.");
        }
        if (method != Method.BAYES) {
            options.refuse("needs method=bayes.", OF_A_PRIOR);
        } else if (levels.hasLimits() && levels.interval() != LevelOptions.Interval.AUTO) {
            throw LevelOptions.INTERVAL.invalid(
                    "A Bayesian fit has credible limits, which need no other method and no resampling. Call the function itself with interval=auto or interval=none.");
        }
        ShapePrior prior = prior(options);
        if (prior != null && !Double.isNaN(shape)) {
            throw SHAPE_PRIOR.unused("has no effect on a shape that is held.");
        }
        return new FitOptions(method, shape, sign(options), prior);
    }

    public static int sign(Options options) {
        return options.get(TAIL) == Tail.LOWER ? -1 : 1;
    }

    public static @Nullable ShapePrior prior(Options options) {
        List<Double> prior = options.find(SHAPE_PRIOR);
        if (prior != null && (prior.size() != 2 || Math.abs(prior.get(0)) >= 1 || prior.get(1) < 1e-4)) {
            throw SHAPE_PRIOR.invalid(
                    "shapePrior must be a mean between -1 and 1, and a standard deviation of at least 0.0001, such as [0.1, 0.15]. To hold the shape, set shape.");
        }
        return prior == null ? null : new ShapePrior(prior.get(0), prior.get(1));
    }

    /** Refuses covariates for a method that has no likelihood to test them by. */
    public void requireLikelihoodFor(ClimateOptions climate, String mend) {
        if (!climate.isStationary() && (method == Method.LMOMENTS || isBayesian())) {
            throw Problem.invalid(
                    "method",
                    (isBayesian() ? "method=bayes" : "L-moments") + " cannot fit a trend or a covariate. " + mend);
        }
    }

    public FitOptions holding(double other) {
        return new FitOptions(method, other, sign, prior);
    }

    public boolean isBayesian() {
        return method == Method.BAYES;
    }

    /** The estimator to try first. A Bayesian fit is tested, and its threshold chosen, by maximum likelihood. */
    public Estimator estimator() {
        return new Estimator(
                switch (method) {
                    case AUTO, MLE, BAYES -> Estimator.Method.MLE;
                    case LMOMENTS -> Estimator.Method.LMOMENTS;
                    case GMLE -> Estimator.Method.GMLE;
                },
                shape);
    }

    /** What a model says in its field {@code tail}. */
    public @Nullable String tail() {
        return tail(sign);
    }

    public static @Nullable String tail(int sign) {
        return sign < 0 ? "lower" : null;
    }

    /** A value of the fitted, perhaps negated, sample in the data's own sign, and the reverse. Never -0. */
    public double signed(double value) {
        return sign * value + 0.0;
    }
}

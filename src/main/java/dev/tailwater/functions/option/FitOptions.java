package dev.tailwater.functions.option;

import dev.tailwater.stats.fit.Estimator;
import dev.tailwater.stats.fit.Newton;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The options that the GEV and the GPD share.
 *
 * @param shape the value at which ξ is held, or NaN
 * @param sign -1 if minima are analysed, by fitting the negated values; otherwise 1
 */
public record FitOptions(Method method, double shape, int sign) {
    /** The methods that can be asked for. */
    public enum Method {
        AUTO,
        MLE,
        LMOMENTS,
        GMLE
    }

    /** The end of the distribution that is analysed. */
    public enum Tail {
        UPPER,
        LOWER
    }

    public static final Option<Tail> TAIL = Option.of(
            "tail", OptionType.choice(Tail.values()), Tail.UPPER, "lower analyses minima, such as low flows.");
    public static final Option<Double> SHAPE = Option.optional(
            "shape",
            OptionType.number("a number above -1 and up to 10", value -> value > -1 && value <= Newton.MAX_SHAPE),
            0.1,
            "Holds the shape at this value. Above 0 is a heavy tail.");

    public static Option<Method> method(Method... methods) {
        return Option.of(
                "method",
                OptionType.choice(methods),
                Method.AUTO,
                "auto is maximum likelihood, or L-moments where the likelihood has no peak.");
    }

    public static FitOptions read(Options options, Option<Method> methodOption) {
        Method method = options.get(methodOption);
        double shape = Objects.requireNonNullElse(options.find(SHAPE), Double.NaN);
        if (method == Method.LMOMENTS && shape >= 1) {
            throw SHAPE.invalid("L-moments do not exist for a shape of 1 or more. Lower the shape, or set method=mle.");
        }
        if (method == Method.LMOMENTS
                && List.of(LevelOptions.Interval.PROFILE, LevelOptions.Interval.DELTA)
                        .contains(options.get(LevelOptions.INTERVAL))) {
            throw LevelOptions.INTERVAL.invalid(
                    "Profile and delta intervals need a likelihood fit. With L-moments, set interval=auto.");
        }
        return new FitOptions(method, shape, options.get(TAIL) == Tail.LOWER ? -1 : 1);
    }

    /** The estimator to try first. */
    public Estimator estimator() {
        return new Estimator(
                switch (method) {
                    case AUTO, MLE -> Estimator.Method.MLE;
                    case LMOMENTS -> Estimator.Method.LMOMENTS;
                    case GMLE -> Estimator.Method.GMLE;
                },
                shape);
    }

    /** What a model says in its field {@code tail}. */
    public @Nullable String tail() {
        return sign < 0 ? "lower" : null;
    }

    /** A value of the fitted, perhaps negated, sample in the data's own sign, and the reverse. Never -0. */
    public double signed(double value) {
        return sign * value + 0.0;
    }
}

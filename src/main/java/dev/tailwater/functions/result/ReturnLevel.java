package dev.tailwater.functions.result;

import dev.tailwater.functions.option.OptionType;
import dev.tailwater.stats.uncertainty.Limits;
import io.quarkus.runtime.annotations.RegisterForReflection;
import org.jspecify.annotations.Nullable;

/** A design level with its limits, which are null if they were not asked for or do not exist. */
@RegisterForReflection
public record ReturnLevel(
        Number period,
        @Nullable Double level,
        @Nullable Double lower,
        @Nullable Double upper) {

    public static ReturnLevel of(double period, double level, Limits limits) {
        return new ReturnLevel(
                OptionType.plain(period),
                Result.orNull(level),
                Result.orNull(limits.lower()),
                Result.orNull(limits.upper()));
    }

    public double years() {
        return period.doubleValue();
    }
}

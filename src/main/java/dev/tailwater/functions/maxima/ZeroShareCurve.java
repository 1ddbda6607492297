package dev.tailwater.functions.maxima;

import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.stats.distribution.Distribution;
import dev.tailwater.stats.distribution.WithZeros;
import dev.tailwater.stats.uncertainty.Hazard;
import dev.tailwater.stats.uncertainty.Limits;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The curve of all blocks, where only those that are not 0 were fitted. A level's chance of exceedance is shared between the two.
 *
 * @param others their distribution; null if they were too few
 */
record ZeroShareCurve(
        ZeroShare zeros, Curve fitted, @Nullable Distribution others) implements Curve {
    /** The fit and the share are independent errors. So on each side, how far each moves the limit adds in squares. */
    @Override
    public List<ReturnLevel> levels(double[] periods) {
        List<ReturnLevel> ofOthers = fitted.levels(zeros.periodsOfOthers(periods));
        Limits shares = zeros.limits();
        WithZeros fewest = new WithZeros(others, shares.lower(), zeros.sample().sign());
        WithZeros most = new WithZeros(others, shares.upper(), zeros.sample().sign());
        return IntStream.range(0, periods.length)
                .mapToObj(k -> level(periods[k], ofOthers.get(k), fewest, zeros.found(others), most))
                .toList();
    }

    private ReturnLevel level(double period, ReturnLevel fit, WithZeros fewest, WithZeros found, WithZeros most) {
        double chance = zeros.chance(period);
        Number plain = OptionType.plain(period);
        boolean limited = zeros.asked().hasLimits();
        if (found.isZeroAt(chance)) {
            Double zero = 0.0;
            Double upper = fewest.isZeroAt(chance)
                    ? zero
                    : fit.map(limit -> Math.max(0, limit)).upper();
            Double predictive = fit.predictive() == null ? null : zero;
            Double median = fit.median() == null ? null : zero;
            return new ReturnLevel(plain, zero, limited ? zero : null, limited ? upper : null, predictive, median);
        }
        double level = fit.median() != null ? fit.median() : Objects.requireNonNullElse(fit.level(), Double.NaN);
        double centre = found.inverseSurvivalProbability(chance);
        double down = Math.hypot(
                level - Objects.requireNonNullElse(fit.lower(), Double.NaN),
                most.inverseSurvivalProbability(chance) - centre);
        double up = Math.hypot(
                Objects.requireNonNullElse(fit.upper(), Double.NaN) - level,
                fewest.inverseSurvivalProbability(chance) - centre);
        double least = Math.min(0, level);
        Double lower = limited ? Result.orNull(most.isZeroAt(chance) ? least : Math.max(least, level - down)) : null;
        return new ReturnLevel(plain, fit.level(), lower, Result.orNull(level + up), fit.predictive(), fit.median());
    }

    @Override
    public double period(double level) {
        return zeros.chance(zeros.found(others)
                .survivalProbability(zeros.sample().sign() * level, zeros.chance(fitted.period(level))));
    }

    @Override
    public double probability(double level) {
        Hazard hazard = new Hazard.OfBlocks(zeros.sample().blocksPerYear());
        return hazard.yearlyChance(hazard.of(period(level)));
    }

    @Override
    public double fromAnnualPeriod(double annualPeriod) {
        return fitted.fromAnnualPeriod(annualPeriod);
    }
}

package dev.tailwater.functions.result;

import dev.tailwater.stats.distribution.Recurrence;
import dev.tailwater.stats.uncertainty.Limits;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The curve of one model.
 *
 * @param recurrence of the values times {@code sign}; null for a record that is all zero
 * @param limits those of the levels at some periods, of the values times {@code sign}
 */
public record ModelCurve(@Nullable Recurrence recurrence, int sign, Function<double[], List<Limits>> limits)
        implements Curve {
    /** Without limits. */
    public ModelCurve(@Nullable Recurrence recurrence, int sign) {
        this(recurrence, sign, periods -> Collections.nCopies(periods.length, Limits.NONE));
    }

    public ModelCurve withLimits(Function<double[], List<Limits>> others) {
        return new ModelCurve(recurrence, sign, others);
    }

    public double level(double period) {
        return recurrence == null ? 0 : sign * recurrence.level(period) + 0.0;
    }

    /** Limits are widened where need be to hold the level. */
    @Override
    public List<ReturnLevel> levels(double[] periods) {
        List<Limits> found = limits.apply(periods);
        return IntStream.range(0, periods.length)
                .mapToObj(k -> ReturnLevel.of(
                        periods[k], level(periods[k]), found.get(k).times(sign).including(level(periods[k]))))
                .toList();
    }

    @Override
    public double period(double level) {
        return recurrence == null ? (sign * level < 0 ? 1 : Double.POSITIVE_INFINITY) : recurrence.period(sign * level);
    }

    @Override
    public double probability(double level) {
        return risk(level, 1);
    }

    @Override
    public double risk(double level, double years) {
        return recurrence == null ? 1 / period(level) : recurrence.risk(sign * level, years);
    }

    @Override
    public double fromAnnualPeriod(double annualPeriod) {
        return recurrence == null ? annualPeriod : recurrence.fromAnnualPeriod(annualPeriod);
    }
}

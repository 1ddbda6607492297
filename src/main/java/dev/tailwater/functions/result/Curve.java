package dev.tailwater.functions.result;

import dev.tailwater.functions.option.PeriodBasis;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What every fit gives: levels for periods, and periods for levels, in the data's own sign. Whatever is asked of a fit is
 * written once, against this.
 */
public interface Curve {
    /** With their limits, if any were asked for. */
    List<ReturnLevel> levels(double[] periods);

    /** The inverse of the levels, in years: infinite for a level that is never exceeded. */
    double period(double level);

    /** A figure of this curve, such as the period, for each level. A costly curve works them out side by side. */
    default double[] each(double[] levels, DoubleUnaryOperator figure) {
        return Arrays.stream(levels).map(figure).toArray();
    }

    /** The chance that a year exceeds the level at least once. */
    double probability(double level);

    /** The chance of at least one exceedance in so many years. */
    default double risk(double level, double years) {
        return -Math.expm1(years * Math.log1p(-probability(level)));
    }

    /** The curve's own period for the level that a year exceeds with a chance of one in {@code annualPeriod}. */
    double fromAnnualPeriod(double annualPeriod);

    /** The same curve with its periods on a basis, or as it is if there is none. */
    default Curve on(@Nullable PeriodBasis basis) {
        return basis == null ? this : new RebasedCurve(this, basis);
    }

    /** The same curve, with other figures for its levels. */
    default Curve showing(Function<double[], List<ReturnLevel>> levels) {
        return new Shown(this, levels);
    }

    /** See {@link #showing}. */
    record Shown(Curve fitted, Function<double[], List<ReturnLevel>> shown) implements Curve {
        @Override
        public List<ReturnLevel> levels(double[] periods) {
            return shown.apply(periods);
        }

        @Override
        public double period(double level) {
            return fitted.period(level);
        }

        @Override
        public double[] each(double[] levels, DoubleUnaryOperator figure) {
            return fitted.each(levels, figure);
        }

        @Override
        public double probability(double level) {
            return fitted.probability(level);
        }

        @Override
        public double risk(double level, double years) {
            return fitted.risk(level, years);
        }

        @Override
        public double fromAnnualPeriod(double annualPeriod) {
            return fitted.fromAnnualPeriod(annualPeriod);
        }
    }

    /**
     * The levels that a year exceeds with a chance of one in each of these periods, by which fits of any kind compare.
     *
     * @param known levels of this curve, which are used if they are all that is needed
     */
    default List<ReturnLevel> atAnnualPeriods(double[] annual, List<ReturnLevel> known) {
        double[] own = Arrays.stream(annual).map(this::fromAnnualPeriod).toArray();
        List<ReturnLevel> levels = ReturnLevel.among(known, own).orElseGet(() -> levels(own));
        return IntStream.range(0, annual.length)
                .mapToObj(k -> levels.get(k).at(annual[k]))
                .toList();
    }
}

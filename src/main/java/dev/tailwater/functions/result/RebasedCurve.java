package dev.tailwater.functions.result;

import dev.tailwater.functions.option.PeriodBasis;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A curve whose periods mean what a basis says, whatever those of its model do. */
record RebasedCurve(Curve fitted, PeriodBasis basis) implements Curve {
    @Override
    public List<ReturnLevel> levels(double[] periods) {
        List<ReturnLevel> levels = fitted.levels(Arrays.stream(periods)
                .map(period -> basis.own(period, fitted::fromAnnualPeriod))
                .toArray());
        return IntStream.range(0, periods.length)
                .mapToObj(k -> levels.get(k).at(periods[k]))
                .toList();
    }

    @Override
    public double period(double level) {
        return basis.ofChance(probability(level));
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
        return basis.ofChance(1 / annualPeriod);
    }
}

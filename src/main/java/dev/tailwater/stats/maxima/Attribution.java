package dev.tailwater.stats.maxima;

import static java.util.Objects.requireNonNull;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Draws;
import dev.tailwater.stats.distribution.Gev;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.stats.fit.Predictor;
import dev.tailwater.stats.fit.Units;
import dev.tailwater.stats.uncertainty.Limits;
import dev.tailwater.stats.uncertainty.Resampling;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a change of climate bears on one event, as World Weather Attribution measures it . The
 * factual climate is the fit's reference. Limits are percentiles over resamples of the values with their predictors.
 *
 * @param figures one for each {@link Figure}; infinite where a distribution never reaches the event, and NaN if undefined
 * @param infinite the resamples in which only the counterfactual climate never reaches it
 * @param undefined those in which neither does
 */
public record Attribution(
        double event,
        Map<Figure, Double> figures,
        Map<Figure, Limits> limits,
        int failed,
        int infinite,
        int undefined) {
    /** What is measured. Periods are in blocks, and changes have the sign of the data. */
    public enum Figure {
        PERIOD,
        COUNTERFACTUAL_PERIOD,
        RATIO,
        CHANGE,
        RELATIVE_CHANGE
    }

    /**
     * What is asked.
     *
     * @param offsets how far each predictor's counterfactual value lies from its reference
     * @param level the event as it is fitted, or NaN if its period is held
     * @param period in blocks, or NaN
     * @param sign -1 if the values were negated
     */
    public record Question(double[] offsets, double level, double period, int sign) {}

    private record Answer(double event, double period, double otherPeriod, double otherLevel, int sign) {
        double figure(Figure figure) {
            return switch (figure) {
                case PERIOD -> period;
                case COUNTERFACTUAL_PERIOD -> otherPeriod;
                case RATIO -> otherPeriod / period;
                case CHANGE -> sign * (event - otherLevel);
                case RELATIVE_CHANGE ->
                    sign * event > 0 && sign * otherLevel > 0 ? 100 * (event - otherLevel) / otherLevel : Double.NaN;
            };
        }
    }

    /** Without limits if the count of resamples is 0. */
    public static Attribution of(GevFit fit, Question question, Resampling resampling, Budget budget) {
        List<Predictor> there = fit.units().standardise(fit.predictors(), question.offsets);
        budget.reserve(80L * resampling.resamples());
        @Nullable Answer[] replicates = new Answer[resampling.resamples()];
        int[] singly = IntStream.range(0, fit.size()).toArray();
        budget.forEach(replicates.length, () -> {
            GevBootstrap.Refit refit = GevBootstrap.resampling(fit, singly);
            return i -> {
                double[] point = refit.estimate(new Draws(resampling.seed(), Draws.Purpose.RESAMPLE, i));
                replicates[i] = point == null ? null : answer(point, there, fit.units(), question);
            };
        });
        List<Answer> answers =
                Arrays.stream(replicates).filter(Objects::nonNull).toList();
        Answer own = answer(fit.point(), there, fit.units(), question);
        Map<Figure, Double> figures = new EnumMap<>(Figure.class);
        Map<Figure, Limits> limits = new EnumMap<>(Figure.class);
        for (Figure figure : Figure.values()) {
            figures.put(figure, own.figure(figure));
            double[] found =
                    answers.stream().mapToDouble(one -> one.figure(figure)).toArray();
            limits.put(figure, Limits.ofReplicates(found, resampling.confidence()));
        }
        double[] ratios = answers.stream()
                .mapToDouble(answer -> answer.figure(Figure.RATIO))
                .toArray();
        return new Attribution(
                own.event,
                figures,
                limits,
                replicates.length - answers.size(),
                (int) Arrays.stream(ratios).filter(Double::isInfinite).count(),
                (int) Arrays.stream(ratios).filter(Double::isNaN).count());
    }

    private static Answer answer(double[] point, List<Predictor> there, Units units, Question question) {
        double scale = units.restore(Objective.LOG_SCALE, point[Objective.LOG_SCALE]);
        Gev factual = new Gev(units.level(point[Objective.LOCATION]), scale, point[Objective.SHAPE]);
        Gev other = new Gev(
                units.level(Predictor.location(there, point, 0)),
                scale * Math.exp(Predictor.shift(there, Objective.LOG_SCALE, point, 0)),
                factual.shape());
        boolean byLevel = Double.isNaN(question.period);
        double event = byLevel ? question.level : factual.inverseSurvivalProbability(1 / question.period);
        return new Answer(
                event,
                byLevel ? 1 / factual.survivalProbability(event) : question.period,
                1 / other.survivalProbability(event),
                other.location() + other.scale() * (event - factual.location()) / scale,
                question.sign);
    }

    public double figure(Figure figure) {
        return requireNonNull(figures.get(figure));
    }

    public Limits limitsOf(Figure figure) {
        return requireNonNull(limits.get(figure));
    }
}

package dev.tailwater.functions.fit;

import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.uncertainty.Fit;
import dev.tailwater.stats.uncertainty.Intervals;
import dev.tailwater.stats.uncertainty.LikelihoodIntervals;
import dev.tailwater.stats.uncertainty.Limits;
import dev.tailwater.stats.uncertainty.Resampling;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** A fit's intervals by the method that was asked for. Those of the last periods are kept, since its model and its curves all need them. */
public final class Uncertainty {
    private final Fit fit;
    private final LevelOptions options;
    private final Resampling resampling;
    private final Budget budget;
    private double[] lastPeriods = {};
    private List<Intervals> last = List.of();

    public Uncertainty(Fit fit, LevelOptions options, Resampling resampling, Budget budget) {
        this.fit = fit;
        this.options = options;
        this.resampling = resampling;
        this.budget = budget;
    }

    /** Those of each of its curves. */
    public synchronized List<Intervals> at(double[] periods) {
        if (last.isEmpty() || !Arrays.equals(periods, lastPeriods)) {
            last = find(periods);
            lastPeriods = periods.clone();
        }
        return last;
    }

    private List<Intervals> find(double[] periods) {
        if (options.usesBootstrap()) {
            return fit.bootstrap(periods, resampling, budget);
        }
        Fit.LevelLikelihood levels =
                options.usesLikelihood() ? fit.likelihood(periods).orElse(null) : null;
        Intervals found = levels == null ? Intervals.none(periods.length) : ofLikelihood(levels, options, budget);
        return Collections.nCopies(fit.curves(), found);
    }

    /** The limits of one of its curves. */
    public Function<double[], List<Limits>> limits(int curve) {
        return periods -> at(periods).get(curve).levels();
    }

    public static Intervals ofLikelihood(Fit.LevelLikelihood levels, LevelOptions options, Budget budget) {
        return switch (options.interval()) {
            case PROFILE ->
                LikelihoodIntervals.profile(levels.optimum(), levels.variates(), options.confidence(), budget);
            case DELTA -> LikelihoodIntervals.delta(levels.optimum(), levels.variates(), options.confidence());
            default -> Intervals.none(levels.variates().length);
        };
    }
}

package dev.tailwater.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Synthetic;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;

/**
 * What a prior does to the 100-year design level when the true shape is known.
 *
 * @param exceeded the level's true chance of exceedance, on average, over the nominal one
 * @param conflicts the percentage of records with PRIOR_CONFLICT
 */
record PriorStudy(double exceeded, Coverage coverage, double conflicts) {
    /** In scales, so that the records vary as much as the floods of a temperate river. */
    private static final double LOCATION = 3;

    static PriorStudy of(int samples, int years, ToDoubleFunction<SplittableRandom> shapes, Object... options) {
        Coverage coverage = new Coverage();
        double[] chances = new double[samples];
        AtomicInteger conflicts = new AtomicInteger();
        Studies.repeat(samples, years, seed -> {
            double shape = shapes.applyAsDouble(new SplittableRandom(~seed));
            JsonNode result = Studies.run(
                    "designLevels",
                    Calls.with(
                            Calls.request(
                                    "values",
                                    Synthetic.map(
                                            Synthetic.gev(years, shape, seed), value -> Math.max(0, LOCATION + value)),
                                    "returnPeriods",
                                    100,
                                    "minLevel",
                                    -1e9,
                                    "diagnostics",
                                    false),
                            options));
            double growth = 1 + shape * (Calls.number(result, "/returnLevels/0/level") - LOCATION);
            chances[(int) (seed % 1_000_003)] = growth <= 0 ? 0 : -Math.expm1(-Math.pow(growth, -1 / shape));
            coverage.add(result.at("/returnLevels/0"), LOCATION + Synthetic.gevQuantile(shape, 0.99));
            conflicts.addAndGet(Calls.warnings(result).contains("PRIOR_CONFLICT") ? 1 : 0);
        });
        return new PriorStudy(
                100 * Arrays.stream(chances).average().orElseThrow(), coverage, 100.0 * conflicts.get() / samples);
    }
}

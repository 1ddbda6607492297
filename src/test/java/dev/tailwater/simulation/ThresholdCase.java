package dev.tailwater.simulation;

import dev.tailwater.support.Calls;
import dev.tailwater.support.Synthetic;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** The four cases of Murphy, Tawn and Varty (arXiv:2310.17999), whose true threshold is 1. */
enum ThresholdCase {
    ONE(200, 1000, 0.1),
    TWO(80, 400, 0.1),
    THREE(400, 2000, -0.05),
    FOUR(721, 279, 0.1);

    /** With the sample taken as one year, these are the levels exceeded with probability 1/n, 1/(10n) and 1/(100n). */
    static final List<Integer> PERIODS = List.of(1, 10, 100);

    private final int below;
    private final int above;
    private final double shape;

    ThresholdCase(int below, int above, double shape) {
        this.below = below;
        this.above = above;
        this.shape = shape;
    }

    private double scale() {
        return this == FOUR ? 0.6 : 0.5;
    }

    double level(double period) {
        double expectedAbove = this == FOUR ? 279.34 : above;
        return 1 + scale() * Synthetic.gpdExcess(shape, 1 / (period * expectedAbove));
    }

    Map<String, Object> request(long seed, String selection) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] values = new double[below + above];
        for (int i = 0; i < values.length; i++) {
            values[i] = i < below ? body(random) : 1 + scale() * Synthetic.gpdExcess(shape, random.nextDouble());
        }
        return Calls.request(
                "values",
                values,
                "years",
                1,
                "returnPeriods",
                PERIODS,
                "selection",
                selection,
                "seed",
                seed,
                "quantileStart",
                0,
                "quantileEnd",
                0.95,
                "quantileStep",
                0.05,
                "minExceedances",
                11,
                "testResamples",
                selection.equals("eqd") ? 1 : 200);
    }

    private double body(SplittableRandom random) {
        while (this == FOUR) {
            double value = 0.5 * Synthetic.gpdExcess(shape, random.nextDouble());
            if (value < 1 && value > 1 - Math.sqrt(random.nextDouble())) {
                return value;
            }
        }
        return 0.5 + 0.5 * random.nextDouble();
    }
}

package dev.tailwater.stats.uncertainty;

import dev.tailwater.stats.Elementary;
import dev.tailwater.stats.distribution.Shape;
import dev.tailwater.stats.fit.Objective;
import dev.tailwater.stats.fit.Optimum;
import dev.tailwater.stats.fit.Units;
import java.util.Arrays;

/** A function of the parameters that can be given limits, in standardised units. */
public sealed interface Estimand {
    double at(double[] point);

    double[] gradient(double[] point);

    double restore(double value, Units units);

    /** By the delta method, in standardised units. */
    default double standardError(Optimum optimum) {
        double[] gradient = gradient(optimum.point());
        double variance = 0;
        for (int i = 0; i < gradient.length; i++) {
            for (int j = 0; j < gradient.length; j++) {
                variance += gradient[i] * optimum.covariance()[i * gradient.length + j] * gradient[j];
            }
        }
        return Math.sqrt(variance);
    }

    /** The return level at a reduced variate. */
    record Level(double variate) implements Estimand {
        @Override
        public double at(double[] point) {
            return point[Objective.LOCATION] + rise(point);
        }

        private double rise(double[] point) {
            return Elementary.exp(point[Objective.LOG_SCALE]) * Shape.expand(point[Objective.SHAPE], variate);
        }

        @Override
        public double[] gradient(double[] point) {
            return Arrays.copyOf(
                    new double[] {1, rise(point), rise(point) * Shape.logExpandSlope(point[Objective.SHAPE], variate)},
                    point.length);
        }

        @Override
        public double restore(double value, Units units) {
            return units.level(value);
        }
    }

    /** One parameter. */
    record Slot(int index) implements Estimand {
        @Override
        public double at(double[] point) {
            return point[index];
        }

        @Override
        public double[] gradient(double[] point) {
            double[] gradient = new double[point.length];
            gradient[index] = 1;
            return gradient;
        }

        @Override
        public double restore(double value, Units units) {
            return units.restore(index, value);
        }
    }
}

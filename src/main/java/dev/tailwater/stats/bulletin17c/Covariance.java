package dev.tailwater.stats.bulletin17c;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The covariance of the estimated mean, variance and skew, in that order.
 *
 * @param solved false where it is only the last try at an equation that has no solution
 */
record Covariance(double[][] matrix, boolean solved) {
    private static final int[] ROWS = {0, 0, 0, 1, 1, 2};
    private static final int[] COLUMNS = {0, 1, 2, 1, 2, 2};
    private static final int LAST = 5;
    private static final int MOST_STEPS = 100;
    private static final double TOLERANCE = 1e-10;

    /**
     * For a mean of 0 and a variance of 1: the covariance whose {@link Grid} gives the raw moments the one that is asked for. Newton's method starts from the linear answer, which alone would move limits by a tenth.
     */
    static Covariance matching(double[][] ofRaw, double skew) {
        Moments centre = new Moments(0, 1, skew);
        Covariance direct = search(centre, entries(ofRaw));
        return direct.solved ? direct : withRoom(centre, entries(ofRaw)).orElse(direct);
    }

    /**
     * Newton's method can stall at the edge of the positive definite matrices though there is a solution. The skew's variance adds to the third moment's alone, and linearly, so this solves for a larger one and takes the excess off again.
     */
    private static Optional<Covariance> withRoom(Moments centre, double[] target) {
        double room = 10 * target[LAST];
        target[LAST] += room;
        Covariance roomy = search(centre, target);
        return Grid.of(centre, roomy.matrix)
                .filter(grid -> roomy.solved)
                .map(grid -> {
                    double[] entries = entries(roomy.matrix);
                    entries[LAST] -= room / grid.mean(grid.map(point -> Math.pow(point.variance(), 3)));
                    return new Covariance(matrix(entries), true);
                })
                .filter(found -> Grid.of(centre, found.matrix).isPresent());
    }

    private static Covariance search(Moments centre, double[] target) {
        double[] guess = entries(LinearAlgebra.sandwich(
                new double[][] {{1, 0, 0}, {0, 1, 0}, {3, 1.5 * centre.skew(), 1}}, matrix(target)));
        double[] reached = ofRaw(centre, guess);
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double[] step = LinearAlgebra.solve(slopes(centre, guess, reached), plus(target, -1, reached));
            if (!Double.isFinite(Arrays.stream(step).sum())) {
                break;
            }
            if (Arrays.stream(step).allMatch(change -> Math.abs(change) < TOLERANCE)) {
                return new Covariance(matrix(guess), true);
            }
            double length = 1;
            while (length > TOLERANCE
                    && Grid.of(centre, matrix(plus(guess, length, step))).isEmpty()) {
                length /= 2;
            }
            if (length <= TOLERANCE) {
                break;
            }
            guess = plus(guess, length, step);
            reached = ofRaw(centre, guess);
        }
        return new Covariance(matrix(guess), false);
    }

    private static double[][] slopes(Moments centre, double[] guess, double[] reached) {
        double[][] slopes = new double[guess.length][guess.length];
        double[][] matrix = matrix(guess);
        for (int j = 0; j < guess.length; j++) {
            double[] moved = guess.clone();
            double step = 1e-7 * Math.sqrt(matrix[ROWS[j]][ROWS[j]] * matrix[COLUMNS[j]][COLUMNS[j]]);
            moved[j] += step;
            double[] there = ofRaw(centre, moved);
            for (int i = 0; i < guess.length; i++) {
                slopes[i][j] = (there[i] - reached[i]) / step;
            }
        }
        return slopes;
    }

    /** The covariance of the raw moments over a grid; NaN where there is no grid. */
    private static double[] ofRaw(Moments centre, double[] entries) {
        double[] covariance = new double[entries.length];
        Arrays.fill(covariance, Double.NaN);
        Grid.of(centre, matrix(entries)).ifPresent(grid -> {
            double[][] raw = {
                grid.map(point -> point.raw()[0]), grid.map(point -> point.raw()[1]), grid.map(point -> point.raw()[2])
            };
            Arrays.setAll(covariance, k -> grid.covariance(raw[ROWS[k]], raw[COLUMNS[k]]));
        });
        return covariance;
    }

    private static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        Arrays.setAll(sum, k -> a[k] + factor * b[k]);
        return sum;
    }

    private static double[] entries(double[][] matrix) {
        return IntStream.range(0, ROWS.length)
                .mapToDouble(k -> matrix[ROWS[k]][COLUMNS[k]])
                .toArray();
    }

    private static double[][] matrix(double[] e) {
        return new double[][] {{e[0], e[1], e[2]}, {e[1], e[3], e[4]}, {e[2], e[4], e[5]}};
    }

    /** For values that are so many times as large. */
    Covariance scaled(double factor) {
        return times(factor, factor * factor, 1);
    }

    /** Where the station's skew has a weight, and the rest goes to an independent estimate of this error. */
    Covariance weighted(double weight, double meanSquareError) {
        Covariance weighted = times(1, 1, weight);
        weighted.matrix[2][2] += (1 - weight) * (1 - weight) * meanSquareError;
        return weighted;
    }

    private Covariance times(double... factors) {
        double[][] product = new double[3][3];
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                product[i][j] = matrix[i][j] * factors[i] * factors[j];
            }
        }
        return new Covariance(product, solved);
    }

    double ofSkew() {
        return matrix[2][2];
    }
}

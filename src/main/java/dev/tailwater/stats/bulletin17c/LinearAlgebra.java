package dev.tailwater.stats.bulletin17c;

import java.util.Arrays;

/** The little linear algebra of the limits. A library's matrices cost more to make than these small ones do to solve. */
final class LinearAlgebra {
    private LinearAlgebra() {}

    /** The solution of a x = b, by elimination with partial pivoting. Not finite if a is singular. */
    static double[] solve(double[][] a, double[] b) {
        int size = b.length;
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            rows[i] = Arrays.copyOf(a[i], size + 1);
            rows[i][size] = b[i];
        }
        for (int k = 0; k < size; k++) {
            for (int i = k + 1; i < size; i++) {
                if (Math.abs(rows[i][k]) > Math.abs(rows[k][k])) {
                    double[] smaller = rows[k];
                    rows[k] = rows[i];
                    rows[i] = smaller;
                }
            }
            for (int i = 0; i < size; i++) {
                double factor = i == k ? 0 : rows[i][k] / rows[k][k];
                for (int j = k; j <= size; j++) {
                    rows[i][j] -= factor * rows[k][j];
                }
            }
        }
        double[] x = new double[size];
        Arrays.setAll(x, i -> rows[i][size] / rows[i][i]);
        return x;
    }

    /** a⁻¹ s a⁻ᵀ, for a symmetric s of order 3. */
    static double[][] sandwich(double[][] a, double[][] s) {
        double[][] half = {solve(a, s[0]), solve(a, s[1]), solve(a, s[2])};
        double[][] whole = new double[3][];
        Arrays.setAll(whole, i -> solve(a, new double[] {half[0][i], half[1][i], half[2][i]}));
        return whole;
    }

    /** Of a matrix of order 3. */
    static double determinant(double[][] a) {
        return a[0][0] * (a[1][1] * a[2][2] - a[1][2] * a[2][1])
                - a[0][1] * (a[1][0] * a[2][2] - a[1][2] * a[2][0])
                + a[0][2] * (a[1][0] * a[2][1] - a[1][1] * a[2][0]);
    }
}

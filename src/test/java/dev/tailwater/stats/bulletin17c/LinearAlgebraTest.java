package dev.tailwater.stats.bulletin17c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LinearAlgebraTest {
    private static final double[][] NEEDS_PIVOT = {{0, 2, 1}, {1, 1, 0}, {3, 0, 4}};

    @Test
    void solvesPastAZeroOnTheDiagonal() {
        assertThat(LinearAlgebra.solve(NEEDS_PIVOT, new double[] {-1, -1, 15}))
                .containsExactly(new double[] {1, -2, 3}, within(1e-14));
    }

    @Test
    void aSingularSystemHasNoFiniteSolution() {
        double[] solution = LinearAlgebra.solve(new double[][] {{1, 2}, {2, 4}}, new double[] {1, 1});
        assertThat(Arrays.stream(solution)).noneMatch(Double::isFinite);
    }

    @Test
    void theDeterminantIsTheSumOverCofactors() {
        assertThat(LinearAlgebra.determinant(NEEDS_PIVOT)).isEqualTo(-11);
        assertThat(LinearAlgebra.determinant(new double[][] {{1, 2, 3}, {4, 5, 6}, {7, 8, 10}}))
                .isEqualTo(-3);
    }

    /** The middle is a diag(1, 2, 3) aᵀ. */
    @Test
    void theSandwichUndoesAMatrixOnBothSides() {
        double[][] undone = LinearAlgebra.sandwich(NEEDS_PIVOT, new double[][] {{11, 4, 12}, {4, 3, 3}, {12, 3, 57}});
        assertThat(Arrays.stream(undone).flatMapToDouble(Arrays::stream).toArray())
                .containsExactly(new double[] {1, 0, 0, 0, 2, 0, 0, 0, 3}, within(1e-13));
    }
}

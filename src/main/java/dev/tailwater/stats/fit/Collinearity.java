package dev.tailwater.stats.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/** Whether a regression can tell its covariates apart, by Gram-Schmidt orthogonalisation. */
public final class Collinearity {
    /** A covariate is collinear with others if they leave less than this share of its variance. */
    private static final double LEAST_LEFT = 1e-10;

    private final List<RealVector> basis = new ArrayList<>();

    /** Takes one more covariate, which must vary. False if a constant and those before it explain it. */
    public boolean add(double[] covariate) {
        DoubleSummaryStatistics extent = Arrays.stream(covariate).summaryStatistics();
        RealVector rest = new ArrayRealVector(covariate)
                .mapSubtract(extent.getAverage())
                .mapDivide(extent.getMax() - extent.getMin())
                .unitVector();
        for (RealVector earlier : basis) {
            rest = rest.subtract(earlier.mapMultiply(rest.dotProduct(earlier)));
        }
        if (rest.dotProduct(rest) < LEAST_LEFT) {
            return false;
        }
        basis.add(rest.unitVector());
        return true;
    }
}

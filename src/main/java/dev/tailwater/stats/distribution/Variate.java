package dev.tailwater.stats.distribution;

import dev.tailwater.stats.Draws;
import dev.tailwater.stats.Elementary;
import java.util.Arrays;

/** The distribution of a family's member of location 0, scale 1 and shape 0, from which its other members are made. */
public enum Variate {
    GUMBEL,
    LOGISTIC,
    NORMAL;

    /** The value that is exceeded with a probability. */
    public double exceeded(double probability) {
        return switch (this) {
            case GUMBEL -> Gev.variateExceeded(probability);
            case LOGISTIC -> Math.log1p(-probability) - Math.log(probability);
            case NORMAL -> Normal.exceeded(probability);
        };
    }

    /** Fills the array with a sample in rising order. */
    public void drawSorted(Draws draws, double[] out) {
        switch (this) {
            case GUMBEL -> draws.sortedGumbels(out, out.length);
            case LOGISTIC -> {
                draws.sortedExponentials(out, out.length);
                Arrays.setAll(out, i -> Elementary.log(Shape.expand(1, out[i])));
            }
            case NORMAL -> {
                draws.normals(out, out.length);
                Arrays.sort(out);
            }
        }
    }
}

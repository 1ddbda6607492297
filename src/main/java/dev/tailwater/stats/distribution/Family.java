package dev.tailwater.stats.distribution;

import java.util.Optional;

/** A kind of distribution for block maxima. To add one, extend this and list it in {@link Families}. */
public abstract class Family {
    private final String name;
    private final String title;
    private final Variate variate;

    Family(String name, String title, Variate variate) {
        this.name = name;
        this.title = title;
        this.variate = variate;
    }

    /** A model's {@code distribution}. */
    public String name() {
        return name;
    }

    /** Its name in a sentence. */
    public String title() {
        return title;
    }

    public Variate variate() {
        return variate;
    }

    public abstract Distribution of(Parameters parameters);

    /** The distribution of the values times {@code sign}, from parameters that were fitted in that sign. */
    public Distribution of(Parameters parameters, int sign) {
        return of(parameters);
    }

    /** The family of the values' base-10 logarithms, if it is those that the parameters describe. */
    public Optional<Family> ofLogarithms() {
        return Optional.empty();
    }

    /** The member that has these L-moments, if there is one. With a held shape, which is otherwise NaN, only two count. */
    public abstract Optional<Parameters> matching(LMoments moments, double heldShape);

    /** The L-kurtosis of the member that has this L-skewness, which lies between −1 and 1. */
    public abstract double lKurtosis(double lSkewness);

    /** Whether its shape is the index ξ of a power-law tail, so that from 0.5 there is no variance. */
    public boolean hasTailIndex() {
        return variate() != Variate.NORMAL;
    }

    /** The level at a variate, for location 0 and scale 1. It serves simulations, and may give up digits for speed. */
    public double simulated(double shape, double variate) {
        return Shape.expand(shape, variate);
    }
}

package dev.tailwater.functions.option;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The design life that is asked about.
 *
 * @param path the covariates over it
 */
public record LifeOptions(
        double length, @Nullable Double startYear, @Nullable NumberTable path) {
    public static final Option<Double> LENGTH = Option.optional("designLife", OptionType.positive(), 50)
            .means("Adds each level's chance of being exceeded in so many years.");
    public static final Option<Double> START = Option.optional("startYear", ClimateOptions.A_YEAR, 2030)
            .means(
                    "The life's first year. The default is the first of covariatePath, or else the model's reference year.");
    public static final Option<NumberTable> PATH = NumberTable.option(
                    "covariatePath",
                    new TreeMap<>(Map.of(NumberTable.YEAR, List.of(2030, 2031), "gmst", List.of(1.5, 1.53))))
            .means("The covariates over the life: picked by year, or without years one row for each in order.");

    /** Those that only a model which changes has a use for. */
    public static final List<Option<?>> OF_CHANGE = List.of(START, PATH);

    /** Null unless a design life is given. */
    public static @Nullable LifeOptions read(Options given) {
        if (!given.has(LENGTH)) {
            given.refuse("needs designLife.", OF_CHANGE);
            return null;
        }
        return new LifeOptions(given.get(LENGTH), given.find(START), given.find(PATH));
    }
}

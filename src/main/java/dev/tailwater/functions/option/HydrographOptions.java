package dev.tailwater.functions.option;

import dev.tailwater.stats.series.Times;
import org.jspecify.annotations.Nullable;

/**
 * The design flood that is asked for with each level.
 *
 * @param rise and {@code recession} in seconds; null leaves an observed one to the record
 */
public record HydrographOptions(
        Form form, @Nullable Long rise, @Nullable Long recession) {
    public static final long HOUR = 3600;
    private static final long LONGEST_LIMB = 366 * Times.DAY;

    /** Where its shape comes from. */
    public enum Form {
        OBSERVED,
        TRIANGLE
    }

    public static final Option<Form> FORM = Option.of("hydrograph", OptionType.choice(Form.OBSERVED), Form.OBSERVED)
            .withoutDefault()
            .means(
                    "observed gives each level of a river's series a hydrograph, with the shape of its five largest floods.");
    public static final Option<Long> RISE = Option.optional("hydrographRise", OptionType.span(), "24h")
            .means("The rise of each level's hydrograph, in whole hours. Without hydrograph, that is a triangle.");
    public static final Option<Long> RECESSION =
            Option.optional("hydrographRecession", OptionType.span(), "72h").means("Its recession, in whole hours.");

    /** Null unless one is asked for. */
    static @Nullable HydrographOptions read(Options given) {
        if (!given.has(FORM)) {
            return given.has(RISE) || given.has(RECESSION)
                    ? new HydrographOptions(Form.TRIANGLE, limb(given, RISE), limb(given, RECESSION))
                    : null;
        }
        if (FitOptions.sign(given) < 0) {
            throw FORM.unused("is of a flood, and not for tail=lower.");
        }
        return new HydrographOptions(
                Form.OBSERVED,
                given.has(RISE) ? limb(given, RISE) : null,
                given.has(RECESSION) ? limb(given, RECESSION) : null);
    }

    private static Long limb(Options given, Option<Long> limb) {
        Long seconds = given.get(limb);
        if (seconds == 0 || seconds % HOUR != 0 || seconds > LONGEST_LIMB) {
            throw limb.invalid(limb.name() + " must be whole hours, from 1h to 366d.");
        }
        return seconds;
    }
}

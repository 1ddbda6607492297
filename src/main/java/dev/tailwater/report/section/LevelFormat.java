package dev.tailwater.report.section;

import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.stats.uncertainty.Limits;
import org.jspecify.annotations.Nullable;

/**
 * How levels are written for people. Each has at least three significant figures. It has more where its own interval is
 * narrow, or where the record lies far from its datum, as a lake's does. No figure depends on the level of another period.
 *
 * @param extent where the values lie that the levels come from; NaN if that is not known
 */
public record LevelFormat(Limits extent) {
    /** A width under this share of a figure is the noise of arithmetic. */
    private static final double NOISE = 1e-9;

    public static LevelFormat of(Result result) {
        return new LevelFormat(result.extent());
    }

    /** A figure that has no limits, or a dash. */
    public String write(@Nullable Double figure) {
        return write(figure, null, null, null);
    }

    /** One of the figures of a level that has these limits. */
    public String write(
            @Nullable Double figure, @Nullable Double level, @Nullable Double lower, @Nullable Double upper) {
        if (figure == null) {
            return "–";
        }
        double side = lower != null && upper != null
                ? (upper - lower) / 2
                : level == null ? 0 : lower != null ? level - lower : upper != null ? upper - level : 0;
        double span = Math.max(extent.upper(), figure) - Math.min(extent.lower(), figure);
        double noise = NOISE * Math.abs(figure);
        return Precision.of(side > noise ? side / 2 : 0, 1)
                .orFiner(Precision.of(span > noise ? span : 0, side > noise ? 2 : 3))
                .writeSignificant(figure);
    }

    public String write(@Nullable Double figure, ReturnLevel of) {
        return write(figure, of.level(), of.lower(), of.upper());
    }

    /** The level, and its limits in brackets if it has any. */
    public String write(ReturnLevel level) {
        return write(level.level(), level)
                + (level.lower() == null && level.upper() == null
                        ? ""
                        : " (" + write(level.lower(), level) + " to " + write(level.upper(), level) + ")");
    }
}

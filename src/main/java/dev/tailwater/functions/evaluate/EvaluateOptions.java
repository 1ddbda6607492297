package dev.tailwater.functions.evaluate;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.option.FileOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.LifeOptions;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.option.Questions;
import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.functions.peaks.PotOptions;
import dev.tailwater.functions.result.Model;
import dev.tailwater.prepare.quantity.Conversion;
import dev.tailwater.prepare.quantity.Unit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The options of {@code evaluate}. */
final class EvaluateOptions {
    static final Option<Options> MODEL = Option.optional(
                    "model",
                    OptionType.object(),
                    new TreeMap<>(Map.of("distribution", "gev", "location", 3.87, "scale", 0.198, "shape", -0.05)))
            .means("A model as any result gives it, or typed by hand. Required, unless a result is given.");
    static final Option<Options> RESULT = Option.optional(
                    "result",
                    OptionType.object(),
                    new TreeMap<>(Map.of("function", "fitGev", "model", requireNonNull(MODEL.example()))))
            .means("In place of model: a whole stored result, which may also be sent as the file.");
    static final Option<String> SITE = Option.optional("site", OptionType.text(), "Teddington")
            .means("The site to evaluate, of a result that has several.");
    static final Option<Long> DURATION = Option.optional("duration", OptionType.minutes(), 60)
            .means("The duration to evaluate, in minutes, of a result that has several.");
    static final Option<String> ANALYSIS = Option.optional("analysis", OptionType.text(), "designLevels")
            .means("The function to evaluate, of a result of compare.");
    static final Option<Double> INDEX_FLOOD = Option.optional("indexFlood", OptionType.positive(), 212)
            .means("The mean that a region's growth factors are multiplied by, as for a site without a gauge.");
    static final Option<List<Double>> LEVELS = Option.optional(
                    "levels", OptionType.number().list(10_000), List.of(4.5))
            .means("Levels whose probabilities and periods are wanted.");
    static final Option<List<Double>> RISKS = Option.optional(
                    "risks",
                    OptionType.number("a chance between 0 and 1", risk -> risk >= 1e-12 && risk < 1)
                            .limitedList("risks", 200),
                    List.of(0.05))
            .means("Adds the levels that have these chances of being exceeded in the design life.");
    static final Option<String> UNIT =
            FileOptions.UNIT.means("The unit of the model. The default is that of a stored result.");
    static final Option<Double> MIN_LEVEL = RecordOptions.MIN_LEVEL.means(
            "Levels under this are raised to it. The default is that of a stored result.");
    static final Option<Double> MAX_LEVEL =
            PotOptions.MAX_LEVEL.means("Caps the levels. The default is that of a stored result.");

    /** Those that choose among a result's models. */
    static final List<Option<?>> OF_A_RESULT = List.of(SITE, DURATION, ANALYSIS);

    static final List<Option<?>> ALL = Option.union(
            List.of(MODEL, LevelOptions.RETURN_PERIODS, LEVELS, LifeOptions.LENGTH),
            LifeOptions.OF_CHANGE,
            List.of(RISKS, ClimateOptions.SCENARIOS, RESULT),
            OF_A_RESULT,
            List.of(INDEX_FLOOD, UNIT, RecordOptions.TO_UNIT, MIN_LEVEL, MAX_LEVEL),
            Questions.ALL);

    private EvaluateOptions() {}

    /** Null unless one is asked for. */
    static @Nullable Conversion conversion(Options given, @Nullable String unit) {
        Unit wanted = RecordOptions.toUnit(given);
        return wanted == null ? null : Conversion.of(Unit.of(unit), wanted, 0);
    }

    /** Null unless a design life is given. */
    static @Nullable LifeOptions life(Options given, Model model, boolean anchored) {
        if (model.change() == null) {
            given.refuse(
                    "needs a model that changes, and this one has no trend or effects.",
                    LifeOptions.PATH,
                    ClimateOptions.SCENARIOS);
        } else if (!anchored) {
            String why =
                    "needs model.trend.reference, the year or value at which the location holds, and this trend has none.";
            given.refuse(why, LifeOptions.START, LifeOptions.PATH, ClimateOptions.SCENARIOS);
        }
        LifeOptions life = LifeOptions.read(given);
        if (life == null) {
            given.refuse("needs designLife.", RISKS);
        }
        return life;
    }
}

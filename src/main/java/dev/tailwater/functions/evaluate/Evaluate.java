package dev.tailwater.functions.evaluate;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.fit.CovariateRange;
import dev.tailwater.functions.fit.FitChecks;
import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.option.Settings;
import dev.tailwater.functions.request.Request;
import dev.tailwater.functions.result.Change;
import dev.tailwater.functions.result.EvaluateResult;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.ModelCurve;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.Scenarios;
import dev.tailwater.functions.run.Call;
import dev.tailwater.functions.run.Description;
import dev.tailwater.functions.run.Operation;
import dev.tailwater.functions.storms.SmevOptions;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.distribution.Recurrence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** {@code evaluate}: levels for periods, and periods for levels, from a stored or hand-typed model. */
public final class Evaluate implements Operation {
    private static final Option<Options> MODEL = Option.optional(
                    "model",
                    OptionType.object(),
                    new TreeMap<>(Map.of("distribution", "gev", "location", 3.87, "scale", 0.198, "shape", -0.05)))
            .means("A model as any result gives it, or typed by hand. Required.");
    private static final Option<List<Double>> LEVELS = Option.optional(
                    "levels", OptionType.number().list(10_000), List.of(4.5))
            .means("Levels whose probabilities and periods are wanted.");

    private static final List<Option<?>> ALL =
            Option.union(List.of(MODEL, LevelOptions.RETURN_PERIODS, LEVELS), DesignLifeOptions.ALL);

    @Override
    public Description description() {
        return new Description(
                "evaluate",
                "Risks and levels from a fitted or typed model",
                "Gives return levels and exceedance probabilities from a model, without data.",
                100,
                ALL,
                List.of("model", "returnPeriods", "levels", "designLife", "risks"),
                List.of(EvaluateResult.class),
                Set.of(Description.Output.LEVELS));
    }

    @Override
    public Map<String, Object> example() {
        return Map.of(MODEL.name(), requireNonNull(MODEL.example()));
    }

    @Override
    public boolean takesData() {
        return false;
    }

    /** The file may be a stored result. */
    @Override
    public Options fromFile(Options fields) {
        return fields.given().containsKey("function")
                ? new Options(Map.of(MODEL.name(), ModelParser.onlyOneIn(fields.given())))
                : fields;
    }

    @Override
    public Result call(Request request, Call call) {
        if (request.data() != null) {
            throw MODEL.invalid(
                    "evaluate takes a model, not a record. Send JSON with model, or a stored result.json as the file.");
        }
        Options options = request.options();
        check(options, ALL);
        ModelParser.Read read = ModelParser.read(options.get(MODEL));
        Model model = read.model();
        Option<List<Double>> periodOption =
                model instanceof Model.OfStorms ? SmevOptions.RETURN_PERIODS : LevelOptions.RETURN_PERIODS;
        LevelOptions asked = LevelOptions.read(options, periodOption);
        ModelCurve curve = model.curve();
        Warnings warnings = new Warnings(List.of());
        List<Double> levels = options.orElse(LEVELS, List.of());
        checkRange(curve, asked, levels, warnings);
        requireFitted(model, curve, asked.periods(), levels);

        DesignLifeOptions life = DesignLifeOptions.of(model, model.equals(read.shown()), options, warnings);
        DoubleUnaryOperator risk = life == null ? null : life.risk();
        List<Double> risks = options.find(DesignLifeOptions.RISKS);
        List<EvaluateResult.LifeLevel> lifeLevels =
                life == null || risks == null ? null : life.levels(risks, call.budget());
        if (lifeLevels != null) {
            checkLifeLevels(lifeLevels, model, warnings);
        }

        List<EvaluateResult.Exceedance> exceedance = new ArrayList<>();
        for (double level : levels) {
            call.budget().checkTime();
            exceedance.add(EvaluateResult.Exceedance.of(curve, level, risk));
        }
        List<ReturnLevel> returnLevels = curve.levels(asked.periods());
        List<Scenarios.Scenario> scenarios = scenarios(model, options, asked.periods());
        warnOfMissing(exceedance, Scenarios.allLevels(returnLevels, scenarios), warnings);
        Settings settings = new Settings(name(), options, ALL).with(periodOption, options.get(periodOption));
        List<Map<String, Double>> climates = life == null ? List.of() : life.climates();
        warnOfExtrapolation(model, climates, options, warnings);
        return new EvaluateResult(
                name(),
                read.shown(),
                returnLevels,
                exceedance,
                life == null || life.startYear() == null ? null : OptionType.plain(life.startYear()),
                lifeLevels,
                scenarios.isEmpty() ? null : scenarios,
                warnings.list(),
                settings.values(),
                Result.VERSION,
                climates.stream().map(model::at).toList());
    }

    /** Refuses periods that have no level, and warns of what lies short of a threshold. */
    private static void checkRange(ModelCurve curve, LevelOptions asked, List<Double> levels, Warnings warnings) {
        if (curve.recurrence() instanceof Recurrence.Blocks blocks) {
            asked.requireLongerThan(1 / blocks.drawsPerYear(), "every block's maximum would have to exceed it");
        } else if (curve.recurrence() instanceof Recurrence.Smev) {
            asked.requireLongerThan(1, "every year's maximum would have to exceed it");
        } else if (curve.recurrence() instanceof Recurrence.Poisson peaks) {
            new FitChecks(warnings).belowThreshold(asked.periods(), peaks.drawsPerYear());
            for (double level : levels) {
                if (curve.sign() * level < peaks.distribution().threshold()) {
                    warnings.add(
                            Warning.Code.BELOW_THRESHOLD,
                            "The level " + Figures.exact(level)
                                    + " lies short of the threshold, so it is exceeded more often than stated.",
                            "Use a lower threshold for it.");
                    return;
                }
            }
        }
    }

    private static void requireFitted(Model model, ModelCurve curve, double[] periods, List<Double> levels) {
        if (model instanceof Model.OfMaxima maxima
                && maxima.fitted() == null
                && (!levels.isEmpty()
                        || Arrays.stream(periods).map(curve::level).anyMatch(Double::isNaN))) {
            throw MODEL.invalid(
                    "This model's scale is 0, since too few of its blocks were above 0 to fit. It knows only the levels that are 0. Ask for those periods alone, and for no levels.");
        }
    }

    /** Of the first level without a period, and the first period without a level. */
    private static void warnOfMissing(
            List<EvaluateResult.Exceedance> rows, List<ReturnLevel> levels, Warnings warnings) {
        for (EvaluateResult.Exceedance row : rows) {
            if (row.period() == null) {
                warnings.add(
                        Warning.Code.NO_LIMIT,
                        "The model never reaches " + Figures.exact(row.level())
                                + ", so that level has no period. A fitted bound is uncertain; do not take it for a guarantee.",
                        "");
                break;
            }
        }
        for (ReturnLevel level : levels) {
            if (level.level() == null) {
                warnings.add(
                        Warning.Code.NO_LIMIT,
                        "The " + Figures.exact(level.years()) + "-year level is too large to compute.",
                        "Check the shape.");
                break;
            }
        }
    }

    private static void checkLifeLevels(List<EvaluateResult.LifeLevel> levels, Model model, Warnings warnings) {
        for (EvaluateResult.LifeLevel row : levels) {
            if (row.level() == null) {
                warnings.add(Warning.Code.NO_LIMIT.say(
                        "The level for a risk of " + Figures.exact(row.risk()) + " cannot be computed.",
                        "Check the model and the design life."));
                return;
            }
            if (model instanceof Model.OfPeaks peaks && model.sign() * (row.level() - peaks.threshold()) < 0) {
                warnings.add(Warning.Code.BELOW_THRESHOLD.say(
                        "The level for a risk of " + Figures.exact(row.risk())
                                + " lies short of the threshold, where the model says nothing.",
                        "Use a lower threshold for it."));
                return;
            }
        }
    }

    private static void warnOfExtrapolation(
            Model model, List<Map<String, Double>> life, Options options, Warnings warnings) {
        Change change = model.change();
        if (change == null) {
            return;
        }
        List<Map<String, Double>> climates = Stream.of(
                        List.of(Map.<String, Double>of()), life, ClimateOptions.scenarios(options, change.names()))
                .flatMap(List::stream)
                .map(change::complete)
                .toList();
        String chance = change.effects().stream()
                .map(Change.Effect::pValue)
                .filter(p -> p != null && p >= FitChecks.SIGNIFICANCE)
                .max(Comparator.naturalOrder())
                .map(p -> " A slope may well be chance (" + Figures.pValue(p) + "), so compare with a fit without it.")
                .orElse("");
        CovariateRange.exceeded(CovariateRange.of(model, change), climates)
                .ifPresent(far -> warnings.add(
                        Warning.Code.COVARIATE_EXTRAPOLATION,
                        "Figures are given for " + far
                                + ". They assume that the slope holds that far, which the record cannot show.",
                        "Check it against a climate model or a published allowance." + chance));
    }

    private static List<Scenarios.Scenario> scenarios(Model model, Options options, double[] periods) {
        Change change = model.change();
        if (change == null) {
            return List.of();
        }
        List<Scenarios.Scenario> scenarios = new ArrayList<>();
        for (Map<String, Double> climate : ClimateOptions.scenarios(options, change.names())) {
            change.requireWithinReach(climate, ClimateOptions.SCENARIOS);
            Model there = model.at(climate);
            List<ReturnLevel> levels = there.curve().levels(periods);
            scenarios.add(Scenarios.Scenario.of(change.complete(climate), there, levels));
        }
        return scenarios;
    }
}

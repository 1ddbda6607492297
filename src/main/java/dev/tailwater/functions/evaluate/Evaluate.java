package dev.tailwater.functions.evaluate;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.fit.Bounds;
import dev.tailwater.functions.option.Allowance;
import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.option.Questions;
import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.functions.option.Settings;
import dev.tailwater.functions.request.Request;
import dev.tailwater.functions.result.Change;
import dev.tailwater.functions.result.EvaluateResult;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.run.Call;
import dev.tailwater.functions.run.Description;
import dev.tailwater.functions.run.Operation;
import dev.tailwater.functions.storms.SmevOptions;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.prepare.quantity.Conversion;
import dev.tailwater.problem.Warnings;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** {@code evaluate}: levels for periods, and periods for levels, from a stored or hand-typed model. */
public final class Evaluate implements Operation {
    @Override
    public Description description() {
        return new Description(
                "evaluate",
                "Risks and levels from a fitted or typed model",
                "Gives return levels and exceedance probabilities from a model, without data.",
                100,
                EvaluateOptions.ALL,
                List.of("model", "returnPeriods", "levels", "designLife", "risks"),
                List.of(EvaluateResult.class),
                Set.of(Description.Output.LEVELS));
    }

    @Override
    public Map<String, Object> example() {
        return Map.of(EvaluateOptions.MODEL.name(), requireNonNull(EvaluateOptions.MODEL.example()));
    }

    @Override
    public boolean takesData() {
        return false;
    }

    /** The file may be a stored result. */
    @Override
    public Options fromFile(Options fields) {
        return ResultParser.isResult(fields)
                ? new Options(Map.of(EvaluateOptions.RESULT.name(), fields.given()))
                : fields;
    }

    @Override
    public Result call(Request request, Call call) {
        if (request.data() != null) {
            throw EvaluateOptions.MODEL.invalid(
                    "evaluate takes a model, not a record. Send JSON with model, or a stored result.json as the file.");
        }
        Options sent = fromFile(request.options());
        check(sent, options());
        ResultParser.Resolved resolved = ResultParser.resolve(sent);
        Options given = resolved.options();
        check(given, options());
        Options fields = given.get(EvaluateOptions.MODEL);
        ModelParser.Read read = ModelParser.read(fields);
        boolean anchored = read.model().change() == null || read.shown().change() != null;
        UnaryOperator<Model> scaling = scaling(given);
        Model model = scaling.apply(read.model());
        Option<List<Double>> periods =
                model instanceof Model.OfStorms ? SmevOptions.RETURN_PERIODS : LevelOptions.RETURN_PERIODS;
        Questions questions = new Questions(
                Allowance.read(given),
                given.orElse(EvaluateOptions.LEVELS, List.of()),
                EvaluateOptions.life(given, model, anchored),
                null);
        Change change = model.change();
        Evaluation evaluation = new Evaluation(
                new Evaluation.Sent(
                        model,
                        scaling.apply(read.shown()),
                        Lists.map(ModelParser.floors(fields), scaling),
                        anchored,
                        resolved.sites()),
                LevelOptions.read(given, periods, questions).with(LevelOptions.Interval.NONE),
                given.find(EvaluateOptions.RISKS),
                change == null ? List.of() : ClimateOptions.scenarios(given, change.names()),
                new Bounds(given.find(EvaluateOptions.MIN_LEVEL), given.find(EvaluateOptions.MAX_LEVEL), false),
                new Warnings(List.of()),
                call.budget());
        String unit = given.find(given.has(RecordOptions.TO_UNIT) ? RecordOptions.TO_UNIT : EvaluateOptions.UNIT);
        return evaluation.run(unit, new Settings(name(), given, options()).with(periods, given.get(periods)));
    }

    /** From a region to its site, and then into the unit that is asked for, which the site's mean is in already. */
    private static UnaryOperator<Model> scaling(Options given) {
        Conversion conversion = EvaluateOptions.conversion(given, given.find(EvaluateOptions.UNIT));
        ModelScaling inUnit =
                conversion == null ? new ModelScaling(1, 0) : new ModelScaling(conversion.factor(), conversion.shift());
        Double mean = given.find(EvaluateOptions.INDEX_FLOOD);
        return model -> {
            if (mean != null && !model.givesGrowthFactors()) {
                throw EvaluateOptions.INDEX_FLOOD.unused(
                        "needs a region's growth curve, whose model has growthFactors.");
            }
            return inUnit.apply(
                    mean == null
                            ? model
                            : new ModelScaling((mean - inUnit.shift()) / inUnit.factor(), 0)
                                    .apply(model)
                                    .with(new Model.Terms(null, null, null)));
        };
    }
}

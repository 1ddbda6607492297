package dev.tailwater.functions.fit;

import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.IntervalInfo;
import dev.tailwater.functions.result.Model;

/** What a method made of a sample: the model that a result shows, and its curve, with limits found as {@code interval} says. */
public record Estimate<M extends Model>(M model, Curve curve, IntervalInfo interval) {
    /** Of a model that has no limits. */
    public static Estimate<Model> of(Model model, LevelOptions asked) {
        return new Estimate<>(model, model.curve(), IntervalInfo.of(LevelOptions.Interval.NONE, asked.confidence()));
    }
}

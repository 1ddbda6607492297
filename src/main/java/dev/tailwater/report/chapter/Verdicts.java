package dev.tailwater.report.chapter;

import dev.tailwater.functions.result.CompareResult;
import dev.tailwater.functions.result.Label;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.problem.Warning;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A plain word on each compared method: whether to distrust it, and why. */
final class Verdicts {
    private static final Map<Warning.Code, String> FAULTS = new EnumMap<>(Map.of(
            Warning.Code.IMPLAUSIBLE_LEVEL, "its levels are out of all proportion to the record",
            Warning.Code.HEAVY_TAIL, "its tail is heavier than nature's usually are",
            Warning.Code.POOR_FIT, "its distribution does not fit the values",
            Warning.Code.TAIL_REJECTED, "the largest storms do not follow its Weibull tail",
            Warning.Code.DEPENDENT_PEAKS, "it counts one event several times",
            Warning.Code.NO_MLE, "its likelihood has no peak"));

    private Verdicts() {}

    static List<String> of(CompareResult result) {

        List<String> verdicts = new ArrayList<>();
        List<String> sound = new ArrayList<>();
        for (CompareResult.Entry entry : result.analyses()) {
            String name = Label.method(entry.function()).title();
            Result own = entry.result();
            if (own == null) {
                continue;
            }
            Set<String> faults = new LinkedHashSet<>();
            for (Warning warning : own.warnings()) {
                if (FAULTS.containsKey(warning.code())) {
                    faults.add(FAULTS.get(warning.code()));
                }
            }
            outside(ReturnLevel.design(result.levelsOf(entry.function())), result.recommended())
                    .ifPresent(faults::add);
            if (faults.isEmpty()) {
                sound.add("“" + name + "”");
            } else {
                verdicts.add("Distrust “" + name + "” here: " + String.join("; ", faults) + ".");
            }
        }
        if (!sound.isEmpty()) {
            verdicts.add(
                    "Nothing in this record speaks against "
                            + String.join(" or ", sound)
                            + ". But a plain fit takes its parameters as known, so its level tends to be exceeded more often than its period says.");
        }
        return verdicts;
    }

    private static Optional<String> outside(ReturnLevel own, CompareResult.@Nullable Recommended recommended) {
        ReturnLevel design = recommended == null ? own : ReturnLevel.design(recommended.returnLevels());
        Double level = own.level();
        String side = level != null && design.lower() != null && level < design.lower()
                ? "below"
                : level != null && design.upper() != null && level > design.upper() ? "above" : null;
        return Optional.ofNullable(side)
                .map(where -> "its " + own.period() + "-year level lies " + where
                        + " what the record and the prior together allow");
    }
}

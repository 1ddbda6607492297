package dev.tailwater.functions.maxima;

import dev.tailwater.functions.option.PerceptionOption;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.fit.FloodYear;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** Finds a perception threshold that the gauged years contradict, as one in the wrong unit does. */
final class PerceptionCheck {
    private static final double DOUBTFUL = 1e-3;
    private static final double IMPOSSIBLE = 1e-7;

    private PerceptionCheck() {}

    /**
     * Floods over a threshold should fall on the gauged years and on its own in proportion to their numbers.
     *
     * @param refuses whether a threshold that cannot be right is refused, and not only warned of
     */
    static void of(List<FloodYear> history, boolean refuses, Warnings warnings) {
        List<FloodYear> gauged = Lists.where(history, year -> year.isExact() && Double.isInfinite(year.seenFrom()));
        Map<Double, List<FloodYear>> byThreshold = history.stream()
                .filter(year -> Double.isFinite(year.seenFrom()))
                .collect(Collectors.groupingBy(FloodYear::seenFrom, TreeMap::new, Collectors.toList()));
        byThreshold.forEach((threshold, years) -> {
            long since =
                    gauged.stream().filter(year -> year.upper() >= threshold).count();
            long noted =
                    years.stream().filter(year -> year.lower() >= threshold).count();
            // The binomial chance of so few in its years.
            double p = since == 0
                    ? 1
                    : RegularizedBeta.value(
                            (double) gauged.size() / (gauged.size() + years.size()), (double) since, noted + 1.0);
            String finding =
                    since + " of the " + gauged.size() + " gauged years reach the threshold of " + Figures.of(threshold)
                            + ", but only " + noted + " of the " + years.size() + " years that it covers.";
            if (refuses && p < IMPOSSIBLE) {
                throw PerceptionOption.PERCEPTION.invalid(
                        finding
                                + " So it cannot be that every such flood was noted. Check its unit, or raise it to the least flood that surely was.");
            } else if (p < DOUBTFUL) {
                warnings.add(
                        Warning.Code.POOR_FIT,
                        finding + " If floods went unnoted, the levels are too low.",
                        "Check the unit in `perception`, or raise it to the least flood that was surely noted.");
            }
        });
    }
}

package dev.tailwater.report.section;

import dev.tailwater.functions.result.IntervalInfo;
import dev.tailwater.functions.result.LevelSet;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.ingest.record.Dataset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of design levels. */
public final class LevelTables {
    private static final int MOST_PERIODS = 40;
    private static final int MOST_COLUMNS = 4;

    private LevelTables() {}

    public static String headline(
            Result.OfRecord result, List<ReturnLevel> levels, IntervalInfo interval, String what) {
        Dataset.Summary data = result.shown();
        ReturnLevel level = ReturnLevel.design(levels);
        LevelFormat format = LevelFormat.of(result);
        String unit = data.unit() == null ? "" : " " + Wording.unit(data);
        String limits = level.lower() == null || level.upper() == null
                ? ""
                : (level.median() == null
                                ? ", and with " + Wording.confidence(interval) + " confidence between "
                                : ". The true level lies, with " + Wording.confidence(interval)
                                        + " probability, between ")
                        + format.write(level.lower(), level) + " and " + format.write(level.upper(), level) + unit;
        return "The " + level.period() + "-year " + what + " is " + format.write(level.level(), level) + unit + limits
                + ".";
    }

    /** One set of levels, with a column for each limit and for whatever else a Bayesian fit gives. */
    public static void single(
            Section section, Result result, List<ReturnLevel> levels, String label, @Nullable IntervalInfo interval) {
        LevelFormat format = LevelFormat.of(result);
        Map<String, Function<ReturnLevel, @Nullable Double>> columns = new LinkedHashMap<>();
        columns.put(label, ReturnLevel::level);
        if (levels.stream().anyMatch(level -> level.median() != null)) {
            columns.put("Median of the true level", ReturnLevel::median);
        }
        if (interval != null && interval.hasLimits()) {
            columns.put("Lower " + Wording.confidence(interval) + " limit", ReturnLevel::lower);
            columns.put("Upper " + Wording.confidence(interval) + " limit", ReturnLevel::upper);
        }
        if (levels.stream().anyMatch(level -> level.predictive() != null)) {
            columns.put("Predictive level", ReturnLevel::predictive);
        }
        section.table(
                Stream.concat(Stream.of("Return period (years)"), columns.keySet().stream())
                        .toList(),
                levels.stream()
                        .map(level -> Stream.concat(
                                        Stream.of(level.period().toString()),
                                        columns.values().stream()
                                                .map(figure -> format.write(figure.apply(level), level)))
                                .toList())
                        .toList());
    }

    /** Several sets of levels at the same periods, with their limits in brackets. */
    public static void sideBySide(Section section, Result result) {
        Map<String, List<ReturnLevel>> sets = sets(result);
        List<String> names = List.copyOf(sets.keySet());
        List<List<ReturnLevel>> columns = List.copyOf(sets.values());
        LevelFormat format = LevelFormat.of(result);
        int periods = columns.get(0).size();
        int tables = (names.size() + MOST_COLUMNS - 1) / MOST_COLUMNS;
        int width = (names.size() + tables - 1) / tables;
        for (int from = 0; from < names.size(); from += width) {
            int to = Math.min(names.size(), from + width);
            List<List<ReturnLevel>> shown = columns.subList(from, to);

            section.table(
                    Stream.concat(Stream.of("Return period (years)"), names.subList(from, to).stream())
                            .toList(),
                    IntStream.range(0, Math.min(periods, MOST_PERIODS))
                            .mapToObj(k -> Stream.concat(
                                            Stream.of(
                                                    shown.get(0).get(k).period().toString()),
                                            IntStream.range(0, shown.size())
                                                    .mapToObj(c -> format.write(
                                                            shown.get(c).get(k))))
                                    .toList())
                            .toList());
        }
        if (periods > MOST_PERIODS) {
            section.text("These are the first " + MOST_PERIODS + " of " + periods
                    + " periods. The CSV and the JSON have all.");
        }
    }

    /** A result's sets of levels by name: one for a fit, and one for each duration or method otherwise. */
    public static Map<String, List<ReturnLevel>> sets(Result result) {
        Map<String, List<ReturnLevel>> sets = new LinkedHashMap<>();
        for (LevelSet set : result.levelSets()) {
            Map<String, Object> labels = set.labels();
            sets.put(
                    labels.containsKey("minutes")
                            ? Wording.duration((Number) labels.get("minutes"))
                            : labels.get("scenario") instanceof Integer scenario && scenario > 0
                                    ? "Scenario " + scenario
                                    : Wording.method(Objects.toString(labels.get("function"), "")),
                    set.levels());
        }
        return sets;
    }
}

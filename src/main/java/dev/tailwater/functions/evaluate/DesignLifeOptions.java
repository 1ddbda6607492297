package dev.tailwater.functions.evaluate;

import static dev.tailwater.functions.option.ClimateOptions.SCENARIOS;
import static dev.tailwater.functions.option.ClimateOptions.YEAR;
import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.option.NumberTable;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.result.Change;
import dev.tailwater.functions.result.EvaluateResult;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.Result;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.distribution.DesignLife;
import dev.tailwater.stats.distribution.Recurrence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The design life that {@code evaluate} is asked about, with the model of each of its years.
 *
 * @param startYear null if nothing dates the life
 * @param climates those of its years; none for a stationary model
 */
record DesignLifeOptions(double length, @Nullable Double startYear, List<Map<String, Double>> climates, Model model) {
    private static final int LONGEST = 1000;

    static final Option<Double> LENGTH = Option.optional("designLife", OptionType.positive(), 50)
            .means("Adds each level's chance of being exceeded in so many years.");
    static final Option<Double> START = Option.optional("startYear", ClimateOptions.A_YEAR, 2030)
            .means(
                    "The life's first year. The default is the first of covariatePath, or else the model's reference year.");
    static final Option<NumberTable> PATH = NumberTable.option(
                    "covariatePath", new TreeMap<>(Map.of(YEAR, List.of(2030, 2031), "gmst", List.of(1.5, 1.53))))
            .means("The covariates over the life: picked by year, or without years one row for each in order.");
    static final Option<List<Double>> RISKS = Option.optional(
                    "risks",
                    OptionType.number("a chance between 0 and 1", risk -> risk >= 1e-12 && risk < 1)
                            .limitedList("risks", 200),
                    List.of(0.05))
            .means("Adds the levels that have these chances of being exceeded in the design life.");

    static final List<Option<?>> ALL = List.of(LENGTH, START, PATH, RISKS, SCENARIOS);

    /**
     * Null unless a design life is given.
     *
     * @param anchored false if the model's trend has no reference, so that the model is that of the first year
     */
    static @Nullable DesignLifeOptions of(Model model, boolean anchored, Options given, Warnings warnings) {
        Change change = model.change();
        if (change == null) {
            given.refuse("needs a model that changes, and this one has no trend or effects.", PATH, SCENARIOS);
        } else if (!anchored) {
            String why =
                    "needs model.trend.reference, the year or value at which the location holds, and this trend has none.";
            given.refuse(why, START, PATH, SCENARIOS);
        }
        Double length = given.find(LENGTH);
        if (length == null) {
            given.refuse("needs designLife.", START, PATH, RISKS);
            return null;
        }
        if (change == null) {
            return new DesignLifeOptions(length, given.find(START), List.of(), model);
        }
        if (length > LONGEST) {
            throw LENGTH.invalid(
                    "The life of a model that changes is at most " + LONGEST + " years. Give a shorter designLife.");
        }
        NumberTable path = given.find(PATH);
        double[] years = path == null ? null : path.column(YEAR);
        Double stated = given.has(START) || years == null
                ? given.find(START)
                : Double.valueOf(
                        Arrays.stream(years).filter(Double::isFinite).min().orElse(1));
        Double start = stated != null ? stated : change.complete(Map.of()).get(YEAR);
        List<Map<String, Double>> climates = climates(change, path, start, length);
        List<String> held = change.names().stream()
                .filter(name -> !name.equals(YEAR) && (path == null || path.column(name) == null))
                .toList();
        warnOfAssumptions(anchored && stated == null && change.names().contains(YEAR) ? start : null, held, warnings);
        return new DesignLifeOptions(length, anchored ? start : null, climates, model);
    }

    /** That of each year of the life. A covariate that the path lacks is left out, and so stays at its reference. */
    private static List<Map<String, Double>> climates(
            Change change, @Nullable NumberTable path, @Nullable Double start, double length) {
        Map<Double, Integer> rows = path == null || path.column(YEAR) == null ? null : path.rowsByYear();
        List<Map<String, Double>> climates = new ArrayList<>();
        List<String> lacking = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            Map<String, Double> climate = new LinkedHashMap<>();
            double year = start == null ? i + 1 : start + i;
            int row = rows == null ? i : rows.getOrDefault(year, -1);
            for (String name : change.names()) {
                double[] column = path == null || name.equals(YEAR) ? null : path.column(name);
                if (name.equals(YEAR)) {
                    climate.put(name, year);
                } else if (column != null) {
                    climate.put(name, row < 0 || row >= column.length ? Double.NaN : column[row]);
                }
            }
            if (climate.containsValue(Double.NaN)) {
                lacking.add((start == null ? "year " : "") + Figures.exact(year));
            }
            climates.add(climate);
        }
        if (!lacking.isEmpty()) {
            throw PATH.invalid(
                    "covariatePath has no single row of numbers for " + Figures.some(lacking)
                            + ", and nothing is interpolated. Give each year of the life once, or change startYear or designLife.");
        }
        climates.forEach(climate -> change.requireWithinReach(climate, path == null ? LENGTH : PATH));
        return climates;
    }

    private static void warnOfAssumptions(@Nullable Double assumedStart, List<String> held, Warnings warnings) {
        List<String> sentences = new ArrayList<>();
        List<String> mends = new ArrayList<>();
        if (assumedStart != null) {
            sentences.add(
                    "The life was taken to begin in " + Figures.exact(assumedStart) + ", the model's reference year.");
            mends.add("Give its real start in `startYear`.");
        }
        if (!held.isEmpty()) {
            sentences.add(Problem.list(held) + " stayed at the reference throughout the life.");
            mends.add("Give the values to come in `covariatePath`.");
        }
        if (!sentences.isEmpty()) {
            warnings.add(Warning.Code.ASSUMED_CLIMATE.say(String.join(" ", sentences), String.join(" ", mends)));
        }
    }

    /** Empty for a record that is all zero. */
    Optional<DesignLife> years() {
        if (model.curve().recurrence() == null) {
            return Optional.empty();
        }
        Stream<Model> models =
                climates.isEmpty() ? Stream.of(model) : climates.stream().map(model::at);
        List<Recurrence> years =
                models.map(year -> requireNonNull(year.curve().recurrence())).toList();
        return Optional.of(new DesignLife(years, length));
    }

    /** Each level's chance of being exceeded at least once. */
    DoubleUnaryOperator risk() {
        return years().<DoubleUnaryOperator>map(life -> level -> life.risk(model.sign() * level))
                .orElse(level -> model.curve().risk(level, length));
    }

    List<EvaluateResult.LifeLevel> levels(List<Double> risks, Budget budget) {
        DesignLife life = years().orElse(null);
        List<EvaluateResult.LifeLevel> levels = new ArrayList<>();
        for (double risk : risks) {
            budget.checkTime();
            double level = model.sign() * (life == null ? 0.0 : life.level(risk));
            double minimax = model.sign() * (life == null ? 0.0 : life.minimaxLevel(risk));
            levels.add(new EvaluateResult.LifeLevel(risk, Result.orNull(level), Result.orNull(minimax)));
        }
        return levels;
    }
}

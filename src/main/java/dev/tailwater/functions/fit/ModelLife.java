package dev.tailwater.functions.fit;

import static dev.tailwater.functions.option.ClimateOptions.YEAR;
import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.option.LifeOptions;
import dev.tailwater.functions.option.NumberTable;
import dev.tailwater.functions.result.Change;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.Model;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.distribution.DesignLife;
import dev.tailwater.stats.distribution.Recurrence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A design life, with the model of each of its years.
 *
 * @param startYear null if nothing dates the life
 * @param climates those of its years; none for a stationary model
 */
public record ModelLife(double length, @Nullable Double startYear, List<Map<String, Double>> climates, Model model) {
    private static final int LONGEST = 1000;

    /**
     * Warns of what it takes for granted.
     *
     * @param anchored false if the model's trend has no reference, so that the model is that of the first year
     */
    public static ModelLife of(Model model, boolean anchored, LifeOptions asked, Warnings warnings) {
        Change change = model.change();
        double length = asked.length();
        if (change == null) {
            return new ModelLife(length, asked.startYear(), List.of(), model);
        }
        if (length > LONGEST) {
            throw LifeOptions.LENGTH.invalid(
                    "The life of a model that changes is at most " + LONGEST + " years. Give a shorter designLife.");
        }
        NumberTable path = asked.path();
        double[] years = path == null ? null : path.column(YEAR);
        Double stated = asked.startYear() != null || years == null
                ? asked.startYear()
                : Double.valueOf(
                        Arrays.stream(years).filter(Double::isFinite).min().orElse(1));
        Double start = stated != null ? stated : change.complete(Map.of()).get(YEAR);
        List<Map<String, Double>> climates = climates(change, path, start, length);
        List<String> held = change.names().stream()
                .filter(name -> !name.equals(YEAR) && (path == null || path.column(name) == null))
                .toList();
        warnOfAssumptions(anchored && stated == null && change.names().contains(YEAR) ? start : null, held, warnings);
        return new ModelLife(length, anchored ? start : null, climates, model);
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
            throw LifeOptions.PATH.invalid(
                    "covariatePath has no single row of numbers for " + Figures.some(lacking)
                            + ", and nothing is interpolated. Give each year of the life once, or change startYear or designLife.");
        }
        climates.forEach(
                climate -> change.requireWithinReach(climate, path == null ? LifeOptions.LENGTH : LifeOptions.PATH));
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
            warnings.add(Warning.Code.ASSUMED_CLIMATE
                    .say(String.join(" ", sentences), String.join(" ", mends))
                    .about());
        }
    }

    /** Of years whose climate lies far outside the record's. */
    void warnOfExtrapolation(Warnings warnings) {
        Change change = model.change();
        if (change != null) {
            CovariateRange.warn(model, Lists.map(climates, change::complete), "The risk is given for ")
                    .ifPresent(warning -> warnings.add(warning.about()));
        }
    }

    public String inWords() {
        return Figures.exact(length) + " years" + (startYear == null ? "" : " from " + Figures.exact(startYear));
    }

    /** Empty for a record that is all zero. */
    public Optional<DesignLife> years() {
        if (model.curve().recurrence() == null) {
            return Optional.empty();
        }
        Stream<Model> models =
                climates.isEmpty() ? Stream.of(model) : climates.stream().map(model::at);
        List<Recurrence> years =
                models.map(year -> requireNonNull(year.curve().recurrence())).toList();
        return Optional.of(new DesignLife(years, length));
    }

    /** Each level's chance of being exceeded at least once: by the model of each year, or by the curve of one that does not change. */
    DoubleUnaryOperator risk(Curve curve) {
        DesignLife changing = climates.isEmpty() ? null : years().orElse(null);
        return level -> changing == null ? curve.risk(level, length) : changing.risk(model.sign() * level);
    }
}

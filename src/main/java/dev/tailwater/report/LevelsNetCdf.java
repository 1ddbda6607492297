package dev.tailwater.report;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.option.FileOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.request.Json;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.SiteFigures;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.problem.Problem;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result's levels and parameters as a classic NetCDF file by the CF conventions, on the sites' own grid. */
public final class LevelsNetCdf {
    public static final String MEDIA_TYPE = "application/x-netcdf";

    private static final String PERIOD = "return_period";
    private static final List<Problem.Code> EXPECTED = List.of(Problem.Code.TOO_FEW_VALUES, Problem.Code.NO_MLE);
    /** A flag for each fits in an int. */
    private static final int MOST_WARNINGS = 31;

    private final ClassicWriter file = new ClassicWriter();
    private final List<SitesResult.Entry> sites;
    private final @Nullable SiteFigures[] figures;
    private final List<SiteFigures.Form> forms;
    private final SiteDimensions dimensions;

    private LevelsNetCdf(Result result) {
        Dataset.Cell cell = result instanceof Result.OfRecord read ? read.data().cell() : null;
        this.sites = result instanceof SitesResult many
                ? many.sites()
                : List.of(new SitesResult.Entry(
                        Objects.toString(result.settings().get(FileOptions.SITE.name()), "0"),
                        cell == null ? null : cell.latitude(),
                        cell == null ? null : cell.longitude(),
                        result,
                        null));
        this.figures = sites.stream()
                .map(site -> site.result() == null ? null : SiteFigures.of(site.result(), form -> form))
                .toArray(SiteFigures[]::new);
        this.forms = Stream.of(figures)
                .filter(Objects::nonNull)
                .map(SiteFigures::form)
                .distinct()
                .toList();
        this.dimensions = new SiteDimensions(file, result instanceof SitesResult many ? many.grid() : null, sites);
    }

    public static byte[] of(Result result) {
        LevelsNetCdf writer = new LevelsNetCdf(result);
        writer.requireAFit();
        writer.levels(result.settings());
        writer.figures();
        writer.flags();
        return writer.file.write(Map.of(
                "Conventions",
                "CF-1.8",
                "source",
                "Tailwater " + Result.VERSION + ", " + result.function(),
                "settings",
                Json.text(result.settings())));
    }

    /** A file has no room for a problem's detail, so one that stopped every site is the answer. */
    private void requireAFit() {
        for (SitesResult.Entry site : sites) {
            Problem.Details error = site.error();
            if (forms.isEmpty() && error != null && !EXPECTED.contains(error.code())) {
                Problem problem = Problem.of(error.code(), "No site could be fitted. " + error.detail());
                throw error.field() == null ? problem : problem.about(error.field());
            }
        }
    }

    private void levels(Map<String, Object> settings) {
        List<SiteFigures.Table> tables =
                forms.isEmpty() ? List.of() : forms.get(0).tables();
        List<?> periods = tables.isEmpty()
                ? (List<?>) requireNonNull(settings.get(LevelOptions.RETURN_PERIODS.name()))
                : tables.get(0).periods();
        axis(PERIOD, "return period", "years", periods);
        if (!tables.isEmpty() && tables.get(0).labels().containsKey("minutes")) {
            axis(
                    "duration",
                    "duration",
                    "minutes",
                    tables.stream().map(table -> table.labels().get("minutes")).toList());
            levels("return_level", "return level", List.of("duration", PERIOD), 0);
            return;
        }
        levels("return_level", "return level", List.of(PERIOD), 0);
        if (tables.size() > 1) {
            axis(
                    "covariate_scenario",
                    "row of scenarios in the settings, from 1",
                    "1",
                    IntStream.range(1, tables.size()).boxed().toList());
            levels(
                    "scenario_level",
                    "return level in a scenario",
                    List.of("covariate_scenario", PERIOD),
                    periods.size());
        }
    }

    private void axis(String name, String description, String unit, List<?> values) {
        file.dimension(name, values.size());
        file.variable(
                name,
                ClassicWriter.Type.DOUBLE,
                List.of(name),
                Map.of("long_name", description, "units", unit),
                i -> ((Number) values.get(i)).doubleValue());
    }

    /** The levels from a row of each site on, with their limits. */
    private void levels(String name, String description, List<String> leading, int firstRow) {
        Map<Integer, String> parts =
                new TreeMap<>(Map.of(SiteFigures.LEVEL, "", SiteFigures.LOWER, "lower", SiteFigures.UPPER, "upper"));
        forms.stream()
                .map(SiteFigures.Form::other)
                .filter(Objects::nonNull)
                .findFirst()
                .ifPresent(other -> parts.put(SiteFigures.OTHER, other));
        String unit = shared(forms.stream().map(SiteFigures.Form::unit));
        parts.forEach((which, part) -> doubles(
                part.isEmpty() ? name : name + "_" + part,
                which == SiteFigures.LEVEL
                        ? description
                        : which == SiteFigures.OTHER ? part + " " + description : part + " limit of the " + description,
                unit,
                leading,
                (site, row) -> site.level(firstRow + row, which)));
    }

    private void figures() {
        Map<String, List<SiteFigures.Figure>> byName = forms.stream()
                .flatMap(form -> form.figures().stream())
                .distinct()
                .collect(Collectors.groupingBy(SiteFigures.Figure::name, LinkedHashMap::new, Collectors.toList()));
        Set<String> taken = new HashSet<>();
        byName.forEach((name, alike) -> {
            String word = SiteDimensions.word(name);
            while (!taken.add(word)) {
                word += "_";
            }
            doubles(
                    word,
                    alike.get(0).description(),
                    shared(alike.stream().map(SiteFigures.Figure::unit)),
                    List.of(),
                    (site, row) -> site.figure(name));
        });
    }

    /** The unit of every site, if they have the same. */
    private static @Nullable String shared(Stream<@Nullable String> units) {
        List<@Nullable String> distinct = units.distinct().toList();
        return distinct.size() == 1 ? distinct.get(0) : null;
    }

    private void doubles(
            String name,
            String description,
            @Nullable String unit,
            List<String> leading,
            ToDoubleBiFunction<SiteFigures, Integer> value) {
        Map<String, Object> attributes = dimensions.attributes();
        attributes.put("long_name", description);
        attributes.put("_FillValue", new ClassicWriter.Numbers(ClassicWriter.Type.DOUBLE, Double.NaN));
        if (unit != null) {
            attributes.put("units", unit);
        }
        file.variable(name, ClassicWriter.Type.DOUBLE, dimensions.after(leading), attributes, i -> {
            SiteFigures site = figures[i % figures.length];
            return site == null ? Double.NaN : value.applyAsDouble(site, i / figures.length);
        });
    }

    private void flags() {
        Map<String, Object> status = dimensions.attributes();
        status.putAll(Map.of(
                "long_name",
                "outcome of the fit",
                "flag_values",
                new ClassicWriter.Numbers(ClassicWriter.Type.BYTE, 0, 1, 2, 3),
                "flag_meanings",
                "fitted too_few_values no_mle another_error"));
        file.variable("status", ClassicWriter.Type.BYTE, dimensions.after(List.of()), status, site -> {
            Problem.Details error = sites.get(site).error();
            return error == null ? 0 : EXPECTED.contains(error.code()) ? 1 + EXPECTED.indexOf(error.code()) : 3;
        });
        List<String> codes = forms.stream()
                .flatMap(form -> form.warnings().stream())
                .distinct()
                .sorted()
                .limit(MOST_WARNINGS)
                .toList();
        if (!codes.isEmpty()) {
            Map<String, Object> warnings = dimensions.attributes();
            warnings.putAll(Map.of(
                    "long_name",
                    "warnings of the fit, one bit each",
                    "flag_meanings",
                    String.join(" ", codes),
                    "flag_masks",
                    new ClassicWriter.Numbers(
                            ClassicWriter.Type.INT,
                            IntStream.range(0, codes.size())
                                    .mapToDouble(bit -> 1 << bit)
                                    .toArray())));
            file.variable("warnings", ClassicWriter.Type.INT, dimensions.after(List.of()), warnings, i -> {
                SiteFigures site = figures[i];
                return site == null
                        ? 0
                        : site.warningCodes()
                                .filter(codes::contains)
                                .mapToInt(code -> 1 << codes.indexOf(code))
                                .sum();
            });
        }
    }
}

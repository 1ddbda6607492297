package dev.tailwater.functions.general;

import static dev.tailwater.functions.run.Description.Output.LEVELS;
import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.maxima.FitGev;
import dev.tailwater.functions.maxima.GevOptions;
import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.option.FileOptions;
import dev.tailwater.functions.option.FitOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.functions.option.Threshold;
import dev.tailwater.functions.peaks.PotAuto;
import dev.tailwater.functions.peaks.PotOptions;
import dev.tailwater.functions.result.CompareResult;
import dev.tailwater.functions.result.DesignResult;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.result.SmevResult;
import dev.tailwater.functions.run.Analysis;
import dev.tailwater.functions.run.Cautions;
import dev.tailwater.functions.run.Description;
import dev.tailwater.functions.run.Echo;
import dev.tailwater.functions.run.Rain;
import dev.tailwater.functions.storms.SmevOptions;
import dev.tailwater.functions.storms.SmevReturnLevels;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.MovingSpan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code compare}: every analysis that suits the data, with their levels side by side. */
public final class Compare implements Analysis {
    private static final double DESIGN_PERIOD = 100;

    @Override
    public String name() {
        return "compare";
    }

    @Override
    public String summary() {
        return "Runs every analysis that suits the data, and compares their levels at the same yearly probabilities.";
    }

    @Override
    public Description description() {
        return Description.of(
                20,
                "All that suit the data, side by side",
                List.of("returnPeriods", "confidence", "tail", "yearStartMonth"),
                LEVELS);
    }

    @Override
    public List<Class<? extends Result>> results() {
        return List.of(CompareResult.class, SitesResult.class);
    }

    @Override
    public List<Option<?>> options() {
        return Option.union(GevOptions.ALL, PotOptions.ALL, SmevOptions.ALL);
    }

    @Override
    public Prepared prepare(Options options) {
        LevelOptions levels = LevelOptions.read(options, LevelOptions.RETURN_PERIODS);
        levels.requireLongerThan(1, "here a period is one over a yearly probability");
        if (options.changes(SmevOptions.EVENT_YEARS) || options.changes(RecordOptions.YEARS)) {
            options.refuse(
                    "is for annual maxima, and years or eventYears says that these are not.", Threshold.PERCEPTION);
        }
        Options shared = options.with(LevelOptions.RETURN_PERIODS, options.get(LevelOptions.RETURN_PERIODS));
        return (dataset, echo, budget) -> compare(dataset, shared, levels.periods(), echo, budget);
    }

    private static CompareResult compare(Dataset dataset, Options given, double[] periods, Echo echo, Budget budget) {
        Options alone = given.without(FileOptions.VALUE_COLUMNS.name()).without(FileOptions.SITE_COLUMN.name());
        Rain rain = rain(dataset, alone);
        RecordOptions.RainKind kind = rain == null ? RecordOptions.RainKind.DEPTH : rain.evidentKind();
        Options options = kind == RecordOptions.RainKind.CUMULATIVE
                        || (kind == RecordOptions.RainKind.INTENSITY
                                && RecordOptions.moving(alone).equals(Optional.of(MovingSpan.SUM)))
                ? alone.with(RecordOptions.RAIN_KIND, kind)
                : alone;
        // Where the others fit intensities as they stand, SMEV's depths are turned back into those.
        double perValue = rain == null || options.has(RecordOptions.RAIN_KIND) ? 1 : rain.factor(kind);
        double[] annual = DoubleStream.concat(Arrays.stream(periods), DoubleStream.of(DESIGN_PERIOD))
                .toArray();
        List<CompareResult.Entry> entries = new ArrayList<>();
        List<CompareResult.Row> rows = new ArrayList<>();
        List<CompareResult.Row> design = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        for (Analysis analysis : suited(dataset, options, rain != null)) {
            Options own = analysis instanceof SmevReturnLevels
                    ? withStep(options, dataset)
                    : options.find(GevOptions.METHOD) == FitOptions.Method.BAYES
                            ? options
                            : options.without(FitOptions.QUANTITY.name()).without(FitOptions.SHAPE_PRIOR.name());
            own = analysis instanceof PotAuto ? forPeaks(own) : own;
            try {
                Result result = analysis.prepare(own)
                        .analyse(
                                dataset,
                                new Echo(analysis.name(), own, analysis.options()).of(dataset.summary()),
                                budget);
                List<ReturnLevel> levels = atAnnualPeriods(result, annual);
                for (int k = 0; k < annual.length; k++) {
                    ReturnLevel level = levels.get(k)
                            .map(figure -> analysis instanceof SmevReturnLevels ? figure / perValue : figure);
                    (k < periods.length ? rows : design)
                            .add(new CompareResult.Row(
                                    analysis.name(),
                                    OptionType.plain(annual[k]),
                                    level.level(),
                                    level.lower(),
                                    level.upper()));
                }
                entries.add(new CompareResult.Entry(analysis.name(), result, null));
            } catch (Problem problem) {
                problems.add(problem);
                entries.add(new CompareResult.Entry(analysis.name(), null, problem.details()));
            }
        }
        if (rows.isEmpty()) {
            throw problems.get(0);
        }
        List<Result.OfRecord> results = entries.stream()
                .map(CompareResult.Entry::result)
                .filter(Objects::nonNull)
                .map(Result.OfRecord.class::cast)
                .toList();
        Cautions cautions = new Cautions(dataset);
        results.stream()
                .flatMap(result -> result.data().notes().stream())
                .distinct()
                .filter(note -> !dataset.summary().notes().contains(note))
                .forEach(cautions::note);
        warnOfDisagreement(design, cautions);
        return new CompareResult(
                echo.function(),
                cautions.data(),
                entries,
                rows,
                results.get(0) instanceof FitResult || perValue == 1
                        ? results.get(0).levelUnit()
                        : null,
                recommended(dataset, options, results, budget),
                cautions.list(),
                echo.settings(),
                Result.VERSION);
    }

    /** What {@code designLevels} gives, unless it refuses, or the values are no maxima, or levels that change are asked for. */
    private static CompareResult.@Nullable Recommended recommended(
            Dataset dataset, Options given, List<Result.OfRecord> results, Budget budget) {
        boolean maxima = !(dataset.content() instanceof Dataset.Sample)
                || !(given.changes(SmevOptions.EVENT_YEARS) || given.changes(RecordOptions.YEARS));
        if (!maxima || !ClimateOptions.read(given).isStationary()) {
            return null;
        }
        DesignLevels design = new DesignLevels();
        Options options = given.only(design.options()).without(DesignLevels.DURATIONS.name());
        if (options.get(LevelOptions.INTERVAL) != LevelOptions.Interval.NONE) {
            options = options.without(LevelOptions.INTERVAL.name());
        }
        try {
            DesignResult result = (DesignResult) design.prepare(options)
                    .analyse(
                            design.analysed(dataset, options),
                            new Echo(design.name(), options, design.options()),
                            budget);
            List<Warning> own = result.warnings().stream()
                    .filter(warning ->
                            results.stream().noneMatch(other -> other.warnings().contains(warning)))
                    .toList();
            return new CompareResult.Recommended(result.returnLevels(), result.basis(), own, result);
        } catch (Problem problem) {
            if (problem.code() == Problem.Code.BUSY
                    || FitOptions.SHAPE_PRIOR.name().equals(problem.details().field())) {
                throw problem;
            }
            return null;
        }
    }

    /** Peaks take no attribution, and stay stationary beside maxima that change in more than their scale. */
    private static Options forPeaks(Options options) {
        boolean suits = PotOptions.suits(ClimateOptions.read(options));
        Options own = options;
        for (Option<?> option : ClimateOptions.OF_MAXIMA) {
            own = suits && ClimateOptions.OF_PEAKS.contains(option) ? own : own.without(option.name());
        }
        return own;
    }

    /** The record as rain, if SMEV can be compared with the others on it. */
    private static @Nullable Rain rain(Dataset dataset, Options options) {
        if (!(dataset.content() instanceof Dataset.Observations observations)
                || options.changes(FitOptions.TAIL)
                || RecordOptions.moving(options)
                        .filter(moving -> moving != MovingSpan.SUM)
                        .isPresent()) {
            return null;
        }
        Rain rain = new Rain(observations, dataset.summary(), options);
        return options.changes(SmevOptions.DURATIONS) || options.has(RecordOptions.RAIN_KIND) || rain.isLikely()
                ? rain
                : null;
    }

    /** A sample is taken for block maxima, unless the options say that it is peaks or ordinary events. */
    private static List<Analysis> suited(Dataset dataset, Options options, boolean rain) {
        if (dataset.content() instanceof Dataset.Observations) {
            return rain
                    ? List.of(new FitGev(), new PotAuto(), new SmevReturnLevels())
                    : List.of(new FitGev(), new PotAuto());
        }
        return List.of(
                options.changes(SmevOptions.EVENT_YEARS)
                        ? new SmevReturnLevels()
                        : options.changes(RecordOptions.YEARS) ? new PotAuto() : new FitGev());
    }

    /** The other analyses see the rain of one step or of the moving sum, so SMEV is compared at that duration, which comes first. */
    private static Options withStep(Options options, Dataset dataset) {
        if (!(dataset.content() instanceof Dataset.Observations observations)) {
            return options;
        }
        long step = observations.spacing().step();
        List<Long> asked =
                Objects.requireNonNullElse(options.find(SmevOptions.DURATIONS), SmevOptions.usualDurations(step));
        return options.with(
                SmevOptions.DURATIONS,
                Stream.concat(Stream.of(Math.max(step, RecordOptions.span(options))), asked.stream())
                        .distinct()
                        .toList());
    }

    private static List<ReturnLevel> atAnnualPeriods(Result result, double[] annual) {
        if (result instanceof SmevResult smev) {
            return ReturnLevel.among(smev.durations().get(0).returnLevels(), annual)
                    .orElseGet(() -> requireNonNull(smev.evidence())
                            .levels()
                            .apply(annual)
                            .get(0));
        }
        return ((FitResult) result).atAnnualPeriods(annual);
    }

    private static void warnOfDisagreement(List<CompareResult.Row> design, Cautions cautions) {
        List<String> findings = new ArrayList<>();
        for (CompareResult.Row one : design) {
            for (CompareResult.Row other : design) {
                Double level = one.level();
                if (level != null && other.lower() != null && level < other.lower()) {
                    findings.add(one.function() + " gives " + Figures.of(level) + ", below the lower limit of "
                            + other.function() + " (" + Figures.of(other.lower()) + ")");
                } else if (level != null && other.upper() != null && level > other.upper()) {
                    findings.add(one.function() + " gives " + Figures.of(level) + ", above the upper limit of "
                            + other.function() + " (" + Figures.of(other.upper()) + ")");
                }
            }
        }
        if (!findings.isEmpty()) {
            cautions.add(
                    Warning.Code.METHODS_DISAGREE,
                    "For 100 years, " + String.join("; ", findings)
                            + ". Distrust first a fit that has warnings of its own, and design to the level of designLevels, which is given as recommended.");
        }
    }
}

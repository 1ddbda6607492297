package dev.tailwater.functions.run;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.option.BlockOptions;
import dev.tailwater.functions.option.FileOptions;
import dev.tailwater.functions.option.FitOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.functions.result.PackedResult;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.ingest.Assembly;
import dev.tailwater.ingest.FieldExtremes;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.record.Field;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.text.Words;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.stats.Budget;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Analyses every site of a NetCDF file, and keeps of each as much as the reply needs. */
final class GridRun {
    /** The functions that need nothing of a series but its blocks' extremes, unless it is to be changed first. */
    private static final Set<String> OF_EXTREMES = Set.of("fitGev", "fitDistribution", "designLevels");
    /** Problems that say nothing of one site. Were they entered as a site's, they would pass for holes in the grid. */
    private static final Set<Problem.Code> OF_THE_WHOLE =
            EnumSet.of(Problem.Code.BUSY, Problem.Code.TOO_LARGE, Problem.Code.UNREADABLE_FILE);

    private static final int BYTES_OF_AN_ENTRY = 260;
    private static final int BYTES_OF_A_CSV_ROW = 400;

    private final SiteRun run;
    private final SiteSource sites;
    private final Field field;
    private final ReadOptions reading;
    private final Call.Output output;
    private final Budget budget;
    private final Options alone;
    private final Map<PackedResult.Form, PackedResult.Form> forms = new ConcurrentHashMap<>();

    GridRun(SiteRun run, SiteSource sites, Field field, ReadOptions reading, Call call) {
        this.run = run;
        this.sites = sites;
        this.field = field;
        this.reading = reading;
        this.budget = call.budget();
        this.output = call.output() != Call.Output.ALL_THAT_FIT
                ? call.output()
                : sites.names().size() > SitesResult.MOST_IN_FULL ? Call.Output.CSV : Call.Output.FULL;
        this.alone =
                FileOptions.OF_SITES.stream().map(Option::name).reduce(run.alone(), Options::without, Options::and);
    }

    Result run() {
        int count = sites.names().size();
        checkReply(count);
        Optional<FieldExtremes> extremes =
                wanted().flatMap(wanted -> FieldExtremes.of(field, count, reading, wanted, budget));
        return run.collect(count, field.grid(), budget, (site, own) -> {
            String name = sites.names().get(site);
            try {
                Dataset dataset = extremes.flatMap(kept -> kept.dataset(site, own))
                        .orElseGet(() -> Assembly.of(sites.read(site), reading, own));
                return entry(
                        site,
                        name,
                        run.analyse(dataset, alone.with(FileOptions.SITE, name.isEmpty() ? null : name), own),
                        null);
            } catch (Problem problem) {
                if (OF_THE_WHOLE.contains(problem.code())) {
                    throw problem;
                }
                return entry(site, name, null, problem.details());
            }
        });
    }

    private void checkReply(int count) {
        if (output == Call.Output.FULL && count > SitesResult.MOST_IN_FULL) {
            throw Problem.tooLarge(
                    "The NetCDF file has " + count
                            + " sites, and a JSON or HTML reply holds at most 10,000. Set format=netcdf or format=csv,"
                            + " which keep only each site's figures; or choose a point with latitude and longitude, or a band with gridRows.");
        }
        if (run.known().contains(LevelOptions.RETURN_PERIODS)
                && 24L * count * run.options().get(LevelOptions.RETURN_PERIODS).size() > SizeLimits.FILE_BYTES) {
            throw Problem.tooLarge("The levels of " + count
                    + " sites would be over 512 MB. Ask for fewer returnPeriods, or choose a band with gridRows.");
        }
    }

    /** The extremes that the analysis needs, if it needs no more. */
    private Optional<FieldExtremes.Wanted> wanted() {
        Options given = run.options();
        if (!OF_EXTREMES.contains(run.function())
                || RecordOptions.moving(given).isPresent()
                || given.has(RecordOptions.RAIN_KIND)
                || given.given().get("durations") != null) {
            return Optional.empty();
        }
        return Optional.of(new FieldExtremes.Wanted(
                given.changes(BlockOptions.BLOCK),
                given.has(BlockOptions.YEAR_START_MONTH) ? given.get(BlockOptions.YEAR_START_MONTH) : null,
                FitOptions.sign(given),
                Rain.isName(Words.key(requireNonNull(field.origin(0).valueColumn())))));
    }

    private SitesResult.Entry entry(int site, String name, @Nullable Result result, Problem.@Nullable Details error) {
        Double latitude = field.grid().latitudeOf(site);
        Double longitude = field.grid().longitudeOf(site);
        if (output == Call.Output.FULL) {
            return SiteRun.kept(
                    new SitesResult.Entry(
                            name, latitude, longitude, result == null ? null : result.withoutEvidence(), error),
                    budget);
        }
        PackedResult figures = result == null
                ? null
                : PackedResult.of(result, form -> Objects.requireNonNullElse(forms.putIfAbsent(form, form), form));
        int rows = figures == null ? 1 : figures.form().rowsOfLevels();
        budget.reserve(BYTES_OF_AN_ENTRY
                + (figures == null ? 400 : 16L * figures.cells().length)
                + (output == Call.Output.CSV ? (long) BYTES_OF_A_CSV_ROW * rows : 0));
        return new SitesResult.Entry(name, latitude, longitude, figures, error);
    }
}

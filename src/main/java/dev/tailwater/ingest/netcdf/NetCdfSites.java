package dev.tailwater.ingest.netcdf;

import dev.tailwater.ingest.container.Unpacked;
import dev.tailwater.ingest.missing.MissingMarker;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.record.Field;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteFacts;
import dev.tailwater.ingest.record.SiteGrid;
import dev.tailwater.ingest.record.SiteRecord;
import dev.tailwater.ingest.record.SiteRecord.Nature;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.record.Subset;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;
import dev.tailwater.stats.series.Values;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sites of a NetCDF file that a request asks for. */
public final class NetCdfSites implements Field {
    /** Two batches of whole sites may be held at once, beside what is made of them. */
    private static final int BATCHES_IN_HEAP = 8;

    private final DataVariable analysed;
    private final Places places;
    private final SiteSelection selection;
    private final TimeAxis time;
    private final FlaggedSteps flagged;
    private final SiteGrid grid;
    private final BoxValues values;
    private final SiteBatches batches;
    private final List<Box> sites;
    private final List<String> notes;

    private NetCdfSites(List<Variable> variables, ReadOptions options, Budget budget) {
        Subset subset = options.subset();
        DataVariable chosen = DataVariable.choose(
                RaggedArrays.unfolded(variables, budget),
                subset.variable() != null ? subset.variable() : options.valueColumn(),
                budget);
        boolean joins = JoinedVersions.areIn(chosen.variable()) && !namesAVersion(subset.site(), chosen);
        this.analysed = joins ? chosen.withVersionsJoined(budget) : chosen;
        Box whole = analysed.variable().whole();
        if (whole.size() == 0) {
            throw Unreadable.because(
                    "has no values in " + Problem.quote(analysed.variable().name()), "Send the file that holds them.");
        }
        NetCdfLimits.checkSteps(analysed.steps());
        SiteSelection band = SiteSelection.ofRows(analysed, subset.rows());
        if (subset.point() == null && subset.site() == null) {
            checkSize(band);
        }
        this.places = new Places(analysed, budget);
        this.selection = subset.point() != null
                ? SiteSelection.ofPoint(analysed, places, subset.point(), budget)
                : subset.site() != null ? SiteSelection.ofName(analysed, places, subset.site(), budget) : band;
        checkSize(selection);
        Box box = selection.box();
        // Times of each site's own, and their bounds, are held beside its values.
        long bytes = Runtime.getRuntime().maxMemory()
                / BATCHES_IN_HEAP
                / (analysed.time().whole().rank() == 1 ? 1 : 4);
        this.time = new TimeAxis(analysed, box, options.time().calendar(), bytes, budget);
        IntStream axes = Arrays.stream(places.siteAxes()).filter(d -> box.shape()[d] > 1 || subset.rows() != null);
        this.grid = places.grid(box, axes.toArray());
        Packing packing = Packing.of(analysed.variable(), List.copyOf(MissingMarker.listed(options)));
        this.values = new BoxValues(analysed.variable().storage(), packing, analysed.timeAxis());
        this.batches = new SiteBatches(values, box, bytes, budget);
        this.flagged = new FlaggedSteps(analysed, values, box, options.flagged(), budget);
        this.sites = values.sites(box).cells();
        this.notes = Lists.concat(selection.notes(), joins ? List.of(JoinedVersions.NOTE) : List.of());
    }

    /** Whether a site's name has an index for each dimension but time, and so one for the version. */
    private static boolean namesAVersion(@Nullable String site, DataVariable chosen) {
        int[] shape = chosen.variable().whole().shape();
        return site != null
                && site.split("_", -1).length
                        == IntStream.range(0, shape.length)
                                .filter(d -> d != chosen.timeAxis() && shape[d] > 1)
                                .count();
    }

    private void checkSize(SiteSelection chosen) {
        NetCdfLimits.checkSites(chosen.box().with(analysed.timeAxis(), 0, 1).size(), analysed.steps());
    }

    /** Reads the header and the coordinates. The values are read when they are asked for, while the file is open. */
    public static SiteSource open(Unpacked unpacked, ReadOptions options, Budget budget) throws IOException {
        FileChannel channel = unpacked.keep(FileChannel.open(unpacked.file()));
        FileBytes file = new FileBytes(channel, channel.size(), budget);
        NetCdfSites field = new NetCdfSites(
                file.read(0, 1).get() == 'C' ? ClassicFile.variables(file) : Hdf5File.variables(file), options, budget);
        List<String> names = new AbstractList<>() {
            @Override
            public String get(int site) {
                return field.places.name(field.sites.get(site).from());
            }

            @Override
            public int size() {
                return field.sites.size();
            }
        };
        return new SiteSource(
                names,
                field::read,
                () -> {},
                field,
                site -> SiteFacts.at(field.grid.latitudeOf(site), field.grid.longitudeOf(site)));
    }

    private SiteRecord read(int site) {
        Values own = batches.take(site);
        flagged.leaveOut(site, own);
        TimeAxis.Dated dated = time.dated(site, own);
        Nature nature = time.holdsYears() ? Nature.YEARS : Nature.OPEN;
        return new SiteRecord(
                dated.values(),
                dated.stamps().times(),
                calendar(),
                Map.of(),
                Map.of(),
                nature,
                origin(site, dated.stamps()),
                List.of(analysed.decision()));
    }

    @Override
    public SiteGrid grid() {
        return grid;
    }

    @Override
    public Times times() {
        return time.shared().times();
    }

    @Override
    public Calendar calendar() {
        return time.calendar();
    }

    @Override
    public SiteRecord.Origin origin(int site) {
        return origin(site, time.shared());
    }

    private SiteRecord.Origin origin(int site, TimeAxis.Stamps stamps) {
        Variable variable = analysed.variable();
        String unit = variable.text("units");
        return new SiteRecord.Origin(
                true,
                analysed.time().name(),
                variable.name(),
                false,
                unit.isEmpty() ? null : unit.substring(0, Math.min(unit.length(), 100)),
                "NetCDF",
                false,
                Lists.concat(Lists.concat(notes, stamps.notes()), flagged.notes(site)),
                flagged.warnings(site),
                new Dataset.Cell(variable.name(), grid.latitudeOf(site), grid.longitudeOf(site)));
    }

    @Override
    public void scan(Runs runs, Budget budget) {
        values.scanSideBySide(selection.box(), flagged.leftOutOf(runs), budget);
    }

    @Override
    public void pass(int site) {
        batches.pass(site);
    }
}

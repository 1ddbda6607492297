package dev.tailwater.ingest.table;

import dev.tailwater.ingest.agency.Agency;
import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.layout.GapStatements;
import dev.tailwater.ingest.layout.Matrix;
import dev.tailwater.ingest.layout.ColumnRole;
import dev.tailwater.ingest.layout.TimeColumns;
import dev.tailwater.ingest.layout.TimeReader;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteRecord;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.NumberReader;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.series.Calendar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts what was read from a file into its sites.
 *
 * @param hasLines whether the rows are numbered as a user sees them
 */
record SiteRecords(
        Recipe recipe,
        BodyReader body,
        @Nullable TimeReader times,
        NumberReader[] numbers,
        List<Warning> doubts,
        ReadOptions options,
        boolean hasLines) {

    SiteSource source() {
        Map<String, Map<String, SiteRows>> bySite = new LinkedHashMap<>();
        body.bySite()
                .forEach((key, siteRows) -> bySite.computeIfAbsent(key.site(), ignored -> new LinkedHashMap<>())
                        .put(key.quantity(), siteRows));
        int width = recipe.values().length;
        List<Map<String, SiteRows>> sites = List.copyOf(bySite.values());
        List<String> names = recipe.site() >= 0
                ? List.copyOf(bySite.keySet())
                : recipe.layout().columns().labels(Arrays.stream(recipe.values()));
        Set<Double> mentioned = new GapStatements(
                        Stream.concat(recipe.layout().columns().preamble().lines().stream(), body.footer().stream())
                                .toList())
                .mentioned();
        return new SiteSource(names, site -> record(sites.get(site / width), site % width, mentioned));
    }

    private SiteRecord record(Map<String, SiteRows> quantities, int k, Set<Double> mentioned) {
        Columns columns = recipe.layout().columns();
        Optional<Agency.Quantities> shared = recipe.agency().quantities(columns);
        String quantity = quantities.size() == 1
                ? quantities.keySet().iterator().next()
                : shared.orElseThrow().preferred();
        SiteRows siteRows = quantities.get(quantity);
        if (siteRows == null) {
            throw Problem.ambiguous(
                    "The file holds several quantities.",
                    "siteColumn",
                    List.of(columns.label(shared.orElseThrow().column())));
        }
        Problem problem = siteRows.problem(k);
        if (problem != null) {
            throw problem;
        }
        List<String> notes = new ArrayList<>(recipe.layout().notes());
        if (times != null) {
            notes.addAll(times.notes());
        }
        if (quantities.size() > 1) {
            String name = columns.label(shared.orElseThrow().column());
            notes.add("Only the rows whose " + name + " is " + quantity + " were read. Set siteColumn=" + name
                    + " for all.");
        }
        body.textRows().describe("without a value").ifPresent(notes::add);
        Optional<String> footer = body.footerRows().describe("with a figure, taken for a summary or a footer,");
        footer.ifPresent(notes::add);
        int column = recipe.values()[k];
        Matrix matrix = recipe.matrix();
        if (matrix != null) {
            notes.add(matrix.note());
        }
        recipe.convertedScale().ifPresent(scale -> notes.add("Values were converted from " + scale + "."));
        if (options.guessMissing() && recipe.agency().equals(Recipe.NO_AGENCY) && !recipe.isTable()) {
            Set<Double> suspects = new HashSet<>(mentioned);
            suspects.addAll(new GapStatements(List.of(columns.heading(column))).mentioned());
            MentionedMarkers.blank(siteRows.values(k), suspects).forEach(siteRows.removed(k)::addMarker);
        }
        notes.addAll(siteRows.removed(k).notes(options.flagged()));
        List<Warning> warnings = new ArrayList<>(doubts);
        footer.ifPresent(text -> warnings.add(Warning.Code.SKIPPED_ROWS.say(text + " If it is data, correct it.")));
        siteRows.removed(k).warning(options.flagged(), hasLines).ifPresent(warnings::add);
        TimeColumns time = recipe.time();
        SiteRecord.Origin origin = new SiteRecord.Origin(
                true,
                time == null ? null : String.join(" + ", columns.labels(time.all())),
                siteRows.label(k),
                matrix == null && recipe.convertedScale().isEmpty(),
                unit(siteRows, k, shared.map(known -> known.units().get(quantity))),
                recipe.agency().equals(Recipe.NO_AGENCY) ? null : recipe.agency().name(),
                time != null && recipe.agency().omitsZeros(columns, column, siteRows.times(), siteRows.values(k)),
                notes,
                warnings);
        return new SiteRecord(
                siteRows.values(k),
                time == null ? null : siteRows.times(),
                times == null ? Calendar.STANDARD : times.calendar(),
                IntStream.range(0, recipe.companions().size())
                        .boxed()
                        .collect(Collectors.toMap(
                                c -> recipe.companions().get(c).name(),
                                c -> recipe.values().length == 1
                                        ? siteRows.companion(c)
                                        : siteRows.companion(c).copy())),
                siteRows.codes(),
                recipe.isTable()
                        ? SiteRecord.Nature.TABLE
                        : times != null && times.readYearsOnly() && matrix == null
                                ? SiteRecord.Nature.YEARS
                                : recipe.agency().listsMaxima() ? SiteRecord.Nature.EXTRACTED : SiteRecord.Nature.OPEN,
                origin);
    }

    /** The first that states one, of the rows, the publisher, the header and the preamble. */
    private @Nullable String unit(SiteRows siteRows, int k, Optional<String> ofQuantity) {
        Columns columns = recipe.layout().columns();
        int column = recipe.values()[k];
        boolean alone = recipe.matrix() != null
                || columns.all()
                        .noneMatch(c -> c != column
                                && columns.kind(c) == Kind.NUMBER
                                && (columns.role(c) == ColumnRole.OTHER || columns.role(c) == ColumnRole.VALUE));
        Stream<Supplier<Optional<String>>> sources = Stream.of(
                () -> recipe.convertedScale().map(scale -> scale.split(" ", 2)[1]),
                () -> Optional.ofNullable(siteRows.unit()),
                () -> Optional.ofNullable(numbers[k].unit()),
                () -> ofQuantity,
                () -> Optional.ofNullable(recipe.agency().unit(columns, column)),
                () -> columns.unit(column),
                () -> columns.preamble().unit(),
                () -> columns.preamble().scale(columns.heading(column), alone),
                () -> columns.preamble().unitInLegend(columns.heading(column)),
                () -> alone ? columns.preamble().unitInTitle() : Optional.empty());
        return sources.flatMap(source -> source.get().stream())
                .filter(text -> text.length() <= 100)
                .findFirst()
                .orElse(null);
    }
}

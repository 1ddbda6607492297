package dev.tailwater.ingest.table;

import dev.tailwater.ingest.choice.Candidate;
import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.layout.Matrix;
import dev.tailwater.ingest.layout.TimeColumns;
import dev.tailwater.ingest.layout.TimeReader;
import dev.tailwater.ingest.missing.GapStatements;
import dev.tailwater.ingest.missing.MissingMarker;
import dev.tailwater.ingest.missing.SuspectNumbers;
import dev.tailwater.ingest.publisher.Quirk;
import dev.tailwater.ingest.record.Decision;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteRecord;
import dev.tailwater.ingest.record.SiteRecord.Nature;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.text.NumberReader;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;
import dev.tailwater.stats.series.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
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
        List<Warning> doubts,
        List<Decision.Pending> decisions,
        ReadOptions options,
        boolean hasLines) {
    SiteSource source() {
        Map<String, Map<String, SiteRows>> bySite = new LinkedHashMap<>();
        body.bySite()
                .forEach((key, rows) -> bySite.computeIfAbsent(key.site(), ignored -> new LinkedHashMap<>())
                        .put(key.quantity(), rows));
        int width = recipe.values().length;
        List<Map<String, SiteRows>> sites = List.copyOf(bySite.values());
        List<String> names = recipe.site() >= 0
                ? List.copyOf(bySite.keySet())
                : recipe.columns().labels(Arrays.stream(recipe.values()));
        Set<Double> mentioned = new GapStatements(
                        Stream.concat(recipe.columns().preamble().lines().stream(), body.footer().stream())
                                .toList())
                .mentioned();
        return new SiteSource(names, site -> record(sites.get(site / width), site % width, mentioned));
    }

    private SiteRecord record(Map<String, SiteRows> quantities, int k, Set<Double> mentioned) {
        Columns columns = recipe.columns();
        TimeReader times = body.readers().times();
        NumberReader numbers = body.readers().values()[k];
        Optional<Quirk.Quantities> shared = recipe.known().find(Quirk.QUANTITIES);
        String quantity = quantities.size() == 1
                ? quantities.keySet().iterator().next()
                : shared.orElseThrow().preferred();
        SiteRows rows = quantities.get(quantity);
        if (rows == null) {
            throw Problem.ambiguous(
                    "The file holds several quantities.",
                    "siteColumn",
                    List.of(columns.label(shared.orElseThrow().column())));
        }
        Problem problem = rows.problem(k);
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
        if (recipe.publisher() == null && !recipe.isTable()) {
            Set<Double> suspects = new HashSet<>(mentioned);
            suspects.addAll(new GapStatements(List.of(columns.heading(column))).mentioned());
            List<MissingMarker> found = SuspectNumbers.mentioned(rows.values(k), suspects, options.guessMissing());
            MissingMarker.blank(rows.values(k), found);
            found.forEach(rows.removed(k)::addMarker);
        }
        notes.addAll(rows.removed(k).notes(options.flagged()));
        List<Warning> warnings = new ArrayList<>(doubts);
        footer.ifPresent(text -> warnings.add(Warning.Code.SKIPPED_ROWS.say(text + " If it is data, correct it.")));
        rows.removed(k).warning(options.flagged(), hasLines).ifPresent(warnings::add);
        TimeColumns time = recipe.time();
        Chooser<String> units = UnitRules.of(
                recipe,
                column,
                rows.unit(),
                numbers.unit(),
                shared.map(known -> known.units().get(quantity)).orElse(null));
        BiPredicate<Times, Values> omitsZeros =
                recipe.known().find(Quirk.OMITS_ZEROS, column).orElse(null);
        SiteRecord.Origin origin = new SiteRecord.Origin(
                true,
                time == null ? null : time.label(columns),
                rows.label(k),
                matrix == null && recipe.convertedScale().isEmpty(),
                units.best().map(Candidate::value).orElse(null),
                recipe.publisher(),
                time != null && omitsZeros != null && omitsZeros.test(rows.times(), rows.values(k)),
                notes,
                warnings,
                null);
        List<Decision.Pending> own = new ArrayList<>(decisions);
        Optional.ofNullable(times).flatMap(TimeReader::dateOrder).ifPresent(own::add);
        numbers.decision().ifPresent(own::add);
        if (units.given(options.unit()).best().isPresent()) {
            own.add(units.explained(Decision.Topic.UNIT, "unit", unit -> unit));
        }
        rows.removed(k).markers().forEach(marker -> own.add(marker.decision()));
        return new SiteRecord(
                rows.values(k),
                time == null ? null : rows.times(),
                times == null ? Calendar.STANDARD : times.calendar(),
                rows.companions(),
                rows.codes(),
                nature(times),
                origin,
                own);
    }

    private Nature nature(@Nullable TimeReader times) {
        if (recipe.isTable()) {
            return Nature.TABLE;
        }
        if (times != null && times.readYearsOnly() && recipe.matrix() == null) {
            return Nature.YEARS;
        }
        return recipe.known().has(Quirk.LISTS_MAXIMA) ? Nature.EXTRACTED : Nature.OPEN;
    }
}

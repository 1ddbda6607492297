package dev.tailwater.functions.run;

import dev.tailwater.functions.request.Json;
import dev.tailwater.functions.result.PackedResult;
import dev.tailwater.functions.result.Part;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.result.Table;
import dev.tailwater.ingest.record.SiteFacts;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps of each site's result as much as the reply needs, and announces its memory and later that of its text. */
final class SiteEntries {
    /** For each byte of an entry's JSON: the entry itself, its text, and the copy of that which is sent. */
    private static final int BYTES_IN_FULL = 3;

    private static final int BYTES_OF_AN_ENTRY = 260;
    private static final int BYTES_OF_A_CSV_ROW = 400;
    private static final int BYTES_OF_A_HEADING = 500;

    private final Call.Output output;
    private final Part part;
    private final Budget budget;
    private final Map<PackedResult.Form, PackedResult.Form> forms = new ConcurrentHashMap<>();

    SiteEntries(Call.Output output, Part part, Budget budget) {
        this.part = part;
        this.output = output;
        this.budget = budget;
    }

    SitesResult.Entry of(
            String name,
            SiteFacts facts,
            @Nullable Double latitude,
            @Nullable Double longitude,
            @Nullable Result result,
            Problem.@Nullable Details error) {
        if (output == Call.Output.FULL) {
            Result whole = result == null ? null : result.withoutEvidence();
            SitesResult.Entry entry = new SitesResult.Entry(name, latitude, longitude, whole, error, facts);
            budget.reserve(BYTES_IN_FULL * Json.length(entry));
            return entry;
        }
        PackedResult figures = result == null ? null : PackedResult.of(result, part, this::shared);
        int rows = figures == null ? 1 : figures.form().rowsOf(part == Part.SUMMARY ? Table.LEVELS : part.table());
        budget.reserve(BYTES_OF_AN_ENTRY
                + (figures == null ? 400 : 16L * figures.cells().length)
                + (output == Call.Output.CSV ? (long) BYTES_OF_A_CSV_ROW * rows : 0));
        return new SitesResult.Entry(name, latitude, longitude, figures, error, facts);
    }

    private PackedResult.Form shared(PackedResult.Form form) {
        PackedResult.Form known = forms.putIfAbsent(form, form);
        budget.reserve(known == null ? BYTES_OF_A_HEADING * (form.headings().size() + 1L) : 0);
        return Objects.requireNonNullElse(known, form);
    }
}

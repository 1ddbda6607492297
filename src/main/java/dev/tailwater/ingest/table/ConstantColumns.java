package dev.tailwater.ingest.table;

import static java.util.Objects.requireNonNull;

import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.layout.TimeColumns;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteFacts;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.stats.Budget;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the spare columns that do not change within any site, such as its name and its place.  */
final class ConstantColumns {
    private static final int MOST_COLUMNS = 100;
    private static final Pattern LATITUDE = Pattern.compile(
            "(dec|decimal|site|station|gau?ge)?(lat|latitude?)(va|dd|deg|degrees|n|wgs84)?|(geo)?breite");
    private static final Pattern LONGITUDE = Pattern.compile(
            "(dec|decimal|site|station|gau?ge)?(lon|long|lng|longitude?)(va|dd|deg|degrees|e|wgs84)?|(geo)?lae?nge");
    private static final Pattern DEGREES = Pattern.compile("[-+]?\\d{1,3}([.,]\\d+)?");

    private static final Pattern WITH_COMMA = Pattern.compile("-?\\d+,\\d+");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2},\\d{3}");

    private final Columns columns;
    private final int[] spare;
    private final Budget budget;
    private final Map<SiteRows, Cells.@Nullable Held[]> bySite = new HashMap<>();
    /** The places in {@link #spare} of those that have not changed yet. */
    private int[] open;

    private @Nullable SiteRows last;
    private Cells.@Nullable Held[] ofLast = {};

    /** Looks at no column unless the sites are to be described. */
    ConstantColumns(Recipe recipe, ReadOptions options, Budget budget) {
        this.columns = recipe.columns();
        this.budget = budget;
        TimeColumns time = recipe.time();
        boolean wanted = options.describesSites() && options.valueColumns() == null && recipe.matrix() == null;
        this.spare = columns.where(c -> wanted
                        && recipe.isSpare(c)
                        && c != recipe.unit()
                        && !columns.heading(c).isEmpty()
                        && (time == null || time.all().noneMatch(part -> part == c)))
                .limit(MOST_COLUMNS)
                .toArray();
        this.open = IntStream.range(0, spare.length).toArray();
    }

    void see(Cells row, SiteRows site) {
        if (open.length == 0) {
            return;
        }
        if (!site.equals(last)) {
            last = site;
            ofLast = bySite.computeIfAbsent(site, first -> new Cells.Held[spare.length]);
        }
        for (int k : open) {
            Cells.Held held = ofLast[k];
            if (held == null) {
                budget.reserve(150 + 3L * row.text(spare[k]).length());
                ofLast[k] = row.hold(spare[k]);
            } else if (!row.holds(spare[k], held) && !held.text().equals(row.text(spare[k]))) {
                open = Arrays.stream(open).filter(other -> other != k).toArray();
            }
        }
    }

    /** With whether the site's values have a decimal comma. */
    SiteFacts of(SiteRows site, boolean decimalComma) {
        if (spare.length == 0) {
            return SiteFacts.NONE;
        }
        Cells.@Nullable Held[] held = bySite.getOrDefault(site, new Cells.Held[spare.length]);
        Map<Integer, String> texts = new LinkedHashMap<>();
        Arrays.stream(open)
                .filter(k -> held[k] != null && !requireNonNull(held[k]).text().isEmpty())
                .forEach(k -> texts.put(spare[k], requireNonNull(held[k]).text()));
        Double latitude = degrees(texts, LATITUDE, 90);
        Double longitude = degrees(texts, LONGITUDE, 360);
        Map<String, String> constant = new LinkedHashMap<>();
        texts.forEach((column, text) -> constant.put(columns.label(column), withPoint(text, decimalComma)));
        List<String> varying = columns.labels(IntStream.range(0, spare.length)
                .filter(k -> Arrays.binarySearch(open, k) < 0)
                .map(k -> spare[k]));
        boolean placed = latitude != null && longitude != null;
        return new SiteFacts(constant, varying, placed ? latitude : null, placed ? longitude : null);
    }

    /** Results have decimal points, so a number with a decimal comma gets one too. */
    private static String withPoint(String text, boolean decimalComma) {
        return WITH_COMMA.matcher(text).matches()
                        && (decimalComma || !MAYBE_THOUSANDS.matcher(text).matches())
                ? text.replace(',', '.')
                : text;
    }

    private @Nullable Double degrees(Map<Integer, String> texts, Pattern heading, double most) {
        return texts.entrySet().stream()
                .filter(cell -> heading.matcher(columns.key(cell.getKey())).matches()
                        && DEGREES.matcher(cell.getValue()).matches())
                .map(cell -> Double.valueOf(cell.getValue().replace(',', '.')))
                .filter(value -> Math.abs(value) <= most)
                .findFirst()
                .orElse(null);
    }
}

package dev.tailwater.ingest.table;

import static java.util.Objects.requireNonNull;

import dev.tailwater.ingest.agency.Agencies;
import dev.tailwater.ingest.agency.Agency;
import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.layout.Frame;
import dev.tailwater.ingest.layout.Layout;
import dev.tailwater.ingest.layout.Legend;
import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.layout.TimeReader;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.DateOrder;
import dev.tailwater.ingest.text.NumberReader;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Calendar;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the layout of a sheet's rows, and reads the record of each site from them. */
public final class TableReader {
    private final Sheet sheet;
    private final @Nullable Agency stated;
    private final ReadOptions options;
    private final Budget budget;
    private final List<Warning> doubts = new ArrayList<>();
    private @Nullable NumberReader allNumbers;

    private TableReader(Sheet sheet, @Nullable Agency stated, ReadOptions options, Budget budget) {
        this.sheet = sheet;
        this.stated = stated;
        this.options = options;
        this.budget = budget;
    }

    /**
     * One site, unless the options ask for many.
     *
     * @param stated the publisher, where the format knows it
     */
    public static SiteSource read(Sheet sheet, @Nullable Agency stated, ReadOptions options, Budget budget)
            throws IOException {
        return new TableReader(sheet, stated, options, budget).sites();
    }

    /** Dates that do not exist are those of a 360-day calendar if one is 30 February and none is a 31st. */
    private SiteSource sites() throws IOException {
        Recipe recipe = recipe();
        Calendar given = options.time().calendar();
        TimeReader times = timeReader(recipe, Objects.requireNonNullElse(given, Calendar.STANDARD));
        try {
            return sites(recipe, times);
        } catch (Problem problem) {
            if (given != null
                    || times == null
                    || times.latestInFebruary() < 29
                    || problem.code() != Problem.Code.UNREADABLE_FILE) {
                throw problem;
            }
            TimeReader modelled = requireNonNull(timeReader(recipe, Calendar.DAYS_360));
            SiteSource sites;
            try {
                sites = sites(recipe, modelled);
            } catch (Problem either) {
                throw either.code() == Problem.Code.UNREADABLE_FILE
                                && (modelled.latestInFebruary() != 30 || modelled.metA31st())
                        ? problem
                        : either;
            }
            if (modelled.latestInFebruary() != 30) {
                throw problem;
            }
            return sites;
        }
    }

    private @Nullable TimeReader timeReader(Recipe recipe, Calendar calendar) {
        DateOrder order = options.dateFormat() == null ? null : DateOrder.ofPattern(options.dateFormat());
        return recipe.time() == null
                ? null
                : new TimeReader(
                        recipe.time(),
                        recipe.layout().columns(),
                        order,
                        recipe.agency().dateOrder(),
                        calendar,
                        recipe.agency().yearStart(),
                        options.rowYear());
    }

    private SiteSource sites(Recipe recipe, @Nullable TimeReader times) throws IOException {
        Set<String> missing = options.missingValues().stream()
                .map(word -> word.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        NumberReader[] numbers = new NumberReader[recipe.values().length];
        Arrays.setAll(numbers, k -> new NumberReader(options.decimal(), missing));
        NumberReader[] companions = new NumberReader[recipe.companions().size()];
        Arrays.setAll(companions, k -> new NumberReader(options.decimal(), missing));

        BodyReader.Readers readers = new BodyReader.Readers(times, numbers, companions);
        Legend above = legend(recipe);
        BodyReader body = pass(recipe, readers, above, true);
        Legend legend = above.and(Legend.of(body.footer()));
        if (body.metMarks() || !legend.removing().equals(above.removing())) {
            body.bySite().values().forEach(SiteRows::discard);
            body = pass(recipe, readers, legend, false);
        }
        boolean again = times != null && times.settle();
        for (int k = 0; k < companions.length; k++) {
            again |= settle(companions[k], recipe, recipe.companions().get(k).column());
        }
        Map<Integer, Problem> unsettled = new HashMap<>();
        for (int k = 0; k < numbers.length; k++) {
            try {
                again |= settle(numbers[k], recipe, recipe.values()[k]);
            } catch (Problem ambiguity) {
                if (options.valueColumns() == null) {
                    throw ambiguity;
                }
                unsettled.put(k, ambiguity);
            }
        }
        if (again) {
            body.bySite().values().forEach(SiteRows::discard);
            body.bySite().clear();
            body = pass(recipe, readers, legend, false);
        }
        if (body.bySite().isEmpty()) {
            throw Problem.unreadable(
                    recipe.isTable()
                            ? "No row has a return period that can be read. Write each as a number of years."
                            : "No row has a time and a value that can be read. Write the times as in 1995-01-31, or set timeColumn, valueColumn or dateFormat.");
        }
        body.bySite().values().forEach(siteRows -> unsettled.forEach(siteRows::fail));
        return new SiteRecords(
                        recipe,
                        body,
                        times,
                        numbers,
                        doubts,
                        options,
                        !(sheet instanceof Sheet.Stored stored)
                                || stored.names().isEmpty())
                .source();
    }

    /** What the publisher, the preamble and the headings say of the flags. */
    private static Legend legend(Recipe recipe) {
        Columns columns = recipe.layout().columns();
        Stream<String> headings = recipe.flags().values().stream()
                .flatMap(List::stream)
                .map(columns::heading)
                .filter(heading -> heading.contains("="));
        return new Legend(recipe.agency().legend(columns))
                .and(Legend.of(Stream.concat(columns.preamble().lines().stream(), headings)
                        .toList()));
    }

    private boolean settle(NumberReader reader, Recipe recipe, int column) {
        char usual = sheet instanceof Sheet.Stored
                ? '.'
                : recipe.agency().equals(Recipe.NO_AGENCY) ? 0 : recipe.agency().decimalMark();
        return reader.settle(
                recipe.layout().columns().label(column),
                recipe.layout().splitting().delimiter(),
                usual,
                () -> allNumbers(recipe));
    }

    /** Read once, however many of a wide file's columns ask for it. */
    private NumberReader allNumbers(Recipe recipe) {
        if (allNumbers == null) {
            allNumbers = recipe.layout().columns().readAllNumbers();
        }
        return allNumbers;
    }

    private BodyReader pass(Recipe recipe, BodyReader.Readers readers, Legend legend, boolean first) throws IOException {
        if (readers.times() != null) {
            readers.times().rewind();
        }
        BodyReader body = new BodyReader(recipe, readers, legend, options, budget);
        try (Cells rows = sheet.open(recipe.layout().splitting())) {
            body.read(rows, first);
        }
        return body;
    }

    private Recipe recipe() throws IOException {
        List<String> lines = sheet.lines();
        Optional<Agency> framing = stated != null
                ? Optional.of(stated)
                : Agencies.ALL.stream()
                        .filter(agency -> agency.frame(lines).isPresent())
                        .findFirst();
        Frame frame = framing.flatMap(agency -> agency.frame(lines))
                .orElse(sheet instanceof Sheet.Stored stored ? new Frame(1, null, stored.names()) : Frame.WHOLE);
        Layout layout = Layout.of(sheet, frame, options.delimiter());
        Agency agency = framing.or(() -> Agencies.ALL.stream()
                        .filter(known -> known.recognises(layout.columns()))
                        .findFirst())
                .orElse(Recipe.NO_AGENCY);
        Recipe recipe = Recipe.of(
                layout,
                agency,
                options,
                columns -> withNumbers(layout, columns),
                agency.rowsRead(layout.columns(), () -> sheet.open(layout.splitting()), budget));
        UnusedColumns.check(recipe, options).ifPresent(doubts::add);
        return recipe;
    }

    private int[] withNumbers(Layout layout, int[] columns) throws IOException {
        BitSet found = new BitSet();
        NumberReader reader = NumberReader.lenient();
        try (Cells row = sheet.open(layout.splitting())) {
            while (row.next() && row.line() <= SizeLimits.ROWS && found.cardinality() < columns.length) {
                for (int column : columns) {
                    if (row.line() >= layout.frame().firstLine() && Double.isFinite(reader.read(row, column))) {
                        found.set(column);
                    }
                }
            }
        }
        return found.stream().toArray();
    }
}

package dev.tailwater.ingest.format;

import static java.util.Objects.requireNonNull;

import dev.tailwater.ingest.layout.Frame;
import dev.tailwater.ingest.layout.Layout;
import dev.tailwater.ingest.layout.MatrixHeadings;
import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.publisher.Publisher;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.table.TableReader;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.Splitting;
import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.ingest.text.Words;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.Budget;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The pages of a yearbook as one matrix, whose rows begin with the year that their page's title gives. */
record Yearbook(List<YearbookPage> pages, List<Warning> doubts) {
    private static final Pattern BRACKETED = Pattern.compile("[(\\[]([^()\\[\\]]{1,12})[)\\]]");
    private static final Pattern GROUPED = Pattern.compile("-?[1-9]\\d{0,2},\\d{3}");

    /** Whether the options leave the columns to the reader. */
    static boolean isOpen(ReadOptions options) {
        return options.valueColumn() == null
                && options.timeColumn() == null
                && !options.manySites()
                && options.kind() != ReadOptions.Contents.TABLE;
    }

    /** Empty unless the text is one. */
    static Optional<Yearbook> of(Sheet.Text text, ReadOptions options, Budget budget) throws IOException {
        Predicate<String> hasMonths = line -> line.length() > 30
                && line.length() < 400
                && line.chars().filter(Character::isLetter).count() > 24
                && MatrixHeadings.firstOfMonths(List.of(line.split("\\P{L}+"))) >= 0;
        if (!isOpen(options) || text.lines().stream().limit(Sheet.HEAD_ROWS).noneMatch(hasMonths)) {
            return Optional.empty();
        }
        Splitting splitting = Layout.of(text, Frame.WHOLE, options.delimiter()).splitting();
        try (Cells rows = text.open(splitting)) {
            List<YearbookPage> pages = YearbookPage.allOf(rows, "", splitting.isBySpaces(), budget);
            if (options.decimal() == 0 && splitting.delimiter() != ',') {
                checkCommas(pages);
            }
            return pages.isEmpty() ? Optional.empty() : Optional.of(new Yearbook(pages, List.of()));
        }
    }

    /** Among stored cells, a comma that nothing explains would be taken to group thousands. */
    private static void checkCommas(List<YearbookPage> pages) {
        List<String> marked = pages.stream()
                .flatMap(page -> page.days().stream())
                .flatMap(day -> day.texts().stream())
                .filter(cell -> cell.matches(".*\\d[.,]\\d.*"))
                .toList();
        if (!marked.isEmpty() && marked.stream().allMatch(GROUPED.asMatchPredicate())) {
            throw Problem.ambiguous(
                    "A number such as " + Problem.quote(marked.get(0)) + " fits both decimal marks.",
                    "decimal",
                    List.of("point", "comma"));
        }
    }

    /** Those of several sheets, by name. Empty if two have the same year, as those of other stations or quantities do. */
    static Optional<Yearbook> ofSheets(Map<String, List<YearbookPage>> sheets) {
        List<YearbookPage> pages =
                sheets.values().stream().flatMap(List::stream).toList();
        if (sheets.size() < 2
                || pages.stream().map(YearbookPage::year).distinct().count() < pages.size()) {
            return Optional.empty();
        }
        String first = sheets.keySet().iterator().next();
        Function<String, List<String>> subject = name -> Lists.concat(
                List.of(name.replaceAll("\\P{L}", "")),
                requireNonNull(sheets.get(name)).get(0).subject());
        List<Warning> doubts = sheets.keySet().stream()
                .filter(name -> !subject.apply(name).equals(subject.apply(first)))
                .limit(1)
                .map(name -> Warning.Code.DOUBTFUL_READING.say(
                        "The sheets were joined as the years of one record, but the names or titles of "
                                + Problem.quote(first) + " and " + Problem.quote(name)
                                + " differ in more than the year.",
                        "Check that the station, the unit and the datum are the same."))
                .toList();
        return Optional.of(new Yearbook(pages, doubts));
    }

    SiteSource read(ReadOptions options, Budget budget) throws IOException {
        YearbookPage first = pages.get(0);
        String unit = unitOf(first);
        for (YearbookPage page : pages) {
            boolean sameMonths = page.spans() == first.spans()
                    && MatrixHeadings.monthOf(page.months().get(0))
                            == MatrixHeadings.monthOf(first.months().get(0));
            if (!sameMonths
                    || !(unit.isEmpty()
                            || unitOf(page).isEmpty()
                            || unitOf(page).equalsIgnoreCase(unit))) {
                throw Problem.unreadable("The pages of " + first.year() + " and " + page.year() + " differ in their "
                        + (sameMonths ? "unit" : "months") + ". Write them alike, or send each part alone.");
            }
        }
        List<String> names = Lists.concat(
                first.spans() ? List.of("year", "next year", "day") : List.of("year", "day"), first.months());
        Map<String, String> units = first.months().stream().collect(Collectors.toMap(month -> month, month -> unit));
        Sheet sheet = new Sheet.Stored(this::rows, names, -1, first.title());
        String note = pages.size() == 1
                ? "The year, " + first.year() + ", was taken from the title."
                : "The " + pages.size() + " pages were joined, each with the year of its title.";
        return TableReader.read(sheet, Publisher.ofFormat("yearbook", null, units, ""), options, budget)
                .saying(
                        List.of(note + " Rows that are no days, such as those of monthly figures, were passed over."),
                        doubts);
    }

    /** Empty unless the title has one unit in brackets, and no other. */
    private static String unitOf(YearbookPage page) {
        List<String> units = page.title().stream()
                .flatMap(line -> BRACKETED.matcher(line).results())
                .map(found -> found.group(1).strip())
                .filter(Words::isUnit)
                .distinct()
                .toList();
        return units.size() == 1 ? units.get(0) : "";
    }

    /** Each keeps the line that it has in its sheet. */
    private Cells rows() {
        Iterator<Consumer<StoredCells>> rows = pages.stream()
                .flatMap(page -> page.days().stream().<Consumer<StoredCells>>map(day -> row -> fill(row, page, day)))
                .iterator();
        StoredCells.Filler next = row -> {
            boolean more = rows.hasNext();
            if (more) {
                rows.next().accept(row);
            }
            return more;
        };
        return new StoredCells(next, () -> {});
    }

    private static void fill(StoredCells row, YearbookPage page, StoredCells day) {
        row.begin(day.line());
        row.putNumber(0, page.year());
        if (page.spans()) {
            row.putNumber(1, page.year() + 1);
        }
        for (int cell = 0; cell <= YearbookPage.MONTHS; cell++) {
            row.copy(row.size(), day, cell);
        }
    }
}

package dev.tailwater.ingest.format;

import static java.util.Objects.requireNonNull;

import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.record.Decision;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.table.TableReader;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What all spreadsheets share: the choice of a sheet. */
record Workbook(List<Tab> tabs) {
    /** Stands in such a cell, so that it is refused with these words wherever a number is needed. */
    static final String UNCALCULATED = "formula without a result: open and save the workbook";

    /** A sheet with fewer rows of figures than this is taken for notes, if another has more. */
    private static final int FEWEST_DATA_ROWS = 5;

    /** As a sheet: all that are pages of a yearbook. No sheet can have this name. */
    private static final String ALL_YEARS = "*";

    /** A sheet, whose cells are asked for once at most. */
    record Tab(String name, boolean hidden, Sheet.Opener<CellSpool.Kept> content) {}

    SiteSource read(ReadOptions options, Budget budget) throws IOException {
        boolean allYears = ALL_YEARS.equals(options.sheet());
        Tab named = options.sheet() == null || allYears ? null : named(options.sheet());
        Map<String, CellSpool.Kept> opened = new LinkedHashMap<>();
        Chooser<String> sheets = new Chooser<String>().given(named == null ? null : named.name());
        for (Tab tab : named == null ? tabs : List.of(named)) {
            if (named != null || !tab.hidden() || tabs.size() == 1) {
                CellSpool.Kept sheet = tab.content().open();
                opened.put(tab.name(), sheet);
                int rows = sheet.rowsWithFigures();
                sheets.offer(10, "It has five rows of figures or more.", rows >= FEWEST_DATA_ROWS, tab.name())
                        .offer(20, "It has a few figures.", rows > 0, tab.name())
                        .offer(30, "It is the only sheet.", tabs.size() == 1, tab.name());
            }
        }
        if (sheets.best().isEmpty()) {
            throw Problem.unreadable("No sheet of the workbook holds figures. Send the one with the record.");
        }
        List<String> leaders = sheets.leaders();
        Map<String, List<YearbookPage>> pages = pages(leaders, opened, options, budget);
        Optional<Yearbook> joined = Yearbook.ofSheets(pages);
        if (allYears && joined.isEmpty()) {
            throw Problem.invalid(
                    "sheet",
                    "sheet=* joins sheets that each have days down, months across and a year of their own in the title. Choose one of "
                            + Problem.list(leaders) + ".");
        }
        sheets.given(allYears ? ALL_YEARS : null)
                .offer(
                        pages.size() == leaders.size() ? 5 : 10,
                        "Each sheet is one year of a yearbook.",
                        joined.isPresent(),
                        ALL_YEARS);
        String name = sheets.only(tie -> Problem.ambiguous("Several sheets hold figures.", "sheet", tie));
        Optional<Yearbook> yearbook = joined.filter(all -> !opened.containsKey(name))
                .or(() -> Optional.ofNullable(pages.get(name)).map(own -> new Yearbook(own, List.of())));
        SiteSource sites = yearbook.isPresent()
                ? yearbook.get().read(options, budget)
                : TableReader.read(
                        Sheet.Stored.unnamed(requireNonNull(opened.get(name)).cells()), null, options, budget);
        return sites.after(sheets.explained(Decision.Topic.SHEET, "sheet", Function.identity()));
    }

    /** Of those among some sheets that are pages of a yearbook. */
    private static Map<String, List<YearbookPage>> pages(
            List<String> names, Map<String, CellSpool.Kept> opened, ReadOptions options, Budget budget)
            throws IOException {
        Map<String, List<YearbookPage>> pages = new LinkedHashMap<>();
        for (String name : Yearbook.isOpen(options) ? names : List.<String>of()) {
            try (Cells rows = requireNonNull(opened.get(name)).cells().open()) {
                pages.put(name, YearbookPage.allOf(rows, name, false, budget));
            } catch (Problem problem) {
                throw names.size() > 1 ? problem.within("sheet " + Problem.quote(name)) : problem;
            }
        }
        pages.values().removeIf(List::isEmpty);
        return pages;
    }

    private Tab named(String wanted) {
        return IntStream.range(0, 2 * tabs.size())
                .filter(i -> wanted.strip()
                        .equalsIgnoreCase(
                                i < tabs.size() ? tabs.get(i).name().strip() : String.valueOf(i - tabs.size() + 1)))
                .mapToObj(i -> tabs.get(i % tabs.size()))
                .findFirst()
                .orElseThrow(() -> Problem.invalid(
                        "sheet",
                        "The workbook has no sheet " + Problem.quote(wanted) + ". Choose one of "
                                + Problem.list(tabs.stream().map(Tab::name).toList()) + "."));
    }
}

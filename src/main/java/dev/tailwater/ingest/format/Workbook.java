package dev.tailwater.ingest.format;

import static java.util.Objects.requireNonNull;

import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.record.Decision;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.table.TableReader;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What all spreadsheets share: the choice of a sheet. */
record Workbook(List<Tab> tabs) {
    /** Stands in such a cell, so that it is refused with these words wherever a number is needed. */
    static final String UNCALCULATED = "formula without a result: open and save the workbook";

    /** A sheet with fewer rows of figures than this is taken for notes, if another has more. */
    private static final int FEWEST_DATA_ROWS = 5;

    /** A sheet, whose cells are asked for once at most. */
    record Tab(String name, boolean hidden, Sheet.Opener<CellSpool.Kept> content) {}

    SiteSource read(ReadOptions options, Budget budget) throws IOException {
        Tab named = options.sheet() == null ? null : named(options.sheet());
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
        String name = sheets.only(tie -> Problem.ambiguous("Several sheets hold figures.", "sheet", tie));
        Sheet sheet = Sheet.Stored.unnamed(requireNonNull(opened.get(name)).cells());
        return TableReader.read(sheet, null, options, budget)
                .after(sheets.explained(Decision.Topic.SHEET, "sheet", Function.identity()));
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

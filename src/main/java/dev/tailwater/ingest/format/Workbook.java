package dev.tailwater.ingest.format;

import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.table.TableReader;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
        CellSpool.Kept sheet = options.sheet() == null
                ? onlyDataSheet()
                : named(options.sheet()).content().open();
        return TableReader.read(Sheet.Stored.unnamed(sheet.cells()), null, options, budget);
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

    private CellSpool.Kept onlyDataSheet() throws IOException {
        Map<String, CellSpool.Kept> full = new LinkedHashMap<>();
        Map<String, CellSpool.Kept> sparse = new LinkedHashMap<>();
        for (Tab tab : tabs) {
            if (!tab.hidden() || tabs.size() == 1) {
                CellSpool.Kept sheet = tab.content().open();
                if (sheet.rowsWithFigures() > 0 || tabs.size() == 1) {
                    (sheet.rowsWithFigures() >= FEWEST_DATA_ROWS ? full : sparse).put(tab.name(), sheet);
                }
            }
        }
        Map<String, CellSpool.Kept> candidates = full.isEmpty() ? sparse : full;
        if (candidates.isEmpty()) {
            throw Problem.unreadable("No sheet of the workbook holds figures. Send the one with the record.");
        }
        if (candidates.size() > 1) {
            throw Problem.ambiguous("Several sheets hold figures.", "sheet", List.copyOf(candidates.keySet()));
        }
        return candidates.values().iterator().next();
    }
}

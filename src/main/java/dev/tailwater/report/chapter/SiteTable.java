package dev.tailwater.report.chapter;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.Column;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.result.Table;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.problem.Figures;
import dev.tailwater.report.section.LevelFormat;
import dev.tailwater.report.section.LevelTables;
import dev.tailwater.report.section.Section;
import dev.tailwater.report.section.TableBuilder;
import dev.tailwater.report.section.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Many sites in one table, with a row for each site and period. A report shows one period only. */
final class SiteTable {
    private SiteTable() {}

    static void write(Section section, SitesResult result) {
        Set<String> names = new LinkedHashSet<>();
        List<Map<String, String>> rows = new ArrayList<>();
        result.sites().stream()
                .filter(site -> site.result() != null)
                .flatMap(site -> rows(Wording.brief(site.site(), 60), requireNonNull(site.result())))
                .forEach(row -> {
                    names.addAll(row.keySet());
                    // A copy without the order takes a third of the memory.
                    rows.add(Map.copyOf(row));
                });
        TableBuilder<Map<String, String>> table = new TableBuilder<>(rows);
        names.stream()
                .filter(name -> rows.stream().anyMatch(row -> !List.of("", "–").contains(row.getOrDefault(name, ""))))
                .forEach(name -> table.column(name, row -> row.getOrDefault(name, "")));
        if (!rows.isEmpty()) {
            table.addTo(section);
        }
    }

    /** A site without levels is shown by its record. */
    private static Stream<Map<String, String>> rows(String site, Result result) {
        Map<String, Table> tables = LevelTables.byTitle(result);
        if (tables.isEmpty() && result instanceof Result.OfRecord read) {
            return Stream.of(record(site, read.data()));
        }
        LevelFormat format = LevelFormat.of(result);
        return tables.values().stream()
                .flatMap(table -> IntStream.range(0, table.heading().keys().size())
                        .mapToObj(row -> level(site, format, table, row)));
    }

    private static Map<String, String> record(String site, Dataset.Summary data) {
        Map<String, String> cells = new LinkedHashMap<>(Map.of("Site", site));
        cells.put("Valid", String.valueOf(data.valid()));
        cells.put("Missing", String.valueOf(data.missing()));
        cells.put("Start", Objects.toString(data.start(), ""));
        cells.put("End", Objects.toString(data.end(), ""));
        cells.put("Smallest", data.min() == null ? "" : Figures.of(data.min(), 7));
        cells.put("Largest", data.max() == null ? "" : Figures.of(data.max(), 7));
        cells.put("Unit", data.unit() == null ? "" : Wording.unit(data.unit()));
        return cells;
    }

    private static Map<String, String> level(String site, LevelFormat format, Table table, int row) {
        Table.Heading heading = table.heading();
        Map<String, String> cells = new LinkedHashMap<>(Map.of("Site", site));
        cells.put("Of", table.title());
        cells.put(LevelTables.title(heading.key()), heading.keys().get(row).toString());
        for (int at = 0; at < heading.columns().size(); at++) {
            Column column = heading.columns().get(at);
            String title = switch (column.role()) {
                case LEVEL -> "Level";
                case LOWER, UPPER -> Wording.capital(column.title());
                default -> LevelTables.isAdded(column) ? LevelTables.title(column) : null;
            };
            if (title != null) {
                cells.put(title, LevelTables.cell(format, table, row, at));
            }
        }
        cells.put("Unit", table.unit() == null ? "" : Wording.unit(table.unit()));
        return cells;
    }
}

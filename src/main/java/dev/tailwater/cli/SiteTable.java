package dev.tailwater.cli;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.InspectResult;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.problem.Figures;
import dev.tailwater.report.section.LevelFormat;
import dev.tailwater.report.section.LevelTables;
import dev.tailwater.report.section.Section;
import dev.tailwater.report.section.Wording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Many sites in one table, with a row for each site and period. A report shows one period only. */
final class SiteTable {
    private SiteTable() {}

    static void write(Section section, SitesResult result) {
        List<SitesResult.Entry> analysed =
                result.sites().stream().filter(site -> site.result() != null).toList();
        section.text(analysed.size() + " of " + Figures.count(result.sites().size(), "site") + " could be analysed.");
        List<Map<String, String>> rows = analysed.stream()
                .flatMap(site -> rows(Wording.brief(site.site(), 60), requireNonNull(site.result())))
                .toList();
        List<String> head = rows.stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .filter(name -> rows.stream().anyMatch(row -> !List.of("", "–").contains(row.getOrDefault(name, ""))))
                .toList();
        if (!rows.isEmpty()) {
            section.table(
                    head,
                    rows.stream()
                            .map(row -> head.stream()
                                    .map(name -> row.getOrDefault(name, ""))
                                    .toList())
                            .toList());
        }
    }

    private static Stream<Map<String, String>> rows(String site, Result result) {
        String unit =
                result instanceof Result.OfRecord read && read.shown().unit() != null ? Wording.unit(read.shown()) : "";
        if (result instanceof InspectResult read) {
            Dataset.Summary data = read.data();
            return Stream.of(row(
                    "Site",
                    site,
                    "Valid",
                    String.valueOf(data.valid()),
                    "Missing",
                    String.valueOf(data.missing()),
                    "Start",
                    Objects.toString(data.start(), ""),
                    "End",
                    Objects.toString(data.end(), ""),
                    "Smallest",
                    data.min() == null ? "" : Figures.of(data.min(), 7),
                    "Largest",
                    data.max() == null ? "" : Figures.of(data.max(), 7),
                    "Unit",
                    unit));
        }
        return LevelTables.sets(result).entrySet().stream().flatMap(set -> {
            LevelFormat format = LevelFormat.of(result);
            return set.getValue().stream()
                    .map(level -> row(
                            "Site",
                            site,
                            "Of",
                            set.getKey(),
                            "Return period (years)",
                            level.period().toString(),
                            "Level",
                            format.write(level.level(), level),
                            "Lower limit",
                            format.write(level.lower(), level),
                            "Upper limit",
                            format.write(level.upper(), level),
                            "Unit",
                            unit));
        });
    }

    private static Map<String, String> row(String... namesAndCells) {
        Map<String, String> row = new LinkedHashMap<>();
        for (int i = 0; i < namesAndCells.length; i += 2) {
            row.put(namesAndCells[i], namesAndCells[i + 1]);
        }
        return row;
    }
}

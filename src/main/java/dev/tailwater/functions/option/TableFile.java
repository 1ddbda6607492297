package dev.tailwater.functions.option;

import dev.tailwater.ingest.RecordFile;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.ingest.record.Extent;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteRecord;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Times;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table of numbers as a record with several columns is read, whatever its format, titles and spelling of times. */
final class TableFile {
    private static final long MOST_BYTES = 32L << 20;

    private TableFile() {}

    /** Its columns by heading, after the year of each row if it has times. Null is a missing entry. */
    static Map<String, List<@Nullable Double>> read(String option, byte[] bytes) {
        ReadOptions every = FileOptions.read(Options.NONE.with(FileOptions.VALUE_COLUMNS, List.of("*")));
        Map<String, List<@Nullable Double>> columns = new LinkedHashMap<>();
        try (Payload file = Payload.of(bytes);
                SiteSource sites = RecordFile.open(file, every, budget(option))) {
            for (int site = 0; site < sites.names().size(); site++) {
                SiteRecord column = sites.read(site);
                Times times = column.times();
                if (site == 0 && times != null) {
                    columns.put(
                            NumberTable.YEAR,
                            entries(times.size(), row -> column.calendar().year(times.get(row), 1)));
                }
                if (times == null) {
                    requireWhole(column);
                }
                columns.putIfAbsent(
                        sites.names().get(site), entries(column.values().size(), column.values()::get));
            }
            return columns;
        } catch (Problem problem) {
            throw Problem.invalid(
                    option,
                    option + " could not be read as a table with a heading over each column. "
                            + problem.details().detail());
        }
    }

    /** Options are read before a request has its budget, so a table has a small one of its own. */
    private static Budget budget(String option) {
        AtomicLong used = new AtomicLong();
        return Budget.of(Duration.ofMinutes(1), 1, bytes -> {
            if (used.addAndGet(bytes) > MOST_BYTES) {
                throw NumberTable.tooLarge(option);
            }
        });
    }

    /** Without years a row is known only by its place, so none may be passed over or left empty. */
    private static void requireWhole(SiteRecord column) {
        if (!column.origin().warnings().isEmpty()
                || Extent.of(column.values()).valid() < column.values().size()) {
            throw Problem.unreadable("It has no years, and some of its rows are not numbers. Correct them.");
        }
    }

    private static List<@Nullable Double> entries(int rows, IntToDoubleFunction entry) {
        return IntStream.range(0, rows)
                .mapToDouble(entry)
                .<@Nullable Double>mapToObj(value -> Double.isNaN(value) ? null : value)
                .toList();
    }
}

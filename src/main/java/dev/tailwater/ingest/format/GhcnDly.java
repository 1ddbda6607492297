package dev.tailwater.ingest.format;

import dev.tailwater.ingest.container.Unpacked;
import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.publisher.Publisher;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.table.TableReader;
import dev.tailwater.ingest.text.Rows;
import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Times;
import java.io.IOException;
import java.io.OutputStream;
import java.time.DateTimeException;
import java.time.YearMonth;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** GHCN-Daily's fixed-width files: a line for each station, month and element, with 31 values that have three flags each. */
final class GhcnDly {
    static final Pattern MONTH = Pattern.compile("[A-Z]{2}\\w{9}\\d{6}[A-Z][A-Z0-9*]{3}[ \\d-]{4}\\d...[ \\d-]{4}\\d");
    private static final int FIRST_DAY = 21;
    private static final int DAY_WIDTH = 8;

    /** The elements that are stored in tenths. */
    private static final Map<String, String> TENTHS =
            Map.of("PRCP", "mm", "TMAX", "°C", "TMIN", "°C", "TAVG", "°C", "TOBS", "°C");

    private interface Visitor {
        void month(String text, int line) throws IOException;
    }

    private GhcnDly() {}

    static SiteSource read(Unpacked file, ReadOptions options, Budget budget) throws IOException {
        SeveralSeries elements = new SeveralSeries(budget);
        Set<String> seen = new HashSet<>();
        visit(file, budget, (text, line) -> {
            String station = text.substring(0, 11);
            String element = text.substring(17, FIRST_DAY);
            if (seen.add(station + element)) {
                elements.add(station, element, List.of(), (heading, own) -> read(file, station, element, own, budget));
            }
        });
        return elements.choose("PRCP", "station", options);
    }

    private static SiteSource read(Unpacked file, String station, String element, ReadOptions options, Budget budget)
            throws IOException {
        int[] rows = new int[1];
        CellSpool.Parser months = out -> visit(file, budget, (text, line) -> {
            if (text.startsWith(station) && text.startsWith(element, 17)) {
                rows[0] += putMonth(text, line, TENTHS.containsKey(element) ? 10 : 1, out, rows[0]);
            }
        });
        CellSpool.Kept days = CellSpool.of(file, budget, months);
        String unit = TENTHS.getOrDefault(element, element.equals("SNOW") || element.equals("SNWD") ? "mm" : "");
        Sheet sheet = new Sheet.Stored(days.cells(), List.of("date", element, "quality"), 0);
        return TableReader.read(sheet, Publisher.ofSeries("GHCN-Daily", element, unit, ""), options, budget);
    }

    /** Puts a row for each day after those that are there, and returns how many it put. */
    private static int putMonth(String text, int line, double divisor, CellSpool out, int rows) throws IOException {
        try {
            YearMonth month = YearMonth.of(Integer.parseInt(text, 11, 15, 10), Integer.parseInt(text, 15, 17, 10));
            for (int day = 1, at = FIRST_DAY; day <= month.lengthOfMonth(); day++, at += DAY_WIDTH) {
                int value = Integer.parseInt(text.substring(at, at + 5).strip());
                StoredCells row = out.at(rows + day);
                row.putTime(0, (double) month.atDay(day).toEpochDay() * Times.DAY);
                row.putNumber(1, value == -9999 ? Double.NaN : value / divisor);
                row.putText(2, at + 6 < text.length() && text.charAt(at + 6) != ' ' ? "failed" : "");
            }
            return month.lengthOfMonth();
        } catch (NumberFormatException | IndexOutOfBoundsException | DateTimeException damage) {
            throw notAMonth(text, line);
        }
    }

    private static void visit(Unpacked file, Budget budget, Visitor visitor) throws IOException {
        try (Rows lines = new Rows(file.open(), Rows.NONE)) {
            while (lines.nextLine(OutputStream.nullOutputStream())) {
                budget.checkTime();
                String text = lines.text(0);
                if (MONTH.matcher(text).lookingAt()) {
                    visitor.month(text, lines.line());
                } else if (!text.isEmpty()) {
                    throw notAMonth(text, lines.line());
                }
            }
        }
    }

    private static Problem notAMonth(String text, int line) {
        return Problem.unreadable(
                line, Problem.quote(text) + " is not a whole month of a GHCN-Daily file. Download the file again.");
    }
}

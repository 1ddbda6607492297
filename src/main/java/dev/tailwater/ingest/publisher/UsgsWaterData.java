package dev.tailwater.ingest.publisher;

import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.layout.TimeColumns;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.record.SiteRecord;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.DateOrder;
import dev.tailwater.ingest.text.NumberReader;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The collections of the USGS Water Data API, which have the same fields as GeoJSON, as CSV and in a client's table. */
final class UsgsWaterData {
    static final Publisher PEAKS = Publisher.byHeadings(
            "USGS Water Data " + SiteRecord.ANNUAL_PEAKS,
            columns -> isCollection(columns) && listsPeaks(columns),
            UsgsWaterData::peaks);

    static final Publisher SERIES = Publisher.byHeadings(
            "USGS Water Data",
            columns -> isCollection(columns) && columns.have("time", "parametercode"),
            UsgsWaterData::shared);

    /** The code that each qualifier has in the RDB files. Those of a date or a gauge height have no bearing on a fit. */
    private static final Map<String, String> CODES = Map.ofEntries(
            Map.entry("MAXDAILYMEAN", "1"),
            Map.entry("ESTIMATED", "2"),
            Map.entry("DAMFAILURE", "3"),
            Map.entry("LESSTHAN", "4"),
            Map.entry("UNKNOWNREGULATION", "5"),
            Map.entry("REGULATED", "6"),
            Map.entry("HISTORIC", Dataset.Remark.HISTORIC),
            Map.entry("GREATERTHAN", "8"),
            Map.entry("EVENT", "9"),
            Map.entry("URBAN", "C"),
            Map.entry("OPPORTUNISTIC", "O"),
            Map.entry("REVISED", "R"));

    private static final Pattern WORD = Pattern.compile("[A-Z]+");
    private static final int OCTOBER = 10;

    private UsgsWaterData() {}

    private static boolean isCollection(Columns columns) {
        return columns.have("value")
                && (columns.find("monitoringlocationid", "peaksince") >= 0
                        || (columns.have("parametercode") && columns.find("timeseriesid", "qualifier") >= 0));
    }

    /** A user may have added the water year to daily values. Peaks have at most a discharge and a stage for each year and station. */
    private static boolean listsPeaks(Columns columns) {
        int year = columns.find("wateryear");
        if (columns.have("peaksince") || year < 0 || columns.find("statisticid", "approvalstatus") >= 0) {
            return columns.have("peaksince");
        }
        int station = columns.find("monitoringlocationid");
        int most = 2 * (station < 0 ? 1 : columns.at(station).distinct());
        List<String> years = columns.at(year).cells();
        return years.stream().allMatch(each -> Collections.frequency(years, each) <= most);
    }

    /** One download can mix stations and parameters. A spreadsheet drops the zeros that lead a parameter's code. */
    private static void shared(PartialRecipe recipe, Columns columns) {
        int parameter = columns.find("parametercode");
        recipe.set(Quirk.VALUE_COLUMN, columns.find("value")).set(Quirk.CONSTANTS, List.of("monitoringlocationid"));
        if (parameter >= 0) {
            String zeros = columns.at(parameter).anyCell(code -> code.matches("\\d\\d?")) ? "" : "000";
            Map<String, String> units = Map.of(zeros + "60", "ft3/s", zeros + "65", "ft");
            recipe.set(Quirk.QUANTITIES, new Quirk.Quantities(parameter, zeros + "60", units));
        }
    }

    private static void peaks(PartialRecipe recipe, Columns columns) {
        int time = columns.find("time");
        int year = columns.find("wateryear");
        int[] qualifiers = columns.where(columns.headed("qualifiers?\\d*")).toArray();
        shared(recipe, columns);
        recipe.set(Quirk.LISTS_MAXIMA, true)
                .set(Quirk.DATE_ORDER, DateOrder.MONTH_FIRST)
                .set(Quirk.CODES, row -> codes(row, qualifiers));
        if (time >= 0 || year >= 0) {
            recipe.set(Quirk.TIME, time >= 0 ? TimeColumns.dateOnly(time) : TimeColumns.ofParts(year, -1, -1));
        }
        if (time >= 0 && year >= 0) {
            NumberReader years = NumberReader.lenient();
            recipe.set(
                    Quirk.REDATING,
                    new Quirk.Redating(
                            (written, row) -> within(years.read(row, year), written),
                            "A peak whose date lies outside its water_year, as one in UTC can, was dated the nearest day of that year."));
        }
    }

    /** JSON has a cell for each qualifier, and a table has them in one, as its writer spells a list. */
    private static String codes(Cells row, int[] qualifiers) {
        return Arrays.stream(qualifiers)
                .mapToObj(cell -> row.text(cell).toUpperCase(Locale.ROOT))
                .flatMap(list -> WORD.matcher(list).results())
                .map(word -> CODES.get(word.group()))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(","));
    }

    private static long within(double waterYear, long time) {
        if (!(waterYear > 1 && waterYear < 9999)) {
            return time;
        }
        long start = Calendar.STANDARD.firstDayOfYear((int) waterYear, OCTOBER) * Times.DAY;
        long end = Calendar.STANDARD.firstDayOfYear((int) waterYear + 1, OCTOBER) * Times.DAY;
        return time < start ? start : time < end ? time : end - Times.DAY;
    }
}

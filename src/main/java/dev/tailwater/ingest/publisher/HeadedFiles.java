package dev.tailwater.ingest.publisher;

import static dev.tailwater.ingest.publisher.Publisher.byHeadings;

import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.layout.TimeColumns;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.DateOrder;
import dev.tailwater.ingest.text.Flag;
import dev.tailwater.ingest.text.NumberReader;
import dev.tailwater.stats.Budget;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The publishers that are known by their headings, which are given here without case, punctuation or unit. */
final class HeadedFiles {
    static final List<Publisher> PUBLISHERS = List.of(
            byHeadings(
                    "NOAA hourly precipitation",
                    having("date", "hpcp").or(HeadedFiles::isNoaaByDay),
                    HeadedFiles::noaaHourly),
            byHeadings(
                    "ECA&D",
                    having("date").and(any("souid", "staid")).and(columns -> twinned(columns) >= 0),
                    (recipe, columns) -> recipe.set(Quirk.VALUE_COLUMN, twinned(columns))
                            .set(Quirk.MARKERS, Set.of(-9999.0))
                            .flag(Flag.DOUBTED, "1")
                            .flag(Flag.MISSING, "9")
                            .set(Quirk.CONVERTS_SCALE, true)
                            .set(Quirk.CONSTANTS, List.of("staid"))),
            // One flag says whether to use a value, whatever its check code.
            byHeadings(
                    "GESLA",
                    columns -> columns.key(4).matches("used?in(extremes)?analysisflag"),
                    (recipe, columns) -> recipe.set(Quirk.VALUE_COLUMN, 2)
                            .set(Quirk.FLAG_COLUMNS, Map.of(2, List.of(4)))
                            .flag(Flag.DOUBTED, "0")
                            .flag(Flag.KEPT, "1")),
            // The marks are for estimates, sensors and moves of the site.
            byHeadings(
                    "Met Office station data",
                    having("yyyy", "mm", "tmax", "af", "rain"),
                    (recipe, columns) -> recipe.flag(Flag.KEPT, "*", "#", "$")),
            byHeadings(
                    "SMHI",
                    having("kvalitet").and(any("representativtdygn", "representativmanad", "datum")),
                    HeadedFiles::smhi),
            byHeadings(
                    "JMA",
                    columns -> columns.heading(0).startsWith("年月")
                            && columns.any(c -> columns.heading(c).endsWith("品質情報")),
                    (recipe, columns) -> recipe.flag(Flag.DOUBTED, "2").flag(Flag.MISSING, "1", "0")),
            byHeadings("Hidroweb", having("estacaocodigo", "nivelconsistencia", "data"), HeadedFiles::hidroweb),
            byHeadings(
                    "USGS annual peaks",
                    having("peakdt", "peakva"),
                    (recipe, columns) -> recipe.value(columns.find("peakva"), "ft3/s")
                            .set(Quirk.UNIT, "ft")
                            .set(Quirk.TIME, TimeColumns.dateOnly(columns.find("peakdt")))
                            .set(Quirk.DATE_ORDER, DateOrder.MONTH_FIRST)
                            .set(Quirk.LISTS_MAXIMA, true)
                            .set(Quirk.CODES, cellOf(columns.find("peakcd")))),
            UsgsWaterData.PEAKS,
            UsgsWaterData.SERIES,
            byHeadings("USGS daily values", having("siteno", "datetime"), HeadedFiles::usgsSeries),
            // On the web site, the predicted tide comes before the observation.
            byHeadings(
                    "NOAA CO-OPS",
                    having("waterlevel", "sigma").or(having("date", "verified")),
                    (recipe, columns) -> recipe.set(Quirk.VALUE_COLUMN, columns.find("verified", "waterlevel"))),
            byHeadings(
                    "NDBC",
                    having("mm", "dd", "hh").and(any("wvht", "wspd")),
                    (recipe, columns) -> recipe.unit(columns.headed("wvht"), "m")
                            .unit(columns.headed("wspd|gst"), "m/s")
                            .set(Quirk.COLUMN_MARKERS, columns.headed("wdir|wd|mwd"), Set.of(999.0))
                            .set(Quirk.COLUMN_MARKERS, columns.headed("pres|bar"), Set.of(9999.0))
                            .set(Quirk.COLUMN_MARKERS, Set.of(99.0, 999.0))),
            byHeadings("GHCN-Daily", columns -> hasGhcnHeadings(columns) && hasGhcnMarks(columns), HeadedFiles::ghcn),
            byHeadings(
                    "GRDC",
                    having("original", "calculated").or(having("yyyymmdd", "hhmm", "value")),
                    HeadedFiles::grdc),
            byHeadings(
                    "DWD",
                    having("messdatum"),
                    (recipe, columns) -> recipe.value(columns.find("r1", "rws10", "rs"), "mm")
                            .set(Quirk.COLUMN_MARKERS, Set.of(-999.0))),
            byHeadings("KNMI", having("stn", "yyyymmdd"), HeadedFiles::knmi),
            byHeadings(
                    "MeteoSwiss",
                    columns -> columns.any(swissRain(columns)),
                    (recipe, columns) -> recipe.unit(swissRain(columns), "mm")),
            byHeadings("BoM daily rainfall", having("rainfallamount"), HeadedFiles::bom),
            byHeadings("HYDAT", having("id", "param"), HeadedFiles::hydat),
            byHeadings("Rijkswaterstaat", having("waarnemingdatum", "numeriekewaarde"), HeadedFiles::rijkswaterstaat));

    private static final Map<String, String> SWEDISH_UNITS = Map.of(
            "millimeter", "mm", "meter", "m", "meter per sekund", "m/s", "celsius", "°C", "degree celsius", "°C");

    private HeadedFiles() {}

    private static Predicate<Columns> having(String... keys) {
        return columns -> columns.have(keys);
    }

    private static Predicate<Columns> any(String... keys) {
        return columns -> columns.find(keys) >= 0;
    }

    private static @Nullable Function<Cells, String> cellOf(int column) {
        return column < 0 ? null : row -> row.text(column);
    }

    /** What is assumed of a file whose publisher is not known, by its likeness to one that is. */
    static void likeness(PartialRecipe recipe, Columns columns) {
        if (hasGhcnHeadings(columns)) {
            ghcn(recipe, columns);
        }
    }

    /** Anyone may head a file so. */
    private static boolean hasGhcnHeadings(Columns columns) {
        return columns.have("station", "date") && columns.find("prcp", "tmax", "tmin", "snow") >= 0;
    }

    /** Its columns of attributes, or its kind of station: a country, a network and eight places more. */
    private static boolean hasGhcnMarks(Columns columns) {
        return columns.any(columns.headed("(prcp|tmax|tmin|snow)attributes"))
                || columns.at(columns.find("station"))
                        .anyCell(id -> id.matches("GHCND:\\w+|[A-Z]{2}[01CEMNRSW][A-Z\\d]{5}\\d[A-Z\\d]{2}"));
    }

    /** A spreadsheet writes its dates month first. */
    private static void ghcn(PartialRecipe recipe, Columns columns) {
        recipe.set(Quirk.DATE_ORDER, DateOrder.MONTH_FIRST);
    }

    /** The only column that has a twin for its quality; otherwise -1. */
    private static int twinned(Columns columns) {
        return only(columns, c -> !columns.heading(c).isEmpty() && columns.have("q" + columns.key(c)));
    }

    private static int only(Columns columns, IntPredicate test) {
        return columns.where(test).count() == 1 ? columns.first(test) : -1;
    }

    private static IntPredicate swissRain(Columns columns) {
        return c -> columns.heading(c).length() == 8 && columns.heading(c).regionMatches(true, 0, "rre150", 0, 6);
    }

    private static boolean isNoaaByDay(Columns columns) {
        return columns.have("coopid", "elem", "un", "year", "mo", "da", "hour01");
    }

    /** A row for each wet hour or, in hundredths of an inch, for each wet day. The third marker is 999.99 inches in mm. */
    private static void noaaHourly(PartialRecipe recipe, Columns columns) {
        IntPredicate depth = columns.headed("hpcp|hour\\d\\d");
        IntPredicate flag = columns.headed("f|measurementflag");
        Map<Integer, List<Integer>> flags = new HashMap<>();
        columns.where(c -> depth.test(c) && flag.test(c + 1)).forEach(c -> flags.put(c, List.of(c + 1)));
        recipe.set(Quirk.VALUE_COLUMN, columns.find("hpcp"))
                .set(Quirk.MARKERS, Set.of(999.99, 99_999.0, 25_399.75))
                .set(Quirk.FLAG_COLUMNS, flags)
                .flag(Flag.OPENS_GAP, "[", "{", "a", ",")
                .flag(Flag.CLOSES_GAP, "]", "}", "A")
                .flag(Flag.MISSING, "M")
                .set(Quirk.CONSTANTS, List.of("coopid", "elem"))
                .set(Quirk.OMITS_ZEROS, depth, (times, values) -> true);
        if (isNoaaByDay(columns)) {
            recipe.set(Quirk.TIME, TimeColumns.ofParts(columns.find("year"), columns.find("mo"), columns.find("da")))
                    .unit(depth, "in")
                    .set(Quirk.CONVERSION, depth, (number, row) -> number / 100);
        } else {
            recipe.set(Quirk.TIME, TimeColumns.around(columns, columns.find("date"), c -> true));
        }
    }

    /** A value has a start, an end and the day that it counts for. Its unit ends the table of parameters. */
    private static void smhi(PartialRecipe recipe, Columns columns) {
        int day = columns.find("representativtdygn", "representativmanad");
        String unit = columns.preamble().lines().stream()
                .dropWhile(line -> !line.matches("Parameternamn.*Enhet\\W*"))
                .skip(1)
                .findFirst()
                .map(line -> line.replaceFirst("[;,\\t\"]++$", "").replaceFirst(".*[;,\\t\"]", ""))
                .orElse("");
        recipe.value(columns.find("kvalitet") - 1, SWEDISH_UNITS.getOrDefault(unit, unit))
                .set(Quirk.TIME, day < 0 ? null : TimeColumns.dateOnly(day));
    }

    /** A row for each month. Status 4 is a total over several days for rain, and a dry staff for a river. */
    private static void hidroweb(PartialRecipe recipe, Columns columns) {
        recipe.set(Quirk.TIME, TimeColumns.dateOnly(columns.find("data")))
                .set(Quirk.DATE_ORDER, DateOrder.DAY_FIRST)
                .set(Quirk.DECIMAL_MARK, ',')
                .unit(columns.headed("chuva(\\d\\d)?"), "mm")
                .unit(columns.headed("vazao(\\d\\d)?"), "m3/s")
                .unit(columns.headed("cota(\\d\\d)?"), "cm")
                .flag(Flag.DOUBTED, "3")
                .flag(columns.have("chuva01") ? Flag.MISSING : Flag.KEPT, "4")
                .set(Quirk.CONSTANTS, List.of("estacaocodigo"))
                .set(Quirk.ROWS, (rows, budget) -> checkedMeans(columns, rows, budget));
    }

    /** Daily means only, and of a month that comes both raw and checked only the checked row. */
    private static Predicate<Cells> checkedMeans(Columns columns, Sheet.Opener<Cells> rows, Budget budget)
            throws IOException {
        int mean = columns.find("mediadiaria");
        int level = columns.find("nivelconsistencia");
        Predicate<Cells> isMean = row -> mean < 0 || row.text(mean).equals("1");
        Function<Cells, String> month =
                row -> row.text(columns.find("estacaocodigo")) + " " + row.text(columns.find("data"));
        Set<String> checked = new HashSet<>();
        try (Cells row = rows.open()) {
            while (row.next()) {
                if (row.text(level).equals("2") && isMean.test(row) && checked.add(month.apply(row))) {
                    budget.reserve(120 + 2L * month.apply(row).length());
                }
            }
        }
        return isMean.and(row -> row.text(level).equals("2") || !checked.contains(month.apply(row)));
    }

    /** Columns are named series_parameter_statistic, and each site has its own number for the series. */
    private static void usgsSeries(PartialRecipe recipe, Columns columns) {
        Function<String, IntPredicate> holds =
                parameter -> c -> columns.heading(c).matches("\\w+_" + parameter + "(_\\d{5})?");
        recipe.set(Quirk.VALUE_COLUMN, only(columns, holds.apply("00060")))
                .unit(holds.apply("00060"), "ft3/s")
                .unit(holds.apply("00065"), "ft")
                .set(Quirk.WORDS_ARE_GAPS, true)
                .set(Quirk.QUANTITY_OF_HEADING, heading -> heading.replaceFirst("^\\d+_(?=\\d{5})", ""));
    }

    /** The older files have a calculated value, with the original where that is missing. A table that states no unit is of discharge too. */
    private static void grdc(PartialRecipe recipe, Columns columns) {
        int original = columns.find("original");
        NumberReader reader = NumberReader.lenient();
        boolean bare = columns.have("yyyymmdd", "hhmm")
                && columns.preamble().unit().or(columns.preamble()::unitInTitle).isEmpty();
        recipe.set(Quirk.VALUE_COLUMN, columns.find("calculated", "value"))
                .unit(c -> bare && columns.unit(c).isEmpty(), "m3/s")
                .set(Quirk.COLUMN_MARKERS, Set.of(-999.0))
                .set(Quirk.CONVERSION, c -> c == columns.find("calculated"), (number, row) -> {
                    double value = Double.isNaN(number) ? reader.read(row, original) : number;
                    return value == -999 ? Double.NaN : value;
                });
    }

    /** Its files count in tenths, and write a trace of rain as -1. */
    private static void knmi(PartialRecipe recipe, Columns columns) {
        IntPredicate rain = columns.headed("rh|rd|rhx");
        IntPredicate wind = columns.headed("fh|ff|fx|fg|fhvec|fhx|fhn|fxx");
        recipe.set(Quirk.VALUE_COLUMN, columns.find("rd"))
                .unit(rain, "mm")
                .unit(wind, "m/s")
                .unit(columns.headed("t|tg|tn|tx|td|t10n"), "0.1 °C")
                .set(Quirk.CONVERSION, rain, (number, row) -> number == -1 ? 0 : number < 0 ? Double.NaN : number / 10)
                .set(Quirk.CONVERSION, wind, (number, row) -> number < 0 ? Double.NaN : number / 10);
    }

    private static void hydat(PartialRecipe recipe, Columns columns) {
        Map<String, String> units = Map.of("1", "m3/s", "2", "m");
        recipe.set(Quirk.VALUE_COLUMN, columns.find("flow", "value", "level"))
                .set(Quirk.QUANTITIES, new Quirk.Quantities(columns.find("param"), "1", units));
    }

    /** One export can mix stations, quantities and datums. */
    private static void rijkswaterstaat(PartialRecipe recipe, Columns columns) {
        recipe.set(Quirk.VALUE_COLUMN, columns.find("numeriekewaarde"))
                .set(Quirk.TIME, TimeColumns.around(columns, columns.find("waarnemingdatum"), c -> true))
                .set(Quirk.DECIMAL_MARK, ',')
                .set(Quirk.DATE_ORDER, DateOrder.DAY_FIRST)
                .set(Quirk.COLUMN_MARKERS, Set.of(999_999_999.0, -999_999_999.0))
                .set(Quirk.CONSTANTS, List.of("grootheidcode", "grootheidomschrijving", "hoedanigheidcode"));
    }

    /** An amount gathered over several days is no daily value. */
    private static void bom(PartialRecipe recipe, Columns columns) {
        int amount = columns.find("rainfallamount");
        int period = columns.find("periodoverwhichrainfallwasmeasured");
        NumberReader days = NumberReader.lenient();
        Quirk.Conversion dailyOnly = (number, row) -> days.read(row, period) > 1 ? Double.NaN : number;
        recipe.value(amount, "mm").set(Quirk.CONVERSION, c -> c == amount && period >= 0, dailyOnly);
    }
}

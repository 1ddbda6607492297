package dev.tailwater.ingest.publisher;

import static dev.tailwater.ingest.publisher.Publisher.byLines;

import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.layout.Frame;
import dev.tailwater.ingest.layout.TimeColumns;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.text.Flag;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The publishers whose files have no usual header, and are known by their first lines. */
final class HeaderlessFiles {
    private static final Pattern NRFA_LAST_KEY = Pattern.compile("(?i)\"?data\"?[,;\t]\\s*\"?last\\b");

    private static final Pattern CAMELS_ROW =
            Pattern.compile("\\d{7,15}\\s+\\d{4}\\s+\\d\\d?\\s+\\d\\d?\\s+-?[\\d.]+(\\s+[A-Za-z][:\\w<>]*)?");
    private static final Pattern BODC_HEADER = Pattern.compile("Cycle[\\s,;]+Date[\\s,;]+Time[\\s,;]+ASLV");
    private static final Pattern PSMSL_ROW = Pattern.compile(
            "[12]\\d{3}([.,]\\d{1,4})?[;,\\t]\\s*-?\\d{1,5}[;,\\t]\\s*(\\d\\d?|[NY])[;,\\t]\\s*[01]{3}");
    private static final Pattern MLIT_HEADER = Pattern.compile("^[,;]?1時[,;\\t]{2}2時[,;\\t]{2}3時");
    private static final String[] MLIT_NAMES = Stream.concat(
                    Stream.of("date"),
                    IntStream.rangeClosed(1, 24).boxed().flatMap(hour -> Stream.of(hour + "時", hour + "時 flag")))
            .toArray(String[]::new);
    private static final String QUOTE = "\"*";
    private static final Pattern IMGW_ROW = Pattern.compile(QUOTE + " ?\\d{9}" + QUOTE + "[,;].*[,;]" + QUOTE + "\\d{4}"
            + (QUOTE + "[,;]" + QUOTE + "\\d\\d?").repeat(2) + QUOTE + "([,;][\\d.]*){3}[,;]" + QUOTE + "\\d\\d?"
            + QUOTE);

    static final List<Publisher> PUBLISHERS = List.of(
            byLines("NRFA annual maxima", NrfaMaxima::frame, NrfaMaxima::state),
            byLines(
                    "NRFA time series",
                    lines -> Frame.after(
                            lines, line -> NRFA_LAST_KEY.matcher(line).lookingAt(), null, "date", "value", "flag"),
                    (recipe, columns) -> {}),
            // The word for a gap has an umlaut, which does not survive every change of code page.
            byLines(
                    "eHYD",
                    lines -> Frame.after(lines, starting("Werte:"), null, "time", "value"),
                    (recipe, columns) -> recipe.set(Quirk.DECIMAL_MARK, ',').set(Quirk.WORDS_ARE_GAPS, true)),
            byLines(
                    "CAMELS",
                    lines -> named(startsWith(lines, CAMELS_ROW), "gauge,year,month,day,discharge,flag"),
                    (recipe, columns) -> recipe.set(Quirk.UNIT, "ft3/s")),
            byLines(
                    "BODC",
                    HeaderlessFiles::underBodcHeader,
                    (recipe, columns) -> recipe.set(
                                    Quirk.VALUE_COLUMN,
                                    columns.first(c -> columns.heading(c).startsWith("ASLV")))
                            .set(Quirk.UNIT, "m")
                            .flag(Flag.DOUBTED, "M")
                            .flag(Flag.MISSING, "N")
                            .flag(Flag.KEPT, "T")),
            // Its two columns of notes remove nothing.
            byLines(
                    "PSMSL",
                    lines -> named(allRows(lines, PSMSL_ROW), "year,level,remark,note"),
                    (recipe, columns) ->
                            recipe.unit(columns.headed("level"), "mm").set(Quirk.MARKERS, Set.of(-99_999.0))),
            byLines(
                    "SWMM rain",
                    Swmm::frame,
                    (recipe, columns) -> recipe.set(Quirk.TIME, Swmm.TIME).set(Quirk.OMITS_ZEROS, Swmm::listsWetSteps)),
            // None of its comments is a header.
            byLines(
                    "NVE",
                    lines -> named(lines.stream().anyMatch(line -> line.startsWith("#DCHA ")), "time,value"),
                    (recipe, columns) -> recipe.set(Quirk.MARKERS, Set.of(-9999.0))),
            // A row for each day, with 24 pairs of value and flag.
            byLines(
                    "MLIT",
                    lines -> Frame.after(lines, MLIT_HEADER.asPredicate(), null, MLIT_NAMES),
                    (recipe, columns) -> recipe.set(Quirk.UNIT, mlitUnit(columns))
                            .flag(Flag.MISSING, "$", "#", "-")
                            .flag(Flag.KEPT, "*")),
            // Its year and its first column of months count from November.
            byLines(
                    "IMGW",
                    lines -> named(
                            allRows(lines, IMGW_ROW),
                            "station,name,river,water year,month of water year,day,stage (cm),discharge (m3/s),temperature (°C),month"),
                    (recipe, columns) -> recipe.set(Quirk.TIME, TimeColumns.ofParts(3, 9, 5))
                            .set(Quirk.YEAR_START, 11)
                            .set(Quirk.COLUMN_MARKERS, columns.headed("stage"), Set.of(9999.0))
                            .set(Quirk.COLUMN_MARKERS, columns.headed("temperature"), Set.of(99.9))
                            .set(Quirk.COLUMN_MARKERS, Set.of(99_999.999))));

    private HeaderlessFiles() {}

    static Predicate<String> starting(String text) {
        return line -> line.regionMatches(true, 0, text, 0, text.length());
    }

    /** The whole file under a header that it lacks, if it is the publisher's. */
    private static Optional<Frame> named(boolean recognised, String header) {
        return recognised ? Optional.of(new Frame(1, null, List.of(header.split(",")))) : Optional.empty();
    }

    private static boolean startsWith(List<String> lines, Pattern row) {
        return lines.stream().filter(line -> !line.isEmpty()).limit(1).anyMatch(row.asMatchPredicate());
    }

    /** Whether there are lines, and every one that is not empty is such a row. */
    static boolean allRows(List<String> lines, Pattern row) {
        List<String> filled = Lists.where(lines, line -> !line.isEmpty());
        return !filled.isEmpty()
                && filled.stream()
                        .allMatch(
                                line -> line.length() < 200 && row.matcher(line).matches());
    }

    /** The header has two lines. */
    private static Optional<Frame> underBodcHeader(List<String> lines) {
        int header = Lists.indexOf(lines, line -> BODC_HEADER.matcher(line).lookingAt());
        if (header < 0) {
            return Optional.empty();
        }
        boolean twoLines = header + 1 < lines.size() && lines.get(header + 1).startsWith("Number");
        List<String> names = List.of(lines.get(header).split("[\\s,;]+", 50));
        return Optional.of(new Frame(header + (twoLines ? 3 : 2), null, names));
    }

    /** The title names the quantity: discharge, rain or stage. */
    private static @Nullable String mlitUnit(Columns columns) {
        String title = columns.preamble().lines().get(0);
        return title.contains("流量") ? "m3/s" : title.contains("雨量") ? "mm" : title.contains("水位") ? "m" : null;
    }
}

package dev.tailwater.report.section;

import dev.tailwater.functions.result.IntervalInfo;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.Table;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.problem.Figures;
import java.time.Duration;
import java.time.Month;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The words that tables and plots share. */
public final class Wording {
    private static final int LONGEST_TEXT = 120;

    private Wording() {}

    /** A user's text, cut to a length that a page can bear. */
    public static String brief(String text) {
        return brief(text, LONGEST_TEXT);
    }

    public static String brief(String text, int length) {
        String shown = text.codePointCount(0, text.length()) > length
                ? text.substring(0, text.offsetByCodePoints(0, length)) + "…"
                : text;
        return shown.replaceAll("[\\p{Cntrl}&&[^\\n]]", " ");
    }

    /** A label with the record's unit, if that is known. */
    public static String inUnit(String label, Dataset.Summary data) {
        return inUnit(label, data.unit());
    }

    public static String inUnit(String label, @Nullable String unit) {
        return unit == null ? label : label + " (" + unit(unit) + ")";
    }

    /** The unit as it follows a figure, if it is known. */
    public static String after(@Nullable String unit) {
        return unit == null ? "" : " " + unit(unit);
    }

    public static String unit(String written) {
        return brief(written, 24).replaceFirst("^(m|ft)3(/s)?$", "$1³$2");
    }

    public static String capital(String words) {
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }

    public static String confidence(IntervalInfo interval) {
        return Figures.of(100 * interval.confidence(), 10) + " %";
    }

    public static String interval(IntervalInfo interval) {
        return confidence(interval) + " interval";
    }

    /** The codes of the warnings that bear on the level which a summary shows: the one nearest to 100 years. */
    public static String codes(Result result) {
        Optional<ReturnLevel> shown = LevelTables.firstFilled(result).map(Table::design);
        return result.allWarnings()
                .filter(warning ->
                        shown.isEmpty() || warning.concerns(shown.get().years()))
                .map(warning -> warning.code().name())
                .distinct()
                .collect(Collectors.joining(", "));
    }

    /** An ISO 8601 span in words. */
    public static String span(String iso) {
        return iso.equals("P1M") ? "1 month" : Figures.span(Duration.parse(iso).toSeconds());
    }

    /** An ISO 8601 time in words. It may be of a calendar that has a 30 February. */
    public static String time(String iso) {
        Matcher parts = Pattern.compile("(\\d{4})-(\\d\\d)-0?(\\d+)(?:T(.+))?").matcher(iso);
        if (!parts.matches()) {
            return iso;
        }
        String month = Month.of(Integer.parseInt(parts.group(2))).name().toLowerCase(Locale.ROOT);
        String clock = parts.group(4) == null ? "" : ", " + parts.group(4);
        return parts.group(3) + " " + capital(month) + " " + parts.group(1) + clock;
    }
}

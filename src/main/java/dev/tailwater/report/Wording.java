package dev.tailwater.report;

import dev.tailwater.functions.result.CompareResult;
import dev.tailwater.functions.result.IntervalInfo;
import dev.tailwater.functions.result.Result;
import dev.tailwater.ingest.Dataset;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words that tables and plots share. */
final class Wording {
    private static final int LONGEST_TEXT = 120;

    private Wording() {}

    /** A user's text, cut to a length that a page can bear. */
    static String brief(String text) {
        return brief(text, LONGEST_TEXT);
    }

    static String brief(String text, int length) {
        String shown = text.codePointCount(0, text.length()) > length
                ? text.substring(0, text.offsetByCodePoints(0, length)) + "…"
                : text;
        return shown.replaceAll("[\\p{Cntrl}&&[^\\n]]", " ");
    }

    /** A label with the record's unit, if that is known. */
    static String inUnit(String label, Dataset.Summary data) {
        return data.unit() == null ? label : label + " (" + unit(data) + ")";
    }

    static String unit(Dataset.Summary data) {
        return brief(Objects.requireNonNullElse(data.unit(), "units"), 24)
                .replace("m3/s", "m³/s")
                .replace("ft3/s", "ft³/s");
    }

    static String duration(@Nullable Number minutes) {
        if (minutes == null) {
            return "Events";
        }
        double length = minutes.doubleValue();
        return length % 60 == 0 ? Figures.exact(length / 60) + " h" : Figures.of(length, 6) + " min";
    }

    static String confidence(IntervalInfo interval) {
        return Figures.of(100 * interval.confidence(), 10) + " %";
    }

    static String method(String function) {
        return switch (function) {
            case "fitGev" -> "Block maxima";
            case "potAuto" -> "Peaks over threshold";
            case "smevReturnLevels" -> "SMEV";
            default -> function;
        };
    }

    /** The codes of a result's warnings, with those of the analyses within it. */
    static String codes(Result result, String separator) {
        Stream<Result> inner = result instanceof CompareResult compared
                ? compared.analyses().stream().map(CompareResult.Entry::result).filter(Objects::nonNull)
                : Stream.empty();
        return Stream.concat(Stream.of(result), inner)
                .flatMap(each -> each.warnings().stream())
                .map(warning -> warning.code().name())
                .distinct()
                .collect(Collectors.joining(separator));
    }

    static String title(Warning.Code code) {
        return switch (code) {
            case SHORT_RECORD -> "The record is short";
            case LONG_EXTRAPOLATION -> "Some periods reach far beyond the data";
            case MISSING_VALUES -> "Values are missing";
            case INCOMPLETE_BLOCKS -> "Incomplete years or months were dropped";
            case NO_MLE -> "The likelihood has no peak";
            case HEAVY_TAIL -> "The tail is very heavy";
            case OUTLIER -> "One value stands far out";
            case POOR_FIT -> "The model fits poorly";
            case DEPENDENT_PEAKS -> "The peaks are not independent";
            case TREND -> "The record has a trend";
            case TAIL_REJECTED -> "The tail is not Weibull";
            case METHODS_DISAGREE -> "The methods disagree";
            case LEVEL_CAPPED -> "Levels were capped";
            case ALL_ZERO -> "The record is all zero";
            case UNEVEN_STEPS -> "The time step varies";
            case DURATIONS_CROSS -> "Depths fall as the duration grows";
            case NO_LIMIT -> "A limit does not exist";
            case REPEATED_TIMES -> "Time stamps repeat";
            case SKIPPED_ROWS -> "Rows were passed over";
            case BELOW_THRESHOLD -> "A level lies short of the threshold";
            case NEGATIVE_LEVEL -> "A level is below zero";
            case DOUBTFUL_READING -> "The file needs a second look";
            case FEW_RESAMPLES -> "The limits rest on few resamples";
        };
    }
}

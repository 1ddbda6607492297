package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.text.Flag;
import java.util.regex.Pattern;

/** How the cells of a column speak of a value. */
public enum FlagConvention {
    /** In words, or in the legend's codes. */
    CODES,
    /** Free text, in which "missing" may be said of a part of the value's year. */
    REMARKS,
    /** Yes or no to whether it is good. */
    APPROVES,
    /** Yes or no to whether it is bad. */
    REJECTS;

    private static final Pattern REMARK = Pattern.compile(
            "remarks?|comments?|notes?|bemerkung(en)?|remarques?|commentaire|opmerking(en)?|observacion(es)?");
    private static final Pattern VERDICT =
            Pattern.compile("(is)?(valid|usable|gultig|rejected|invalid|suspect|doubtful)");
    private static final String YES = "(?i:true|yes|ja|oui|[tyx]|1(\\.0)?)";
    private static final String NO = "(?i:false|no|nein|nee|non|[fn]|0(\\.0)?)";

    public static FlagConvention of(Columns columns, int column) {
        String key = columns.key(column);
        if (VERDICT.matcher(key).matches()
                && columns.at(column).allCells(cell -> cell.isEmpty() || cell.matches(YES + "|" + NO))) {
            return Flag.ofWord(key.replaceFirst("^is", "")) == Flag.DOUBTED ? REJECTS : APPROVES;
        }
        return REMARK.matcher(key).matches() && !columns.isNumeric(column) ? REMARKS : CODES;
    }

    public Flag flag(String cell, Legend legend) {
        return switch (this) {
            case CODES -> legend.ofCell(cell);
            case REMARKS -> Flag.ofWord(cell) == Flag.DOUBTED ? Flag.DOUBTED : Flag.KEPT;
            case APPROVES -> cell.matches(NO) ? Flag.DOUBTED : Flag.KEPT;
            case REJECTS -> cell.matches(YES) ? Flag.DOUBTED : Flag.KEPT;
        };
    }
}

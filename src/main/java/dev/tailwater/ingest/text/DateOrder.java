package dev.tailwater.ingest.text;

import dev.tailwater.problem.Problem;
import java.util.Locale;

/** The order of day, month and year in a date. */
public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST;

    /** A value of {@code dateFormat} that gives this order. */
    public String pattern() {
        return switch (this) {
            case DAY_FIRST -> "dd/MM/yyyy";
            case MONTH_FIRST -> "MM/dd/yyyy";
            case YEAR_FIRST -> "yyyy-MM-dd";
        };
    }

    /** The order in a pattern such as dd/MM/yyyy, MM/DD/YYYY, %d.%m.%Y or ymd. Nothing else of it matters. */
    public static DateOrder ofPattern(String pattern) {
        String lower = pattern.toLowerCase(Locale.ROOT).replace("%b", "m").replace('u', 'y');
        int day = lower.indexOf('d');
        int month = lower.indexOf('m');
        int year = lower.indexOf('y');
        if (day >= 0 && day < month && month < year) {
            return DAY_FIRST;
        }
        if (month >= 0 && month < day && day < year) {
            return MONTH_FIRST;
        }
        if (year >= 0 && (month < 0 || year < month) && (day < 0 || month < day)) {
            return YEAR_FIRST;
        }
        throw Problem.invalid(
                "dateFormat",
                "dateFormat " + Problem.quote(pattern) + " gives no usable order of day, month and year."
                        + " Use dd/MM/yyyy, MM/dd/yyyy or yyyy-MM-dd.");
    }
}

package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.problem.Problem;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Notices a column of years that turns in another month than January, beside a column of calendar months. Taken as
 * written, its autumns would lie a year off.
 */
final class WaterYears {
    private final ReadOptions.@Nullable RowYear named;
    private int start;
    private int previous;
    private int turn;
    private int lineOfTurn;
    private boolean crossesNewYear;
    private boolean turnsInJanuary;

    /**
     * For one file.
     *
     * @param start the month in which the publisher's years start, named for their end; or 0
     * @param named the month whose calendar year the options say that a row gives
     */
    WaterYears(int start, ReadOptions.@Nullable RowYear named) {
        this.start = start;
        this.named = start > 0 ? ReadOptions.RowYear.LAST : named;
    }

    /** The calendar year of a row, as far as that is known yet. */
    int calendarYear(int year, int month, int line) {
        int months = 12 * year + month;
        if (months != previous) {
            note(months - previous, month, line);
        }
        previous = months;
        return start == 0 ? year : year + (month < start ? 1 : 0) - (named == ReadOptions.RowYear.LAST ? 1 : 0);
    }

    private void note(int step, int month, int line) {
        turnsInJanuary |= step == 1 && month == 1;
        crossesNewYear |= step == -11 && month == 1;
        if (step == 13 && month > 1) {
            turn = turn == 0 || turn == month ? month : -1;
            lineOfTurn = lineOfTurn == 0 ? line : lineOfTurn;
        }
    }

    /** True if the times must be read again. */
    boolean settle() {
        if (start > 0 || turn <= 0 || !crossesNewYear || turnsInJanuary) {
            return false;
        }
        if (named == null) {
            String cause = "The year changes in month " + turn + " on line " + lineOfTurn
                    + ", as a water year does, and may be named for its first month or for its last.";
            throw Problem.ambiguous(cause, "rowYear", List.of("first", "last")).atLine(lineOfTurn);
        }
        start = turn;
        return true;
    }

    Optional<String> describe() {
        return start == 0
                ? Optional.empty()
                : Optional.of("The years were read as water years that start in month " + start + ".");
    }
}

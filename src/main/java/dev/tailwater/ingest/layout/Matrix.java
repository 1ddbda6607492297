package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.record.ReadOptions.Across;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;
import java.util.Set;

/**
 * A table in which each row holds a run of months, days or hours, to be unfolded into one series.
 *
 * @param cells the columns of the run, in the order of time
 * @param first what the first of them is: its hour, or its month, counted from January of the row's year
 * @param rowTime the columns that date a row
 * @param dayColumn the column of the day, where the months of a row are of one day; or -1
 * @param markers what the file writes on dates that do not exist
 * @param times how the columns that date a row were chosen
 */
public record Matrix(
        Across across,
        int[] cells,
        int first,
        TimeColumns rowTime,
        int dayColumn,
        Set<Double> markers,
        String label,
        Chooser<TimeColumns> times) {
    /** The time of the run's cell at an index, or {@link TimeReader#IMPOSSIBLE}. */
    public long time(long rowStart, int day, int index, Calendar calendar) {
        if (across == Across.HOURS) {
            return Times.day(rowStart) * Times.DAY + 3600L * (first + index);
        }
        Calendar.Day row = calendar.date(rowStart);
        int month = across == Across.DAYS ? row.month() : first + index;
        int date = across == Across.DAYS ? index + 1 : day;
        return date > calendar.lengthOfMonth(row.year(), month)
                ? TimeReader.IMPOSSIBLE
                : (calendar.firstDay(row.year(), month) + date - 1) * Times.DAY;
    }

    public String note() {
        String steps = across == Across.HOURS
                ? "hours " + first + " to " + (first + 23)
                : across == Across.DAYS ? "days" : "months";
        return "The " + cells.length + " columns " + Problem.quote(label) + " were read as " + steps
                + ", and unfolded into one series.";
    }
}

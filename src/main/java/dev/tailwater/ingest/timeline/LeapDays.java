package dev.tailwater.ingest.timeline;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Series;
import dev.tailwater.stats.series.Spacing;
import dev.tailwater.stats.series.Times;

/** A climate model's years of 365 days, which look like a record that lacks every 29 February and nothing else. */
final class LeapDays {
    private LeapDays() {}

    static boolean areAbsent(Series series, Spacing spacing) {
        if (spacing.step() > Times.DAY || spacing.gaps() + spacing.offStep() < 2) {
            return false;
        }
        long first = Times.day(series.time(0));
        long last = Times.day(series.time(series.size() - 1));
        int leapDays = 0;
        for (int year = Times.date(series.time(0)).getYear(); Calendar.STANDARD.firstDay(year, 3) <= last; year++) {
            long day = Calendar.STANDARD.firstDay(year, 3) - 1;
            if (day >= first && Calendar.STANDARD.lengthOfMonth(year, 2) == 29) {
                if (Times.day(series.time(series.times().firstFrom(day * Times.DAY))) == day) {
                    return false;
                }
                leapDays++;
            }
        }
        boolean endsOnLeapDay =
                Calendar.NOLEAP.fromStandard(series.time(series.size() - 1)).isEmpty();
        return leapDays >= 2 && series.days(false).length + leapDays > last - first && !endsOnLeapDay;
    }

    /** The series in the noleap calendar. */
    static Series removed(Series series, Budget budget) {
        Times times = new Times(budget);
        for (int row = 0; row < series.size(); row++) {
            times.add(Calendar.NOLEAP.fromStandard(series.time(row)).orElseThrow());
        }
        return new Series(times, series.values(), Calendar.NOLEAP);
    }
}

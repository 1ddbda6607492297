package dev.tailwater.ingest.record;

import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The part of a record that counts. Null is no bound.
 *
 * @param startMonth that of the years which a bound names; null for the record's usual one
 */
public record TimeRange(
        @Nullable Bound from, @Nullable Bound to, @Nullable Integer startMonth) {
    public static final TimeRange ALL = new TimeRange(null, null, null);

    /** A whole year, if its month and day are 0, or else a whole day. */
    public record Bound(int year, int month, int day) {
        private static final Pattern WRITTEN =
                Pattern.compile("(\\d{1,4})(?:-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01]))?");

        /** Null unless the text is a year, or a date as in 1985-10-01. */
        public static @Nullable Bound of(String text) {
            Matcher parts = WRITTEN.matcher(text.strip());
            IntUnaryOperator part = group -> parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
            if (!parts.matches()) {
                return null;
            }
            Bound bound = new Bound(part.applyAsInt(1), part.applyAsInt(2), part.applyAsInt(3));
            return bound.isYear() || bound.day <= Math.max(30, Calendar.ALL_LEAP.lengthOfMonth(2000, bound.month))
                    ? bound
                    : null;
        }

        public boolean isYear() {
            return month == 0;
        }

        @Override
        public String toString() {
            return isYear() ? String.valueOf(year) : new Calendar.Day(year, month, day).toString();
        }

        private long firstDay(Calendar calendar, int startMonth) {
            return isYear()
                    ? calendar.firstDayOfYear(year, startMonth)
                    : calendar.firstDay(year, month) + Math.min(day - 1, calendar.lengthOfMonth(year, month));
        }

        private long dayAfter(Calendar calendar, int startMonth) {
            return isYear()
                    ? calendar.firstDayOfYear(year + 1, startMonth)
                    : calendar.firstDay(year, month) + Math.min(day, calendar.lengthOfMonth(year, month));
        }
    }

    public boolean isAll() {
        return from == null && to == null;
    }

    /** The option to name in a refusal. */
    public String option() {
        return from != null ? "from" : "to";
    }

    /** With this start of the year, unless it has one. */
    public TimeRange orStartingIn(int month) {
        return startMonth == null ? new TimeRange(from, to, month) : this;
    }

    /** Its first second. */
    public long start(Calendar calendar) {
        return from == null
                ? Long.MIN_VALUE
                : from.firstDay(calendar, Objects.requireNonNullElse(startMonth, 1)) * Times.DAY;
    }

    /** The first second after it. */
    public long end(Calendar calendar) {
        return to == null
                ? Long.MAX_VALUE
                : to.dayAfter(calendar, Objects.requireNonNullElse(startMonth, 1)) * Times.DAY;
    }

    /** The first of some rising times that lies within it, and the first after those. Says what is left out, and refuses to leave under two. */
    public int[] rowsOf(Times times, TimeStyle style, List<String> notes) {
        Calendar calendar = style.calendar();
        int first = from == null ? 0 : times.firstFrom(start(calendar));
        int end = to == null ? times.size() : times.firstFrom(end(calendar));
        TimeStyle dates = style.resolution() == TimeStyle.Resolution.YEAR ? style : style.to(TimeStyle.Resolution.DATE);
        if (end - first < 2) {
            String span = times.size() == 0
                    ? ""
                    : " It runs from " + dates.format(times.get(0)) + " to " + dates.format(times.get(times.size() - 1))
                            + ".";
            throw Problem.tooFew("from and to leave " + Figures.count(Math.max(0, end - first), "row")
                            + " of the record." + span + " Widen them.")
                    .about(option());
        }
        notes.add("Only the rows from " + dates.format(times.get(first)) + " to " + dates.format(times.get(end - 1))
                + " count, which leaves out " + Figures.count(times.size() - (end - first), "row") + ".");
        return new int[] {first, end};
    }
}

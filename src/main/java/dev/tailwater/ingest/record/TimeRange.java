package dev.tailwater.ingest.record;

import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;
import dev.tailwater.stats.series.Values;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a record that counts. Null is no bound.
 *
 * @param excluded what does not count between the bounds
 * @param startMonth that of the years which a bound names; null for the record's usual one
 */
public record TimeRange(
        @Nullable Bound from,
        @Nullable Bound to,
        List<Span> excluded,
        @Nullable Integer startMonth) {
    public static final TimeRange ALL = new TimeRange(null, null, List.of(), null);

    /** Further from 1970 than any record. */
    private static final long EVER = Long.MAX_VALUE / 4;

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

        /** A calendar year as its first day. */
        public Bound asFirstDay() {
            return isYear() ? new Bound(year, 1, 1) : this;
        }

        public Bound asLastDay() {
            return isYear() ? new Bound(year, 12, 31) : this;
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

    /** From one year or day to another, with both. */
    public record Span(Bound first, Bound last) {
        /** Null unless the text is a bound, or two with a slash between them. */
        public static @Nullable Span of(String text) {
            String[] ends = text.split("/", 2);
            Bound first = Bound.of(ends[0]);
            Bound last = Bound.of(ends[ends.length - 1]);
            return first == null || last == null ? null : new Span(first, last);
        }

        /** Whether it ends before it starts, where years begin in this month. */
        public boolean isReversed(int startMonth) {
            LeftOut.Run run = run(Calendar.ALL_LEAP, startMonth);
            return !first.equals(last) && run.start() >= run.end();
        }

        @Override
        public String toString() {
            return first.equals(last) ? first.toString() : first + "/" + last;
        }

        private LeftOut.Run run(Calendar calendar, int startMonth) {
            return new LeftOut.Run(
                    first.firstDay(calendar, startMonth) * Times.DAY, last.dayAfter(calendar, startMonth) * Times.DAY);
        }
    }

    public boolean isAll() {
        return from == null && to == null && excluded.isEmpty();
    }

    /** The option to name in a refusal. */
    public String option() {
        return from != null ? "from" : to != null ? "to" : "exclude";
    }

    public TimeRange startingIn(int month) {
        return new TimeRange(from, to, excluded, month);
    }

    /** Only its bounds. */
    public TimeRange withoutExcluded() {
        return new TimeRange(from, to, List.of(), startMonth);
    }

    private int month() {
        return Objects.requireNonNullElse(startMonth, 1);
    }

    /** What it leaves out of a record with these rising times, of which there is at least one. */
    public LeftOut in(Times times, Calendar calendar) {
        List<LeftOut.Run> runs = new ArrayList<>();
        if (from != null) {
            runs.add(new LeftOut.Run(-EVER, from.firstDay(calendar, month()) * Times.DAY));
        }
        if (to != null) {
            runs.add(new LeftOut.Run(to.dayAfter(calendar, month()) * Times.DAY, EVER));
        }
        excluded.forEach(span -> runs.add(span.run(calendar, month())));
        return LeftOut.of(calendar, month(), runs, new LeftOut.Run(times.get(0), times.get(times.size() - 1)));
    }

    /** Says what it leaves out of a record, and refuses to leave under two rows. */
    public List<String> notes(Times times, Values values, TimeStyle style) {
        TimeStyle dates = style.resolution() == TimeStyle.Resolution.YEAR ? style : style.to(TimeStyle.Resolution.DATE);
        int kept = in(times, style.calendar()).kept(times).cardinality();
        if (kept < 2) {
            throw Problem.tooFew("Only " + Figures.count(kept, "row") + " of the record would count. It runs from "
                            + dates.format(times.get(0)) + " to " + dates.format(times.get(times.size() - 1))
                            + (excluded.isEmpty() ? ". Widen from and to." : ". Leave out less."))
                    .about(option());
        }
        List<String> notes = new ArrayList<>();
        if (from != null || to != null) {
            BitSet within = withoutExcluded().in(times, style.calendar()).kept(times);
            String years = Stream.of(from, to)
                    .filter(bound -> bound != null && bound.isYear())
                    .distinct()
                    .map(year -> days(new Span(year, year), dates)
                            .map(days -> " The year " + year + " is " + days + ".")
                            .orElse(""))
                    .collect(Collectors.joining());
            notes.add("Only the rows from " + dates.format(times.get(within.nextSetBit(0))) + " to "
                    + dates.format(times.get(within.length() - 1)) + " count, which leaves out "
                    + Figures.count(times.size() - within.cardinality(), "row") + "." + years);
        }
        excluded.forEach(span -> notes.add(note(span, times, values, dates)));
        return notes;
    }

    /** The days that a span with a bare year comes to, in a record that has days. */
    private Optional<String> days(Span span, TimeStyle dates) {
        LeftOut.Run run = span.run(dates.calendar(), month());
        return (span.first.isYear() || span.last.isYear()) && dates.resolution() != TimeStyle.Resolution.YEAR
                ? Optional.of(dates.format(run.start()) + " to " + dates.format(run.end() - 1))
                : Optional.empty();
    }

    private String note(Span span, Times times, Values values, TimeStyle dates) {
        LeftOut.Run run = span.run(dates.calendar(), month());
        String named = span.toString().replace("/", " to ")
                + days(span, dates).map(days -> " (" + days + ")").orElse("");
        int first = times.firstFrom(run.start());
        int end = times.firstFrom(run.end());
        if (first >= end) {
            return named
                    + " was to be left out, and the record has no row there. Set exclude to what was meant, if that is a slip.";
        }
        DoubleSummaryStatistics range = IntStream.range(first, end)
                .mapToDouble(values::get)
                .filter(Double::isFinite)
                .summaryStatistics();
        String held = range.getCount() == 0
                ? "no value"
                : range.getMin() == range.getMax()
                        ? "the value " + Figures.of(range.getMax(), 7)
                        : "values from " + Figures.of(range.getMin(), 7) + " to " + Figures.of(range.getMax(), 7);
        return named + " was left out: " + Figures.count(end - first, "row") + ", with " + held
                + (range.getCount() == 0 ? "." : " in the record's own unit.");
    }
}

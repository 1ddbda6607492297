package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.Stamp;
import dev.tailwater.stats.Order;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The columns that make up a row's time; -1 for a part that has none.
 *
 * @param main the column of the date, or of the year if the date is in parts
 * @param day of the month, or of the year if there is no month
 */
public record TimeColumns(Spelling spelling, int main, int month, int day, int clock, int hour, int minute) {
    /** How the main column is written. */
    public enum Spelling {
        DATE,
        YEAR,
        /** Such as 1990/91, which counts as its second year. */
        YEAR_SPAN,
        /** Such as Oct-79. */
        SHORT_MONTH,
        /** Such as 900131. */
        SHORT_PACKED,
        /** See {@link TimeCount}. */
        COUNTED,
        /** Years with a fraction, which counts for nothing, for a month, for a day or for a minute. */
        DECIMAL_YEAR,
        DECIMAL_MONTH,
        DECIMAL_DAY,
        DECIMAL_TIME,
        SERIAL_DAYS,
        EPOCH_SECONDS,
        EPOCH_MILLISECONDS
    }

    private static final Pattern SPAN = Pattern.compile("(\\d{4})[-/](\\d{2}|\\d{4})");

    /** The time whose date or year is in the given column, with the columns that complete it. */
    public static TimeColumns around(Columns columns, int main, IntPredicate available) {
        Spelling spelling = spelling(columns, main);
        if (spelling == Spelling.YEAR) {
            DateParts parts = partsOfYear(columns, main, available);
            TimeColumns date = ofParts(main, parts.month(), parts.day());
            return parts.day() < 0 ? date : date.withTimeOfDay(columns);
        }
        TimeColumns date = new TimeColumns(spelling, main, -1, -1, -1, -1, -1);
        return spelling == Spelling.DATE && hasClock(columns, main) ? date : date.withTimeOfDay(columns);
    }

    /** The month and the day that go with a year: by their headings, or else by what they hold. */
    private static DateParts partsOfYear(Columns columns, int year, IntPredicate available) {
        int month = partAfter(columns, year, ColumnRole.MONTH, 1, 12);
        int day = month >= 0
                ? partAfter(columns, month, ColumnRole.DAY, 1, 31)
                : partAfter(columns, year, ColumnRole.DAY_OF_YEAR, 1, 366);
        if (day < 0 && month < 0) {
            day = columns.find("dd");
        }

        if (!columns.areNamed() && columns.at(year + 1).holdsWhole(1, 12) && columns.repeats(year)) {
            month = year + 1;
            day = columns.repeats(year + 1) && columns.at(year + 2).holdsWhole(1, 31) ? year + 2 : -1;
        }
        DateParts plain = new DateParts(month, day);
        Predicate<DateParts> agrees = found -> plain.month() < 0 || found.month() == plain.month();
        return day >= 0
                ? plain
                : DateParts.beside(columns, year, available).filter(agrees).orElse(plain);
    }

    /** This date with its clock, or with its hour and minute. */
    private TimeColumns withTimeOfDay(Columns columns) {
        int last = columns.areNamed() ? Math.max(main, day) : Math.max(main, Math.max(month, day));
        int clock =
                columns.first(c -> columns.kind(c) == Kind.CLOCK && (c > main || columns.role(c) == ColumnRole.TIME));
        if (clock < 0) {
            clock = columns.first(c -> columns.kind(c) == Kind.CLOCK && columns.repeats(last));
        }
        int hour = -1;
        if (clock < 0 && columns.repeats(day >= 0 ? day : main)) {
            clock = partAfter(columns, last, ColumnRole.TIME, 0, 2400);
            hour = columns.areNamed()
                    ? partAfter(columns, last, ColumnRole.HOUR, 0, 2400)
                    : day >= 0 && columns.at(last + 1).holdsWhole(0, 24) ? last + 1 : -1;
        } else if (clock < 0 && !columns.heading(last + 1).equalsIgnoreCase("h")) {
            hour = partAfter(columns, last, ColumnRole.HOUR, 0, 24);
        }
        if (clock >= 0
                && columns.at(clock).holdsWhole(0, 24)
                && columns.at(clock).numbers().length > 24) {
            hour = clock;
            clock = -1;
        } else if (hour >= 0
                && Arrays.stream(columns.at(hour).numbers()).anyMatch(number -> number >= 100)
                && !columns.at(hour).holdsWhole(0, 24)) {
            clock = hour;
            hour = -1;
        }
        int minute = hour >= 0 && isFollowedByMinute(columns, hour, last) ? hour + 1 : -1;
        return new TimeColumns(spelling, main, month, day, clock, hour, minute);
    }

    private static boolean isFollowedByMinute(Columns columns, int hour, int lastOfDate) {
        if (!columns.at(hour + 1).holdsWhole(0, 59)) {
            return false;
        }
        if (!columns.areNamed()) {
            return columns.at(hour + 2).hasAny(Kind.NUMBER) && columns.repeats(hour);
        }
        ColumnRole next = columns.role(hour + 1);
        return next == ColumnRole.MINUTE
                || (next == ColumnRole.MONTH && columns.any(c -> c > lastOfDate + 2 && columns.kind(c) != Kind.TEXT));
    }

    /** Whether the dates have times of day of their own, to which no other column may add. */
    private static boolean hasClock(Columns columns, int column) {
        Stamp stamp = new Stamp();
        return columns.at(column).anyCell(cell -> stamp.parseDate(cell) && stamp.second() > 0);
    }

    /** The same with the times of day that follow a bare date, if there are any. */
    public TimeColumns withBareClock(Columns columns, IntPredicate available) {
        boolean whole = spelling == Spelling.DATE || spelling == Spelling.SHORT_PACKED;
        boolean bareDate = clock < 0 && hour < 0 && (day >= 0 || (whole && !hasClock(columns, main)));
        TimeColumns completed = bareDate ? BareClocks.complete(this, columns) : this;
        return completed.all().skip(all().count()).allMatch(available) ? completed : this;
    }

    /** The same date with another time of day, or with none. */
    TimeColumns with(int otherClock, int otherHour) {
        return new TimeColumns(spelling, main, month, day, otherClock, otherHour, -1);
    }

    /** A date in three columns, without a time of day. */
    public static TimeColumns ofParts(int year, int month, int day) {
        return new TimeColumns(Spelling.YEAR, year, month, day, -1, -1, -1);
    }

    /** The columns' names, as a result gives them. */
    public String label(Columns columns) {
        return String.join(" + ", columns.labels(all()));
    }

    /** A date column that stands alone, whatever is beside it. */
    public static TimeColumns dateOnly(int column) {
        return new TimeColumns(Spelling.DATE, column, -1, -1, -1, -1, -1);
    }

    private static Spelling spelling(Columns columns, int main) {
        if (columns.kind(main) == Kind.DATE) {
            return columns.at(main).allCells(cell -> spanEnd(cell) > 0) ? Spelling.YEAR_SPAN : Spelling.DATE;
        }
        if (ShortMonth.fills(columns, main)) {
            return Spelling.SHORT_MONTH;
        }
        if (TimeCount.of(columns, main).isPresent() && !isFullDate(columns, main)) {
            return Spelling.COUNTED;
        }
        if (ShortPackedDate.fills(columns.at(main).cells()) && !isFullDate(columns, main)) {
            return Spelling.SHORT_PACKED;
        }
        double[] numbers = Order.sorted(columns.at(main).numbers());
        if (DecimalYears.are(numbers)) {
            return DecimalYears.spelling(numbers);
        }
        if (numbers.length == 0 || columns.at(main).holdsWhole(0, 9999)) {
            return numbers.length == 0 || columns.at(main).hasAny(Kind.DATE) ? Spelling.DATE : Spelling.YEAR;
        }
        double typical = Math.abs(Order.quantile(numbers, 0.5));
        // An exponent marks a packed date that a spreadsheet has rounded, which must not pass for a count of seconds.
        boolean exponents = Lists.most(columns.at(main).cells(), cell -> cell.matches(".*\\d[eE].*"));
        if (exponents || arePacked(columns, main) || columns.key(main).endsWith("yyyy")) {
            return Spelling.DATE;
        }
        if (typical > 3000 && typical < 80_000) {
            return Spelling.SERIAL_DAYS;
        }
        boolean wholeMinutes = Arrays.stream(numbers).allMatch(number -> number % 60 == 0);
        if (!wholeMinutes && typical < 1e8) {
            return Spelling.DATE;
        }
        boolean milliseconds = typical > 1e10 || Arrays.stream(numbers).allMatch(number -> number % 60_000 == 0);
        return milliseconds ? Spelling.EPOCH_MILLISECONDS : Spelling.EPOCH_SECONDS;
    }

    static boolean arePacked(Columns columns, int column) {
        Stamp stamp = new Stamp();
        List<String> cells = columns.at(column).cells();
        // After a year of two digits, the hour stands where the day should, and midnight makes it 0.
        if (cells.stream().anyMatch(cell -> cell.matches("(?!1[6-9]|20)\\d{6}00\\d{2,6}"))) {
            return false;
        }
        Predicate<String> isDate = cell -> stamp.parseDate(cell)
                && stamp.part(0) >= 1
                && stamp.part(1) >= 1
                && stamp.part(1) <= 12
                && stamp.part(2) <= 31;
        return Lists.count(cells, isDate) > 0.9 * cells.size();
    }

    /** Whether packed digits start with a full year and its month. */
    static boolean isFullDate(Columns columns, int column) {
        return arePacked(columns, column)
                && columns.at(column).allCells(cell -> cell.matches("(1[6-9]|2[0-3])\\d{4}.*"));
    }

    /** The second year of a label such as 1990/91, or 0 if the text is none. */
    public static int spanEnd(String text) {
        Matcher span = SPAN.matcher(text);
        int end = span.matches() ? Integer.parseInt(span.group(1)) + 1 : 0;
        return end > 0 && Integer.parseInt(span.group(2)) == (span.group(2).length() == 2 ? end % 100 : end) ? end : 0;
    }

    /** The column with this role and range, the first after {@code previous} or else the last before it; or -1. */
    static int partAfter(Columns columns, int previous, ColumnRole role, int min, int max) {
        boolean month = role == ColumnRole.MONTH;
        int[] parts = columns.where(c -> c != previous && columns.role(c) == role)
                .filter(c -> columns.at(c).holdsWhole(min, max) || (month && holdsMonthNames(columns, c)))
                // A last column headed "mm" is rain, not a month.
                .filter(c -> !month
                        || columns.any(other -> other != c && other != previous && columns.kind(other) != Kind.TEXT))
                .toArray();
        return Arrays.stream(parts)
                .filter(c -> c > previous)
                .findFirst()
                .orElse(parts.length == 0 ? -1 : parts[parts.length - 1]);
    }

    private static boolean holdsMonthNames(Columns columns, int column) {
        return columns.kind(column) == Kind.TEXT
                && new Stamp().parseDate(columns.at(column).first() + " 2000");
    }

    public IntStream all() {
        return IntStream.of(main, month, day, clock, hour, minute).filter(column -> column >= 0);
    }

    List<String> cellsOf(Row row) {
        return all().mapToObj(row::cell).toList();
    }

    /** Whether the main column is headed as a time, but holds none that can be read. */
    public boolean isUnread(Columns columns) {
        return spelling == Spelling.DATE && columns.kind(main) == Kind.TEXT;
    }

    /** Whether most rows have a date or a year of their own, as those of a table of design levels have not. */
    public boolean datesEachRow(Columns columns) {
        long distinct = columns.sample().stream().map(this::cellsOf).distinct().count();
        Profile own = columns.at(main);
        boolean years = own.holdsWhole(1000, 2200) && (own.role() != ColumnRole.OTHER || distinct > 15);
        boolean dates = !isUnread(columns) && Arrays.stream(own.numbers()).allMatch(number -> number > 1000);
        return 2 * distinct > columns.sampleSize() && (spelling == Spelling.YEAR ? years : dates);
    }
}

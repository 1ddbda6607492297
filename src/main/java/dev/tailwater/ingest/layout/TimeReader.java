package dev.tailwater.ingest.layout;

import static java.util.Objects.requireNonNull;

import dev.tailwater.ingest.layout.TimeColumns.Spelling;
import dev.tailwater.ingest.record.Decision;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.DateOrder;
import dev.tailwater.ingest.text.Months;
import dev.tailwater.ingest.text.NumberReader;
import dev.tailwater.ingest.text.Rows;
import dev.tailwater.ingest.text.Stamp;
import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.ingest.text.Words;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the time of each row. Three things can only be known from the whole column: whether the day or the month comes
 * first, the century of two-digit years, and the standard offset of a clock that changes in summer. The reader notes
 * them as it goes, and {@link #settle} says whether the file must be read again.
 */
public final class TimeReader {
    /** What {@link #read} gives where the cells are no time at all. */
    public static final long NONE = Long.MIN_VALUE;

    /** What it gives for a date that does not exist, such as 30 February. */
    public static final long IMPOSSIBLE = Long.MIN_VALUE + 1;

    private static final int UNSET = Integer.MIN_VALUE;

    private final TimeColumns columns;
    private final Calendar calendar;
    private final long earliest;
    private final long latest;
    private final boolean isoFirst;
    private final DateOrderRules dateOrder;
    private final int fullYearColumn;
    private final WaterYears waterYears;
    private final @Nullable TimeCount count;
    private final boolean clockIsSpelt;
    private final Stamp stamp = new Stamp();
    private final NumberReader numbers = NumberReader.lenient();
    private final boolean packedYearLast;
    private boolean settled;

    private long cachedStart;
    private short cachedEnd;
    private long cachedMidnight = NONE;

    private int previousYear = UNSET;
    private int latestYear = UNSET;
    private int centuryShift;
    private int lowestOffset = Integer.MAX_VALUE;
    private int highestOffset = UNSET;
    private int zonedSecond = UNSET;
    private boolean clockVaries;
    private int standardOffset = UNSET;
    private boolean yearsOnly = true;
    private int partialDates;
    private int latestInFebruary;
    private boolean metA31st;

    /**
     * A reader for these columns.
     *
     * @param usual the order of the file's publisher, which holds unless the column shows otherwise
     * @param yearStart the month in which the publisher's water years start, or 0
     */
    public TimeReader(
            TimeColumns columns,
            Columns file,
            ReadOptions options,
            Calendar calendar,
            @Nullable DateOrder usual,
            int yearStart) {
        DateOrder given = options.dateFormat() == null ? null : DateOrder.ofPattern(options.dateFormat());
        this.waterYears = new WaterYears(yearStart, options.rowYear());
        this.columns = columns;
        this.calendar = calendar;
        this.earliest = calendar.firstDay(1, 1) * Times.DAY;
        this.latest = calendar.firstDay(10_000, 1) * Times.DAY;
        this.isoFirst = columns.spelling() == Spelling.DATE && columns.all().count() == 1;
        this.count = TimeCount.of(file, columns.main()).orElse(null);
        this.clockIsSpelt =
                columns.clock() >= 0 && file.at(columns.clock()).allCells(cell -> BareClocks.minutesOfSpelt(cell) >= 0);
        boolean packed = columns.spelling() == Spelling.SHORT_PACKED;
        List<String> first =
                Lists.map(file.at(columns.main()).cells(), cell -> packed ? ShortPackedDate.spelt(cell) : cell);
        boolean yearFirst = given == null && ShortYearOrder.startsYearFirst(first, packed);
        this.dateOrder = new DateOrderRules(given, usual, yearFirst);
        this.packedYearLast = given != null && given != DateOrder.YEAR_FIRST;
        this.fullYearColumn = file.first(c -> c != columns.main()
                && file.at(c).holdsWhole(1000, 9999)
                && (file.role(c) == ColumnRole.YEAR || echoes(file.at(c).numbers(), first)));
    }

    /** Whether full years end in the same two digits as the dates beside them. */
    private boolean echoes(double[] years, List<String> dates) {
        IntPredicate agrees = i -> stamp.parseDate(dates.get(i))
                && stamp.hasShortYear()
                && stamp.part(stamp.isOpen() ? 2 : 0) == years[i] % 100;
        return years.length == dates.size() && IntStream.range(0, years.length).allMatch(agrees);
    }

    /** Seconds since 1970 on the file's own clock, or {@link #NONE} or {@link #IMPOSSIBLE}. */
    public long read(Cells cells) {
        if (isoFirst && cells instanceof Rows row) {
            // Most rows of a long record repeat the date of the row before, in ISO form.
            byte[] bytes = row.bytes();
            int start = row.start(columns.main());
            int length = row.end(columns.main(), start) - start;
            if (length == 16 || length == 19) {
                long repeated = onSameDay(bytes, start, length);
                if (repeated != NONE) {
                    return repeated;
                }
                long time = readInFull(row);
                boolean plain = time > IMPOSSIBLE
                        && bytes[start + 4] == '-'
                        && bytes[start + 7] == '-'
                        && stamp.offset() == Stamp.NO_ZONE;
                cachedStart = Rows.word(bytes, start);
                cachedEnd = (short) Rows.word(bytes, start + 8);
                cachedMidnight = plain ? time - stamp.second() : NONE;
                return time;
            }
        }
        return readInFull(cells);
    }

    /** The time of an ISO stamp of 16 or 19 bytes, if it has the date of the last one that was read in full. Otherwise {@link #NONE}. */
    public long onSameDay(byte[] bytes, int start, int length) {
        long rest = Rows.word(bytes, start + 8);
        int second = Rows.word(bytes, start) == cachedStart && (short) rest == cachedEnd && cachedMidnight != NONE
                ? isoClock(rest, bytes, start, length)
                : -1;
        return second < 0 ? NONE : cachedMidnight + second;
    }

    /** The seconds of "ddTHH:mm" and of any ":ss" after it, or -1. */
    private static int isoClock(long rest, byte[] bytes, int start, int length) {
        long digits = (rest >>> 24) ^ 0x30303a3030L;
        int separator = (int) (rest >>> 16) & 0xff;
        if (((digits | (digits + 0x0606000606L)) & 0xf0f0fff0f0L) != 0 || (separator != 'T' && separator != ' ')) {
            return -1;
        }
        int hour = 10 * (int) (digits & 0xf) + (int) (digits >>> 8 & 0xf);
        int minute = 10 * (int) (digits >>> 24 & 0xf) + (int) (digits >>> 32);
        boolean wholeMinute =
                length == 16 || (bytes[start + 16] == ':' && bytes[start + 17] == '0' && bytes[start + 18] == '0');
        return hour < 24 && minute < 60 && wholeMinute ? 3600 * hour + 60 * minute : -1;
    }

    private long readInFull(Cells row) {
        int main = columns.main();
        long time = switch (columns.spelling()) {
            case DATE -> readDate(row);
            case SHORT_PACKED -> stamp.parseDate(ShortPackedDate.spelt(row.text(main))) ? parsedDate(row) : NONE;
            case COUNTED -> rounded(requireNonNull(count).time(numbers.read(row, main), calendar));
            case YEAR -> readParts(row);
            case YEAR_SPAN -> {
                int year = TimeColumns.spanEnd(row.text(main));
                yield year == 0 ? NONE : midnight(year, 0, 0);
            }
            case SHORT_MONTH -> {
                yearsOnly = false;
                yield ShortMonth.of(row.text(main))
                        .map(found -> shortYearMidnight(row, found.twoDigits(), found.month(), 1))
                        .orElse(NONE);
            }
            case DECIMAL_YEAR, DECIMAL_MONTH, DECIMAL_DAY, DECIMAL_TIME -> {
                double year = numbers.read(row, main);
                yearsOnly = columns.spelling() == Spelling.DECIMAL_YEAR;
                yield !Double.isFinite(year)
                        ? NONE
                        : year < 1 || year >= 9999 ? IMPOSSIBLE : DecimalYears.time(year, columns.spelling(), calendar);
            }
            case SERIAL_DAYS -> counted((numbers.read(row, main) - 25_569) * Times.DAY);
            case EPOCH_SECONDS -> counted(numbers.read(row, main));
            case EPOCH_MILLISECONDS -> counted(numbers.read(row, main) / 1000);
        };
        if (time <= IMPOSSIBLE) {
            return time;
        }
        int clock = columns.clock() >= 0 ? readClock(row) : columns.hour() >= 0 ? readHour(row) : 0;
        return clock < 0 || time + clock < earliest || time + clock > latest ? IMPOSSIBLE : time + clock;
    }

    /** Seconds that were counted in the standard calendar. */
    private long counted(double seconds) {
        long time = rounded(seconds);
        return time <= IMPOSSIBLE ? time : inCalendar(time);
    }

    private long rounded(double seconds) {
        yearsOnly = false;
        return !Double.isFinite(seconds) ? NONE : Math.abs(seconds) > 1e12 ? IMPOSSIBLE : Math.round(seconds);
    }

    /** A time that was counted in the standard calendar. */
    private long inCalendar(long time) {
        return calendar.isGregorian() ? time : calendar.fromStandard(time).orElse(IMPOSSIBLE);
    }

    private long readDate(Cells row) {
        if (row instanceof StoredCells stored && stored.isTime(columns.main())) {
            return storedTime((long) stored.stored(columns.main()));
        }
        return stamp.parseDate(row, columns.main(), packedYearLast) ? parsedDate(row) : NONE;
    }

    /** The time that {@link #stamp} has just parsed. */
    private long parsedDate(Cells row) {
        int year = stamp.part(0);
        int month = stamp.part(1);
        int day = stamp.part(2);
        if (stamp.form() == Stamp.Form.YEAR && year < 1000) {
            return NONE;
        }
        if (stamp.isOpen() && (dateOrder.order() != DateOrder.YEAR_FIRST || !stamp.hasShortYear())) {
            boolean dayFirst =
                    dateOrder.isDayFirst(stamp, columns.clock() >= 0 || columns.hour() >= 0, row, columns.main());
            year = stamp.part(2);
            month = stamp.part(dayFirst ? 1 : 0);
            day = stamp.part(dayFirst ? 0 : 1);
        }
        yearsOnly &= stamp.form() == Stamp.Form.YEAR;
        partialDates += day == 0 ? 1 : 0;
        long midnight = stamp.hasShortYear() ? shortYearMidnight(row, year, month, day) : midnight(year, month, day);
        return midnight == IMPOSSIBLE ? IMPOSSIBLE : midnight + onStandardClock();
    }

    private long storedTime(long time) {
        yearsOnly = false;
        metA31st |= !calendar.isGregorian() && Times.date(time).getDayOfMonth() == 31;
        return inCalendar(time);
    }

    /** Takes the century from a column of full years, or else keeps each year within fifty of the row before. */
    private long shortYearMidnight(Cells row, int twoDigits, int month, int day) {
        int beside = fullYearColumn < 0 ? -1 : whole(row, fullYearColumn);
        int near = beside > 0 ? beside : previousYear != UNSET ? previousYear : 2000 + twoDigits + centuryShift;
        int year = near + Math.floorMod(twoDigits - near + 50, 100) - 50;
        previousYear = year;
        if (beside > 0 || settled) {
            return midnight(year, month, day);
        }
        latestYear = Math.max(latestYear, year);
        return midnight(2000 + twoDigits, month, day);
    }

    private int onStandardClock() {
        int offset = stamp.offset();
        if (offset == Stamp.NO_ZONE) {
            return stamp.second();
        }
        lowestOffset = Math.min(lowestOffset, offset);
        highestOffset = Math.max(highestOffset, offset);
        clockVaries |= zonedSecond != UNSET && zonedSecond != stamp.second();
        zonedSecond = stamp.second();
        return standardOffset == UNSET ? stamp.second() : stamp.second() - offset + standardOffset;
    }

    private long readParts(Cells row) {
        int year = whole(row, columns.main());
        if (year < 0) {
            return NONE;
        }
        int month = columns.month() < 0 ? 0 : whole(row, columns.month());
        if (month < 0) {
            String name = row.text(columns.month());
            month = stamp.parseDate(name + " 2000") ? stamp.part(1) : Months.of(name) > 0 ? Months.of(name) : -1;
        }
        int day = columns.day() < 0 ? 0 : whole(row, columns.day());
        if (columns.month() < 0 && columns.day() < 0) {
            // Years counted from 0 or 1, as a simulation numbers them, are taken as written.
            return year > 9999 ? IMPOSSIBLE : midnight(Math.max(1, year), 1, 1);
        }
        yearsOnly = false;
        year = month >= 1 && month <= 12 && year >= 100 ? waterYears.calendarYear(year, month, row.line()) : year;
        int dayOfMonth = columns.month() < 0 ? 1 : day;
        long midnight = year < 100
                ? shortYearMidnight(row, year, Math.max(month, 0), dayOfMonth)
                : midnight(year, month, dayOfMonth);
        if (month < 0 || day < 0 || midnight == IMPOSSIBLE) {
            return IMPOSSIBLE;
        }
        if (columns.month() >= 0) {
            return midnight;
        }
        return day < 1 || day > calendar.firstDay(calendar.year(midnight, 1), 13) - Times.day(midnight)
                ? IMPOSSIBLE
                : midnight + (day - 1) * Times.DAY;
    }

    /** Seconds since midnight, 0 for an empty cell, or negative if the cell is no time of day. */
    private int readClock(Cells row) {
        if (stamp.parseClock(row, columns.clock())) {
            return Math.max(0, onStandardClock() + (int) Times.DAY) - (int) Times.DAY;
        }
        if (clockIsSpelt && BareClocks.minutesOfSpelt(row.text(columns.clock())) >= 0) {
            return 60 * BareClocks.minutesOfSpelt(row.text(columns.clock()));
        }
        int packed = whole(row, columns.clock());
        if (packed >= 0) {
            return packed <= 2400 && packed % 100 < 60 ? packed / 100 * 3600 + packed % 100 * 60 : -1;
        }
        return Words.isMissing(row.text(columns.clock())) ? 0 : -1;
    }

    private int readHour(Cells row) {
        int hour = whole(row, columns.hour());
        int minute = columns.minute() < 0 ? 0 : whole(row, columns.minute());
        return hour < 0 || hour > 24 || minute < 0 || minute > 59 ? -1 : 3600 * hour + 60 * minute;
    }

    private int whole(Cells row, int column) {
        double number = numbers.read(row, column);
        return number >= 0 && number < 1e6 && number == Math.rint(number) ? (int) number : -1;
    }

    /** The start of a day. A month or day of 0 is unknown, and counts as the first. */
    private long midnight(int year, int month, int day) {
        if (year < 1 || year > 9999 || month < 0 || month > 12 || (month == 0 && day > 1)) {
            return IMPOSSIBLE;
        }
        metA31st |= day == 31;
        latestInFebruary = month == 2 && day > latestInFebruary ? day : latestInFebruary;
        return day > 28 && day > calendar.lengthOfMonth(year, month)
                ? IMPOSSIBLE
                : (calendar.firstDay(year, Math.max(1, month)) + Math.max(0, day - 1)) * Times.DAY;
    }

    public Calendar calendar() {
        return calendar;
    }

    /** The latest day of February that was met, whether it exists or not. */
    public int latestInFebruary() {
        return latestInFebruary;
    }

    /** Decides what the whole column showed. True if the times must be read again. */
    public boolean settle() {
        previousYear = UNSET;
        if (settled) {
            return false;
        }
        settled = true;
        latestYear = dateOrder.latestYearIfFirst().orElse(latestYear);
        boolean otherOrder = dateOrder.settle();
        if (latestYear != UNSET) {
            centuryShift = 1950 + Math.floorMod(latestYear - 1950, 100) - latestYear;
        }
        if (highestOffset > lowestOffset && clockVaries) {
            standardOffset = lowestOffset;
        }
        return waterYears.settle() || otherOrder || latestYear != UNSET || standardOffset != UNSET;
    }

    /** A warning, if nothing but the usual order chose between the day and the month. */
    public Optional<Warning> doubtOfOrder() {
        return dateOrder.doubt();
    }

    public Optional<Decision.Pending> dateOrder() {
        return dateOrder.decision();
    }

    /** Forgets what is counted for each pass over the file. */
    public void rewind() {
        partialDates = 0;
        previousYear = UNSET;
    }

    public boolean readYearsOnly() {
        return yearsOnly;
    }

    /** What a user should know about how the times were read. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (latestYear != UNSET) {
            notes.add("Two-digit years were read so that the latest is " + (latestYear + centuryShift) + ".");
        }
        if (standardOffset != UNSET) {
            notes.add("The zone offset changes, so all times were put on " + ZoneOffset.ofTotalSeconds(standardOffset)
                    + ".");
        }
        waterYears.describe().ifPresent(notes::add);
        if (partialDates > 0 && !yearsOnly) {
            notes.add(Figures.count(partialDates, "date") + " without a day or month counted as the first.");
        }
        switch (columns.spelling()) {
            case DECIMAL_MONTH -> notes.add("Years with fractions were read as months.");
            case DECIMAL_DAY, DECIMAL_TIME -> notes.add("Years with fractions were read as times within the year.");
            case COUNTED ->
                notes.add("Times were read as " + requireNonNull(count).name() + ".");
            case SERIAL_DAYS -> notes.add("Times were read as spreadsheet serial days.");
            case EPOCH_SECONDS -> notes.add("Times were read as seconds since 1970, in UTC.");
            case EPOCH_MILLISECONDS -> notes.add("Times were read as milliseconds since 1970, in UTC.");
            default -> {}
        }
        return notes;
    }

    public boolean metA31st() {
        return metA31st;
    }
}

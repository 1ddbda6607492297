package dev.tailwater.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tailwater.ingest.container.Encoding;
import dev.tailwater.stats.series.Times;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parts of a written date or time, before it is known which is the day. One instance is reused for a column. */
public final class Stamp {
    /** The offset of a time that has no zone. */
    public static final int NO_ZONE = Integer.MIN_VALUE;

    /** What the parts are. */
    public enum Form {
        /** A year alone. */
        YEAR,
        /** Year, month and day, of which the last two may be 0 for unknown. */
        KNOWN_ORDER,
        /** Three numbers, of which the first two, or with a two-digit year all three, could be either way round. */
        OPEN_ORDER
    }

    private static final List<Pattern> MONTHS = Stream.of(
                    "jan.*|ene.*|gen.*",
                    "fe[bv].*",
                    "ma[re].*|mrz|mrt|maart",
                    "a[pvb]r.*",
                    "ma[yig].*|mei",
                    "jun.*|juin|giu.*",
                    "jul.*|juil.*|lug.*",
                    "aug.*|aou.*|ago.*",
                    "se[pt].*",
                    "o[ckt]t.*",
                    "nov.*",
                    "de[cz].*|dic.*")
            .map(Pattern::compile)
            .toList();
    private static final Pattern WEEKDAY = Pattern.compile("(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?");
    /** A packed date in which a spreadsheet has grouped the thousands. */
    private static final Pattern GROUPED = Pattern.compile("\\d{1,3}([.,' ]\\d{3}){2,4}");

    /** Weeks and quarters are no months, and what could be a value beside the date is no clock. */
    private static final Pattern LOOSE = Pattern.compile(
            "(\\d{4})(?!-?[WwQq])[^\\d\\s,;|]{1,3} ?(\\d\\d?)[^\\d\\s,;|]{1,3} ?(\\d\\d?)"
                    + "(?:(?:[^\\d\\s,;|]{1,3} ?| (?=\\d\\d?[^\\d.,\\s]))(\\d\\d?)(?:[^\\d\\s,;|]{1,3} ?(\\d\\d)(?:[^\\d\\s,;|]{1,3} ?(\\d\\d))?)?)?[\\P{ASCII}h]?");

    private static final Pattern LOOSE_MONTH =
            Pattern.compile("(\\d{4})(?:_|M(?=\\d\\d)|\\P{ASCII} ?(?=\\d+\\P{ASCII}))(\\d\\d?)\\P{ASCII}?");

    private static final Pattern ZONE_NAME = Pattern.compile("z|utc?|gmt|[a-z]{1,2}[sde]t|mes?z|uhr");

    /** Hours east of Greenwich. Only a change of offset matters, so a name's other meanings do no harm. */
    private static final Map<String, Integer> ZONES = Stream.of(
                    ("z=0 ut=0 utc=0 gmt=0 wet=0 west=1 bst=1 cet=1 mez=1 cest=2 mesz=2 eet=2 eest=3 aest=10 aedt=11"
                                    + " nzst=12 nzdt=13 pst=-8 pdt=-7 mst=-7 mdt=-6 cst=-6 cdt=-5 est=-5 edt=-4")
                            .split(" "))
            .map(zone -> zone.split("=", 2))
            .collect(Collectors.toUnmodifiableMap(zone -> zone[0], zone -> Integer.parseInt(zone[1])));

    private final long[] numbers = new long[3];
    private final int[] widths = new int[3];
    private final Map<String, Integer> monthsSeen = new HashMap<>();
    private byte[] bytes = new byte[0];
    private int at;
    private int end;
    private Form form = Form.YEAR;
    private boolean shortYear;
    private boolean dotted;
    private int second;
    private int offset;

    public Form form() {
        return form;
    }

    public boolean isOpen() {
        return form == Form.OPEN_ORDER;
    }

    /** The parts of the date: in the order written if that is open, and otherwise year, month and day. */
    public int part(int index) {
        return (int) numbers[index];
    }

    public boolean hasShortYear() {
        return shortYear;
    }

    /** Whether points separate the parts, as only day-first countries write them. */
    public boolean isDotted() {
        return dotted;
    }

    /** Seconds since midnight. */
    public int second() {
        return second;
    }

    /** Seconds east of Greenwich, or {@link #NO_ZONE}. */
    public int offset() {
        return offset;
    }

    /** Whether a cell has the shape of a date. */
    public boolean parseDate(Cells cells, int cell, boolean yearLast) {
        if (cells instanceof Rows row) {
            int start = row.start(cell);
            return parseDate(row.bytes(), start, row.end(cell, start), yearLast) || parseDate(row.text(cell));
        }
        byte[] text = cells.text(cell).getBytes(UTF_8);
        return parseDate(text, 0, text.length, yearLast) || parseDate(cells.text(cell));
    }

    public boolean parseClock(Cells cells, int cell) {
        if (cells instanceof Rows row) {
            int start = row.start(cell);
            return parseClock(row.bytes(), start, row.end(cell, start));
        }
        byte[] text = cells.text(cell).getBytes(UTF_8);
        return parseClock(text, 0, text.length);
    }

    public boolean parseDate(String text) {
        String plain = Words.plain(text);
        byte[] utf8 = (GROUPED.matcher(plain).matches() ? plain.replaceAll("\\D", "") : plain).getBytes(UTF_8);
        return parseDate(utf8, 0, utf8.length, false) || parseLoosely(plain);
    }

    /** A date whose parts, after a full year, stand between any signs or words. */
    private boolean parseLoosely(String text) {
        Matcher parts = LOOSE.matcher(text);
        if (!parts.matches() && !parts.usePattern(LOOSE_MONTH).matches()) {
            return false;
        }
        int[] part = new int[6];
        for (int i = 0; i < parts.groupCount() && parts.group(i + 1) != null; i++) {
            part[i] = Integer.parseInt(parts.group(i + 1));
        }
        begin(bytes, 0, 0);
        return part[1] >= 1
                && part[1] <= 12
                && part[2] <= 31
                && set(part[0], part[1], part[2])
                && setClock(part[3], part[4], part[5]);
    }

    /**
     * Whether the bytes have the shape of a date, with or without a time. Its numbers may yet be out of range.
     *
     * @param yearLast whether eight digits in a row end with the year
     */
    public boolean parseDate(byte[] text, int from, int to, boolean yearLast) {
        begin(text, from, to);
        int count = 0;
        int month = 0;
        int monthIndex = -1;
        byte separator = 0;
        while (count < 3 && at < end) {
            int start = at;
            if (isDigit()) {
                numbers[count] = digits();
                widths[count++] = at - start;
                if (count == 1 && at - start > 4) {
                    return unpack(yearLast);
                }
                if (at + 1 < end && "sntr".indexOf(bytes[at]) >= 0 && "tdh".indexOf(bytes[at + 1]) >= 0) {
                    at += 2;
                }
            } else {
                String word = letters();
                int named = month(word);
                if (named > 0 && month == 0) {
                    month = named;
                    monthIndex = count++;
                } else if (start != from || !WEEKDAY.matcher(word).matches()) {
                    return false;
                }
            }
            if (count < 3) {
                separator = count == 1 && at < end ? bytes[at] : separator;
                skip("-/., ");
            }
        }
        dotted = separator == '.';
        return (month > 0 ? arrangeNamed(count, month, monthIndex) : arrange(count, separator)) && parseRest();
    }

    /** Whether the bytes are a time of day with a colon. */
    public boolean parseClock(byte[] text, int from, int to) {
        begin(text, from, to);
        return to - from > 3 && (text[from + 1] == ':' || text[from + 2] == ':') && parseRest();
    }

    private void begin(byte[] text, int from, int to) {
        bytes = text;
        at = from;
        end = to;
        second = 0;
        offset = NO_ZONE;
        shortYear = false;
        dotted = false;
    }

    private boolean arrange(int count, byte separator) {
        if (count == 3 && widths[1] <= 2) {
            shortYear = widths[0] <= 2 && widths[2] == 2;
            form = widths[0] == 4 ? Form.KNOWN_ORDER : Form.OPEN_ORDER;
            return widths[0] == 4 ? widths[2] <= 2 : shortYear || (widths[0] <= 2 && widths[2] == 4);
        }
        if (count == 1 ? separator == 0 : count == 2 && separator == '.' && numbers[1] == 0) {
            set(numbers[0], 0, 0);
            form = Form.YEAR;
            return true;
        }
        if (count == 2 && (separator == '-' || separator == '/') && widths[0] + widths[1] <= 6) {
            return widths[0] == 4 ? set(numbers[0], numbers[1], 0) : widths[1] == 4 && set(numbers[1], numbers[0], 0);
        }
        return false;
    }

    private boolean arrangeNamed(int count, int month, int monthIndex) {
        int first = monthIndex == 0 ? 1 : 0;
        if (count == 2) {
            return widths[first] == 4 && set(numbers[first], month, 0);
        }
        if (count < 2 || monthIndex == 2) {
            return false;
        }
        int year = widths[first] == 4 ? first : 2;
        int day = year == 2 ? first : 2;
        shortYear = widths[year] == 2;
        return widths[day] <= 2 && (shortYear || widths[year] == 4) && set(numbers[year], month, numbers[day]);
    }

    /** Reads yyyyMM[dd[HH[mm[ss]]]], or ddMMyyyy. */
    private boolean unpack(boolean yearLast) {
        long digits = numbers[0];
        int width = widths[0];
        if (width % 2 == 1 || width > 14) {
            return false;
        }
        if (at + 2 == end && bytes[at] == '.' && bytes[at + 1] == '0') {
            at = end;
        }
        for (int padded = width; padded < 14; padded += 2) {
            digits *= 100;
        }
        long date = digits / 1_000_000;
        if (yearLast) {
            set(date / 1_000_000, date / 10_000 % 100, date % 10_000);
            form = Form.OPEN_ORDER;
        } else {
            set(date / 10_000, date / 100 % 100, date % 100);
        }
        if (width == 8) {
            take(':');
        }
        return setClock(digits / 10_000 % 100, digits / 100 % 100, digits % 100)
                && (width == 8 ? parseRest() : parseZone());
    }

    private boolean set(long first, long middle, long last) {
        numbers[0] = first;
        numbers[1] = middle;
        numbers[2] = last;
        form = Form.KNOWN_ORDER;
        return true;
    }

    private boolean parseRest() {
        if (at < end && bytes[at] != '-') {
            skip("Tt _,/");
        }
        if (!isDigit()) {
            return parseZone();
        }
        int start = at;
        long hour = digits();
        long minute = 0;
        long seconds = 0;
        if (at - start == 4 || at - start == 6) {
            long packed = at - start == 4 ? 100 * hour : hour;
            hour = packed / 10_000;
            minute = packed / 100 % 100;
            seconds = packed % 100;
        } else if (take(':') || take('h') || (dotted && take('.'))) {
            minute = isDigit() ? digits() : -1;
            seconds = take(':') ? digits() : 0;
        } else if (at - start != 2) {
            return false;
        }
        if (take('.')) {
            digits();
        }
        skip(" ");
        int half = at + 1 < end && (bytes[at + 1] | 0x20) == 'm' ? "ap".indexOf(bytes[at] | 0x20) : -1;
        if (half >= 0 && hour <= 12) {
            hour = hour % 12 + 12L * half;
            at += 2;
        }
        return setClock(hour, minute, seconds) && parseZone();
    }

    private boolean setClock(long hour, long minute, long seconds) {
        second = (int) (3600 * hour + 60 * minute + seconds);
        boolean negative = hour < 0 || minute < 0 || seconds < 0;
        return !negative && hour <= 24 && minute < 60 && seconds <= 60 && second <= Times.DAY;
    }

    private boolean parseZone() {
        skip(" ");
        if (at + 1 == end && take('Z')) {
            offset = 0;
        } else if (at < end && bytes[at] != '+' && bytes[at] != '-') {
            String name = letters();
            Integer hours = ZONES.get(name);
            offset = hours == null ? NO_ZONE : 3600 * hours;
            if (!ZONE_NAME.matcher(name).matches()) {
                return false;
            }
        }
        int sign = take('+') ? 1 : take('-') ? -1 : 0;
        if (sign != 0) {
            int start = at;
            long digits = digits();
            long packed = at - start > 2 ? digits : 100 * digits + (take(':') ? digits() : 0);
            offset = (int) (sign * (packed / 100 * 3600 + packed % 100 * 60));
            return at > start && packed >= 0 && packed <= 1800 && at == end;
        }
        return at == end;
    }

    private int month(String word) {
        Integer known = monthsSeen.get(word);
        if (known != null) {
            return known;
        }
        for (int i = 0; i < MONTHS.size() && word.length() <= 10; i++) {
            if (MONTHS.get(i).matcher(word).matches() && monthsSeen.size() < 200) {
                monthsSeen.put(word, i + 1);
                return i + 1;
            }
        }
        return 0;
    }

    private boolean isDigit() {
        return at < end && bytes[at] >= '0' && bytes[at] <= '9';
    }

    private long digits() {
        long value = 0;
        while (isDigit()) {
            value = Math.min(10 * value + bytes[at++] - '0', Long.MAX_VALUE / 1000);
        }
        return value;
    }

    private String letters() {
        int start = at;
        while (at < end && (bytes[at] < 0 || Character.isLetter(bytes[at]))) {
            at++;
        }
        return Words.fold(Encoding.decode(bytes, start, at));
    }

    private boolean take(char wanted) {
        boolean found = at < end && bytes[at] == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private void skip(String characters) {
        while (at < end && characters.indexOf(bytes[at]) >= 0) {
            at++;
        }
    }
}

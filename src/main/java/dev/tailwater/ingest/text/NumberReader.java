package dev.tailwater.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.record.Decision;
import dev.tailwater.problem.Problem;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one column. A cell such as 1,234 is open to two readings, so the reader notes what the column's
 * other cells show, and {@link #settle} then decides for all of them.
 */
public final class NumberReader {
    /** What {@link #read} gives for text that is neither a number nor a mark for a missing value. */
    public static final double TEXT = Double.POSITIVE_INFINITY;

    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> power * 10).limit(16).toArray();
    private static final Pattern SPELT = Pattern.compile(
            "(\\(?)([-+]?) ?([.,]?\\d[\\d.,' ]*?)([eE][-+]?\\d{1,4})?(\\)?)(-?)(?: ?([\\p{L}%°][^ ]{0,9}))?");
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([.,' ])(?:\\d{2,3}\\1)*\\d{3}");
    private static final int LONGEST_NUMBER = 64;

    // What the column's cells have shown, one bit each. An open cell has one mark with three digits after it.
    private static final int POINT_DECIMAL = 1;
    private static final int COMMA_DECIMAL = 2;
    private static final int POINT_OPEN = 4;
    private static final int COMMA_OPEN = 8;
    private static final int SHORT_WHOLE = 16;
    private static final int LONG_WHOLE = 32;
    private static final int POINT_OPEN_NOT_ROUND = 64;
    private static final int STORED = 128;

    private final Set<String> missingWords;
    private byte thousands;
    private int shown;
    private long openDigits;
    private boolean lettersAreMarks;
    private @Nullable String unit;
    private @Nullable Chooser<Character> decimalMark;

    /**
     * A reader for a column whose decimal mark may be known.
     *
     * @param decimal a point or a comma, or 0 if the column must show which
     * @param missingWords further marks for a missing value, in lower case
     */
    public NumberReader(char decimal, Set<String> missingWords) {
        this.missingWords = missingWords;
        this.decimalMark = decimal == 0 ? null : new Chooser<Character>().given(decimal);
        this.thousands = (byte) (decimal == '.' ? ',' : decimal == ',' ? '.' : 0);
    }

    public static NumberReader lenient() {
        return new NumberReader((char) 0, Set.of());
    }

    /** Takes a capital behind a number for a flag, not for a unit such as metres. */
    public void takeCapitalsForMarks() {
        lettersAreMarks = true;
    }

    /** Whether the column is known to have a comma for its decimal mark. */
    public boolean hasDecimalComma() {
        return thousands == '.' || (shown & COMMA_DECIMAL) != 0;
    }

    /** The unit written after the numbers, if any. */
    public @Nullable String unit() {
        return unit;
    }

    /** The number in a cell, NaN if it is missing, or {@link #TEXT}. */
    public double read(Cells cells, int cell) {
        if (cells instanceof Rows row) {
            return readBytes(row, cell);
        }
        StoredCells row = (StoredCells) cells;
        double number = row.stored(cell);
        shown |= Double.isNaN(number) ? 0 : STORED;
        return row.isTime(cell) ? TEXT : Double.isNaN(number) && !row.isEmpty(cell) ? read(row.text(cell)) : number;
    }

    private double readBytes(Rows row, int cell) {
        byte[] bytes = row.bytes();
        int start = row.start(cell);
        int end = row.end(cell, start);
        if (start == end) {
            return Double.NaN;
        }
        double plain = readPlain(bytes, start, end);
        return plain != TEXT ? plain : read(row.text(cell));
    }

    /** Digits with a sign and one mark at the most, or else {@link #TEXT}. There must be a byte. */
    public double readPlain(byte[] bytes, int start, int end) {
        boolean negative = bytes[start] == '-';
        int first = negative || bytes[start] == '+' ? start + 1 : start;
        long digits = 0;
        int mark = -1;
        for (int at = first; at < end; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (mark < 0 && (bytes[at] == '.' || bytes[at] == ',')) {
                mark = at;
            } else {
                return TEXT;
            }
        }
        int count = end - first - (mark < 0 ? 0 : 1);
        if (count == 0 || count > LONGEST_NUMBER) {
            return TEXT;
        }
        int decimals = mark < 0 ? 0 : end - mark - 1;
        if (mark < 0) {
            shown |= digits == 0 || digits == 999 || digits == 9999 ? 0 : count > 3 ? LONG_WHOLE : SHORT_WHOLE;
        } else if (decimals == 3 && mark > first && mark - first <= 3 && bytes[first] != '0') {
            shown |= bytes[mark] == ',' ? COMMA_OPEN : POINT_OPEN | (digits % 10 == 0 ? 0 : POINT_OPEN_NOT_ROUND);
            openDigits = digits;
            decimals = bytes[mark] == thousands ? 0 : decimals;
        } else {
            shown |= bytes[mark] == ',' ? COMMA_DECIMAL : POINT_DECIMAL;
        }
        // Up to 15 digits, both operands are exact and so the quotient is correctly rounded.
        double size = count > 15
                ? JavaDoubleParser.parseDouble(
                        new String(bytes, first, end - first, StandardCharsets.ISO_8859_1).replace(',', '.'))
                : decimals == 0 ? (double) digits : (double) digits / POWERS_OF_TEN[decimals];
        return negative ? 0 - size : size;
    }

    /** The same for any spelling: exponents, grouped thousands, a minus in brackets or behind, a unit. */
    public double read(String text) {
        if (text.length() > LONGEST_NUMBER) {
            return TEXT;
        }
        byte[] bytes = text.getBytes(UTF_8);
        double simple = bytes.length == 0 ? TEXT : readPlain(bytes, 0, bytes.length);
        if (simple != TEXT) {
            return simple;
        }
        String plain = Words.plain(text);
        Matcher parts = SPELT.matcher(plain);
        if (!parts.matches()) {
            return Words.isMissing(plain) || missingWords.contains(text.toLowerCase(Locale.ROOT)) ? Double.NaN : TEXT;
        }
        String suffix = parts.group(7);
        int brackets = parts.group(1).length();
        int minuses =
                (parts.group(2).equals("-") ? 1 : 0) + brackets + parts.group(6).length();
        double size = parts.group(4) == null
                ? readGrouped(parts.group(3).strip())
                : readExponent(parts.group(3), parts.group(4));
        if (size == TEXT || minuses > 1 || brackets != parts.group(5).length() || !acceptsUnit(suffix)) {
            return missingWords.contains(text.toLowerCase(Locale.ROOT)) ? Double.NaN : TEXT;
        }
        return minuses == 1 ? 0 - size : size;
    }

    private boolean acceptsUnit(@Nullable String suffix) {
        // "5s" is the width of a field in a USGS file.
        if (suffix != null
                && unit == null
                && Words.isUnit(suffix)
                && !suffix.equals("s")
                && !(lettersAreMarks && suffix.matches("[A-Z]"))) {
            unit = suffix;
        }
        return suffix == null || suffix.equals(unit);
    }

    private static double readExponent(String mantissa, String exponent) {
        try {
            return JavaDoubleParser.parseDouble(mantissa.replace(',', '.') + exponent);
        } catch (NumberFormatException malformed) {
            return TEXT;
        }
    }

    private double readGrouped(String digits) {
        byte[] bytes = digits.getBytes(StandardCharsets.ISO_8859_1);
        double plain = readPlain(bytes, 0, bytes.length);
        if (plain != TEXT) {
            return plain;
        }
        int mark = GROUPED.matcher(digits).matches()
                ? digits.length()
                : Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
        Matcher whole = GROUPED.matcher(digits.substring(0, Math.max(0, mark)));
        String fraction = digits.substring(Math.max(0, mark));
        if (!whole.matches() || fraction.startsWith(whole.group(1)) || !fraction.matches("([.,]\\d*)?")) {
            return TEXT;
        }
        shown |= whole.group(1).equals(".") || fraction.startsWith(",") ? COMMA_DECIMAL : 0;
        shown |= whole.group(1).equals(",") || fraction.startsWith(".") ? POINT_DECIMAL : 0;
        return JavaDoubleParser.parseDouble(whole.group().replace(whole.group(1), "") + fraction.replace(',', '.'));
    }

    private boolean showed(int bits) {
        return (shown & bits) != 0;
    }

    /**
     * Decides what the open cells mean, once the whole column has been read. They were taken as decimals.
     *
     * @param usual the decimal mark of the file's origin, which holds unless the column shows otherwise; 0 if unknown
     * @param wholeFile has read every column of the first rows, and decides where this column cannot
     * @return true if they are thousands, so that the column must be read again
     */
    public boolean settle(String column, char delimiter, char usual, Supplier<NumberReader> wholeFile) {
        if (decimalMark != null || !showed(POINT_OPEN | COMMA_OPEN)) {
            return false;
        }
        boolean silent = !showed(POINT_DECIMAL | COMMA_DECIMAL);
        // Stored numbers say nothing of how a text among them is written.
        boolean unknown = silent && !showed(STORED);
        boolean point = unknown && !showed(COMMA_OPEN);
        boolean comma = unknown && !showed(POINT_OPEN);
        boolean one = point || comma;
        char open = point ? '.' : ',';
        // Whole numbers below 1000 beside open cells suggest thousands; those above it rule them out.
        boolean mixed = showed(SHORT_WHOLE) && !showed(LONG_WHOLE);
        boolean groups = mixed || (delimiter == ';' && !showed(POINT_OPEN_NOT_ROUND));
        Supplier<Stream<Character>> ofOthers = () -> unknown ? wholeFile.get().decimalMarks() : Stream.empty();
        Chooser<Character> marks = new Chooser<Character>()
                .rule(10, "Other numbers of the column can only be read so.", this::decimalMarks)
                .offer(20, "It is the publisher's or the format's usual mark.", one && usual == open, open)
                .offer(21, "Numbers above 1000 have no mark for thousands.", one && showed(LONG_WHOLE), open)
                .offer(22, "Commas part the cells.", point && delimiter == ',', '.')
                .offer(23, "Nothing suggests that the points group thousands.", point && !groups, '.')
                .offer(23, "Semicolons part the cells.", comma && !mixed && delimiter == ';', ',')
                .offer(24, "Small whole numbers suggest thousands.", comma && mixed && delimiter == ',', '.')
                .rule(30, "Other columns have it.", ofOthers)
                .rule(40, "The column's own numbers allow it.", () -> silent ? Stream.of('.', ',') : Stream.empty());
        String example = openDigits / 1000
                + (showed(COMMA_OPEN) ? "," : ".")
                + String.valueOf(1000 + openDigits % 1000).substring(1);
        String cause = "Column " + Problem.quote(column) + " has numbers written like " + example
                + ", and its other cells do not show whether that mark is for decimals or for thousands.";
        char mark = marks.only(tie -> Problem.ambiguous(cause, "decimal", List.of("point", "comma")));
        decimalMark = marks;
        thousands = (byte) (mark == '.' ? ',' : '.');
        return showed(thousands == ',' ? COMMA_OPEN : POINT_OPEN);
    }

    private Stream<Character> decimalMarks() {
        return Stream.of('.', ',').filter(mark -> showed(mark == '.' ? POINT_DECIMAL : COMMA_DECIMAL));
    }

    /** The decimal mark, if it was given or a cell was open to two readings. */
    public Optional<Decision.Pending> decision() {
        return Optional.ofNullable(decimalMark)
                .map(marks -> marks.explained(
                        Decision.Topic.DECIMAL_MARK, "decimal", mark -> mark == '.' ? "point" : "comma"));
    }
}

package dev.tailwater.ingest.format;

import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.stats.series.Times;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Excel's times, which are numbers of days that only their cell's style tells from other numbers. */
final class SerialDays {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+]|\\\\.|(?i:general)");
    private static final Pattern DATE_CODES = Pattern.compile("[dyDY]|mmm");
    private static final Pattern CLOCK_CODES = Pattern.compile("[hsHS]");

    private final Map<String, String> formats = new HashMap<>();
    private final BitSet showsDate = new BitSet();
    private final BitSet showsClock = new BitSet();
    private int styles;
    private boolean from1904;
    private boolean countsTruly;
    private double previous;

    void countFrom1904() {
        from1904 = true;
    }

    /** Excel counts a 29 February 1900 that never was. LibreOffice, which signs as Calc, does not. */
    void writtenBy(String program) {
        countsTruly = program.strip().equals("Calc");
    }

    boolean isFromCalc() {
        return countsTruly;
    }

    void addFormat(String id, String code) {
        formats.put(id, LITERALS.matcher(code).replaceAll(""));
    }

    /** Adds the next style, after the formats that it may name. */
    void addStyle(String format) {
        String code = formats.get(format);
        if (code == null) {
            showsDate.set(styles, format.matches("1[4-7]|2[27-9]|3[014-6]|5[0-8]"));
            showsClock.set(styles, format.matches("1[89]|2[0-2]|3[23]|4[5-7]"));
        } else {
            showsDate.set(styles, DATE_CODES.matcher(code).find());
            showsClock.set(styles, CLOCK_CODES.matcher(code).find());
        }
        styles++;
    }

    /** Puts a number in a row as what its style shows it to be. */
    void put(StoredCells row, int column, int style, double serial) {
        if (style < 0 || !(showsDate.get(style) || showsClock.get(style))) {
            row.putNumber(column, serial);
            return;
        }
        // The first day counted is a time of day, unless the dates run through it from before 1900.
        boolean runsThrough = showsDate.get(style) && previous != 0 && previous >= -1 && previous < 2;
        if (serial >= 0 && serial < 1 && !runsThrough) {
            row.putClock(column, serial * Times.DAY);
            return;
        }
        boolean early = !countsTruly && serial >= 0 && serial < 60 && !(serial < 1 && previous < 0);
        row.putTime(column, (serial - (from1904 ? 24_107 : early ? 25_568 : 25_569)) * Times.DAY);
        previous = serial != 0 ? serial : Double.MIN_VALUE;
    }
}

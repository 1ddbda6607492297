package dev.tailwater.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;

/** What a cell looks like. A date written as digits alone looks like a number. */
public enum Kind {
    MISSING,
    NUMBER,
    DATE,
    CLOCK,
    TEXT;

    private static final Pattern YEAR_SPAN = Pattern.compile("\\d{4}[-/]\\d{4}");

    public static Kind of(String text) {
        if (text.chars().noneMatch(Character::isDigit)) {
            return Words.isMissing(text) ? MISSING : TEXT;
        }
        byte[] bytes = text.getBytes(UTF_8);
        if (text.indexOf(':') > 0 && new Stamp().parseClock(bytes, 0, bytes.length)) {
            return CLOCK;
        }
        double number = NumberReader.lenient().read(text);
        if (number != NumberReader.TEXT) {
            return Double.isNaN(number) ? MISSING : NUMBER;
        }
        boolean date = text.length() < 64
                && (new Stamp().parseDate(text) || YEAR_SPAN.matcher(text).matches());
        return date ? DATE : TEXT;
    }

    public boolean isFigure() {
        return this == NUMBER || this == DATE;
    }
}

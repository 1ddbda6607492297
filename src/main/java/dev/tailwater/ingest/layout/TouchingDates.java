package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.text.Words;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Dates whose parts have fields of two places, as Fortran writes them: "1990 1 9" is followed by "1990 110". Zeros in
 * place of their blanks make packed dates of them.
 */
public final class TouchingDates {
    private static final String DATE = "(?<!\\d)(?:1[6-9]|2[01])\\d\\d(?: [1-9]|1[0-2])(?: [1-9]|[12]\\d|3[01])";
    private static final String HOUR = "(?:[ 1]\\d|2[0-4])";
    private static final String BEFORE_VALUE = "(?= +-?[\\d.]|-\\d)";
    private static final List<Pattern> STAMPS = List.of(
            Pattern.compile(DATE + HOUR + "[ 1-5]\\d" + BEFORE_VALUE),
            Pattern.compile(DATE + HOUR + BEFORE_VALUE),
            Pattern.compile(DATE + BEFORE_VALUE));

    private TouchingDates() {}

    /** The same text, with such dates packed if nine in ten of its lines of figures have one in the same place. */
    public static Sheet.Text packed(Sheet.Text text) throws IOException {
        List<String> lines = Lists.where(
                text.padded(), line -> line.length() <= 1000 && !line.startsWith("#") && Words.hasDigit(line));
        for (Pattern stamp : lines.size() < 20 ? List.<Pattern>of() : STAMPS) {
            Matcher middle = stamp.matcher(lines.get(lines.size() / 2));
            if (!middle.find()) {
                continue;
            }
            int from = middle.start();
            int to = middle.end();
            List<String> stamps = lines.stream()
                    .map(stamp::matcher)
                    .filter(line -> line.find() && line.start() == from)
                    .map(Matcher::group)
                    .toList();
            if (10 * stamps.size() >= 9 * lines.size()
                    && stamps.stream().anyMatch(found -> found.charAt(to - from - 2) == ' ')
                    && stamps.stream().anyMatch(found -> found.charAt(to - from - 2) != ' ')) {
                return Sheet.Text.of(() -> new Zeroed(text.source().open(), from, to));
            }
        }
        return text;
    }

    /** Puts a 0 for a blank in the first place of each field that follows a digit of the stamp. */
    private static final class Zeroed extends FilterInputStream {
        private final int from;
        private final int to;
        private int column;
        private boolean inStamp;

        Zeroed(InputStream in, int from, int to) {
            super(in);
            this.from = from;
            this.to = to;
        }

        @Override
        public int read() throws IOException {
            int next = super.read();
            return next < 0 ? next : pass(next);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = super.read(bytes, offset, length);
            for (int at = offset; at < offset + count; at++) {
                bytes[at] = (byte) pass(bytes[at]);
            }
            return count;
        }

        private int pass(int next) {
            int place = column - from;
            column = next == '\n' || next == '\r' ? 0 : column + 1;
            boolean blank = next == ' ' && place >= 4 && place % 2 == 0;
            inStamp = (place == 0 || inStamp) && place < to - from && (blank || (next >= '0' && next <= '9'));
            return inStamp && blank ? '0' : next;
        }
    }
}

package dev.tailwater.ingest.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.function.IntPredicate;

/** Brings text into an encoding in which digits and delimiters are ASCII bytes. */
public final class Encoding {
    /** The code page of text that is not UTF-8. */
    public static final Charset LEGACY = Charset.forName("windows-1252");

    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final int SNIFFED = 4096;
    private static final int MARKED = 64;

    /** Loaded only when text is met that may be in it. */
    private static final class Japanese {
        static final Charset SHIFT_JIS = Charset.forName("windows-31j");
    }

    private Encoding() {}

    /** Reads bytes as UTF-8 if they are that, and otherwise as Windows' western code page. */
    public static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, UTF_8);
        return text.indexOf('\uFFFD') < 0 ? text : new String(bytes, from, to - from, LEGACY);
    }

    /** Drops a byte-order mark, and turns UTF-16, UTF-32 and Shift JIS into UTF-8. */
    public static InputStream normalise(InputStream raw) throws IOException {
        PushbackInputStream in = new PushbackInputStream(raw, SNIFFED);
        byte[] start;
        try {
            start = in.readNBytes(SNIFFED);
        } catch (IOException | RuntimeException failure) {
            raw.close();
            throw failure;
        }
        String hex = HexFormat.of().formatHex(start, 0, Math.min(MARKED, start.length));
        Charset charset = hex.startsWith("fffe0000")
                ? UTF_32LE
                : hex.startsWith("0000feff")
                        ? UTF_32BE
                        : hex.startsWith("fffe") || hasZerosOnlyAt(start, 1)
                                ? StandardCharsets.UTF_16LE
                                : hex.startsWith("feff") || hasZerosOnlyAt(start, 0)
                                        ? StandardCharsets.UTF_16BE
                                        : UTF_8;
        byte[] mark = "\uFEFF".getBytes(charset);
        int skipped = 0;
        while (hex.startsWith(HexFormat.of().formatHex(mark), 2 * skipped)) {
            skipped += mark.length;
        }
        in.unread(start, skipped, start.length - skipped);
        charset = charset.equals(UTF_8) && isShiftJis(start) ? Japanese.SHIFT_JIS : charset;
        return charset.equals(UTF_8) ? in : new Transcoded(new InputStreamReader(in, charset));
    }

    /** Whether text that is not UTF-8 is valid Shift JIS with two kana or common kanji in a row, as no western text is. */
    private static boolean isShiftJis(byte[] start) {
        IntPredicate leads = at -> (start[at] & 0xff) > 0x80 && (start[at] & 0xff) < 0x99;
        int at = 0;
        while (at + 3 < start.length
                && !(leads.test(at)
                        && leads.test(at + 2)
                        && (start[at + 1] < 0 || start[at + 3] < 0 || (at + 4 < start.length && leads.test(at + 4))))) {
            at++;
        }
        return at + 3 < start.length && !fits(start, UTF_8) && fits(start, Japanese.SHIFT_JIS);
    }

    private static boolean fits(byte[] start, Charset charset) {
        return !charset.newDecoder()
                .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), false)
                .isError();
    }

    private static boolean hasZerosOnlyAt(byte[] start, int parity) {
        int[] zeros = new int[2];
        int length = Math.min(MARKED, start.length);
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        return zeros[parity] > length / 4 && zeros[1 - parity] == 0;
    }

    private static final class Transcoded extends BulkStream {
        private final Reader reader;
        private final char[] chars = new char[1 << 14];
        private ByteBuffer pending = ByteBuffer.allocate(0);

        Transcoded(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            if (!fill()) {
                return -1;
            }
            int count = Math.min(length, pending.remaining());
            pending.get(buffer, offset, count);
            return count;
        }

        private boolean fill() throws IOException {
            if (!pending.hasRemaining()) {
                int count = reader.read(chars, 0, chars.length - 1);
                if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
                    count += Math.max(0, reader.read(chars, count, 1));
                }
                pending = ByteBuffer.wrap(new String(chars, 0, Math.max(0, count)).getBytes(UTF_8));
            }
            return pending.hasRemaining();
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}

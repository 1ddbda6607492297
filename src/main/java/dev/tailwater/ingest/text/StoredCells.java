package dev.tailwater.ingest.text;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Rows whose cells a format stores as numbers, times or text, so that none of them need be guessed. */
public final class StoredCells extends Cells {
    private final Filler filler;
    private final Closeable source;
    private double[] numbers = new double[8];
    private boolean[] times = new boolean[8];
    private @Nullable String[] texts = new String[8];

    /** Puts the next row into the cells; false if there is none. */
    public interface Filler {
        boolean fill(StoredCells row) throws IOException;
    }

    public StoredCells(Filler filler, Closeable source) {
        this.filler = filler;
        this.source = source;
    }

    /** One row, to be filled by hand. */
    public StoredCells() {
        this(row -> false, () -> {});
    }

    @Override
    public boolean next() throws IOException {
        return filler.fill(this);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    /** Empties the row, and gives it its line. */
    public void begin(int number) {
        line = number;
        size = 0;
    }

    public void putNumber(int cell, double number) {
        boolean endless = Double.isInfinite(number);
        put(cell, endless ? Double.NaN : number + 0.0, false, endless ? String.valueOf(number) : null);
    }

    /** Seconds since 1970, which are rounded. */
    public void putTime(int cell, double seconds) {
        if (Math.abs(seconds) < 1e15) {
            put(cell, Math.rint(seconds), true, null);
        } else {
            putNumber(cell, seconds);
        }
    }

    /** Seconds since midnight, which are rounded. */
    public void putClock(int cell, double seconds) {
        putText(cell, LocalTime.MIN.plusSeconds(Math.round(seconds)).toString());
    }

    public void putText(int cell, String text) {
        put(cell, Double.NaN, false, text.isBlank() ? null : text);
    }

    public void copy(int cell, StoredCells from, int index) {
        put(cell, from.stored(index), from.isTime(index), index < from.size ? from.texts[index] : null);
    }

    private void put(int cell, double number, boolean time, @Nullable String text) {
        if (cell >= numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * cell);
            times = Arrays.copyOf(times, 2 * cell);
            texts = Arrays.copyOf(texts, 2 * cell);
        }
        for (; size <= cell; size++) {
            numbers[size] = Double.NaN;
            times[size] = false;
            texts[size] = null;
        }
        numbers[cell] = number;
        times[cell] = time;
        texts[cell] = text;
    }

    /** The number, or a time's seconds since 1970. NaN for text and for an empty cell. */
    public double stored(int cell) {
        return cell < size ? numbers[cell] : Double.NaN;
    }

    public boolean isTime(int cell) {
        return cell < size && times[cell];
    }

    @Override
    public boolean isEmpty(int cell) {
        return cell >= size || (texts[cell] == null && Double.isNaN(numbers[cell]));
    }

    @Override
    public boolean isComment() {
        return Double.isNaN(stored(0)) && super.isComment();
    }

    @Override
    public String text(int cell) {
        String text = cell < size ? texts[cell] : null;
        double number = stored(cell);
        if (text != null) {
            return text.replace('\n', ' ')
                    .replace('\r', ' ')
                    .replace('\t', ' ')
                    .replace('\u00A0', ' ')
                    .strip();
        }
        if (Double.isNaN(number)) {
            return "";
        }
        long whole = (long) number;
        if (times[cell]) {
            return LocalDateTime.ofEpochSecond(whole, 0, ZoneOffset.UTC).toString();
        }
        return number == whole
                ? Long.toString(whole)
                : BigDecimal.valueOf(number).toString();
    }

    @Override
    public Held hold(int cell) {
        return new Held(text(cell), new byte[0], stored(cell));
    }

    @Override
    public boolean holds(int cell, Held content) {
        return stored(cell) == content.number() || text(cell).equals(content.text());
    }
}

package dev.tailwater.ingest.netcdf;

import dev.tailwater.problem.Problem;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** The filters of HDF5 that NetCDF-4 always has, and Zstandard. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer begins at the start of an array of its own.
enum ChunkFilter {
    DEFLATE(1),
    SHUFFLE(2),
    FLETCHER32(3),
    ZSTANDARD(32_015);

    private static final int CHECKSUM_BYTES = 4;

    private final int id;

    ChunkFilter(int id) {
        this.id = id;
    }

    static ChunkFilter of(int id, @Nullable String name) {
        return Stream.of(values())
                .filter(filter -> filter.id == id)
                .findFirst()
                .orElseThrow(() -> Unreadable.because(
                        "is compressed by filter " + id + (name == null ? "" : " (" + Problem.quote(name) + ")")
                                + ", and only deflate, zstd, shuffle and Fletcher-32 are read",
                        Unreadable.REWRITE));
    }

    /**
     * Takes the filter off.
     *
     * @param size that of the whole chunk, which nothing may exceed by more than a checksum
     * @param width the bytes of one value
     */
    ByteBuffer undo(ByteBuffer stored, int size, int width) {
        return switch (this) {
            case DEFLATE -> inflate(stored, size + CHECKSUM_BYTES);
            case SHUFFLE -> unshuffle(stored.array(), stored.limit(), width);
            case FLETCHER32 -> verify(stored);
            case ZSTANDARD -> expand(stored, size + CHECKSUM_BYTES);
        };
    }

    private static ByteBuffer expand(ByteBuffer stored, int most) {
        byte[] bytes = new byte[most];
        try {
            return ByteBuffer.wrap(
                    bytes, 0, new ZstdDecompressor().decompress(stored.array(), 0, stored.limit(), bytes, 0, most));
        } catch (RuntimeException broken) {
            throw Unreadable.damaged("a chunk cannot be inflated");
        }
    }

    private static ByteBuffer inflate(ByteBuffer stored, int most) {
        Inflater inflater = new Inflater();
        try {
            byte[] bytes = new byte[most + 1];
            inflater.setInput(stored.array(), 0, stored.limit());
            int length = 0;
            for (int more = 1; more > 0 && !inflater.finished(); length += more) {
                more = inflater.inflate(bytes, length, bytes.length - length);
            }
            if (!inflater.finished()) {
                throw Unreadable.damaged("a chunk does not inflate to its size");
            }
            return ByteBuffer.wrap(bytes, 0, length);
        } catch (DataFormatException broken) {
            throw Unreadable.damaged("a chunk cannot be inflated");
        } finally {
            inflater.end();
        }
    }

    /** The first byte of every value was stored first, then the second, and so on. Any bytes left over follow. */
    private static ByteBuffer unshuffle(byte[] planes, int length, int width) {
        byte[] bytes = new byte[length];
        int count = length / width;
        // Floats are the usual case, and take one pass.
        for (int i = 0; width == 4 && i < count; i++) {
            bytes[4 * i] = planes[i];
            bytes[4 * i + 1] = planes[count + i];
            bytes[4 * i + 2] = planes[2 * count + i];
            bytes[4 * i + 3] = planes[3 * count + i];
        }
        for (int plane = 0; width != 4 && plane < width; plane++) {
            for (int i = 0, from = plane * count; i < count; i++) {
                bytes[i * width + plane] = planes[from + i];
            }
        }
        System.arraycopy(planes, count * width, bytes, count * width, length - count * width);
        return ByteBuffer.wrap(bytes);
    }

    /** Two running sums of big-endian 16-bit words, modulo 65535, follow the data. */
    private static ByteBuffer verify(ByteBuffer stored) {
        int length = stored.limit() - CHECKSUM_BYTES;
        byte[] bytes = stored.array();
        long sum = 0;
        long sumOfSums = 0;
        for (int i = 0; i < length; i += 2) {
            sum += (bytes[i] & 0xff) << 8 | (i + 1 < length ? bytes[i + 1] & 0xff : 0);
            sumOfSums += sum;
            if ((i & 0xffff) == 0) {
                sum %= 0xffff;
                sumOfSums %= 0xffff;
            }
        }
        stored.order(ByteOrder.LITTLE_ENDIAN);
        if (length < 0
                || (sum - stored.getChar(length)) % 0xffff != 0
                || (sumOfSums - stored.getChar(length + 2)) % 0xffff != 0) {
            throw Unreadable.damaged("a chunk fails its checksum");
        }
        return stored.limit(length);
    }
}

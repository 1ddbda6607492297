package dev.tailwater.ingest.format;

import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a page of Parquet's delta or split encodings in the plain one.
 *
 * @param memory told of each allocation beforehand
 */
record ParquetEncodings(ByteBuffer in, SchemaElement field, LongConsumer memory) {
    ByteBuffer toPlain(Encoding encoding) {
        if (!in.hasRemaining()) {
            return in;
        }
        return switch (encoding) {
            case DELTA_BINARY_PACKED -> wholes(deltas());
            case DELTA_LENGTH_BYTE_ARRAY -> strings(null, deltas());
            case DELTA_BYTE_ARRAY -> strings(deltas(), deltas());
            case BYTE_STREAM_SPLIT -> joined();
            default ->
                throw Problem.unreadable(
                        "The Parquet file uses the encoding " + encoding + ". Write it with pandas' defaults.");
        };
    }

    static long varint(ByteBuffer in) {
        long value = 0;
        for (int shift = 0, part = 0x80; (part & 0x80) != 0; shift += 7) {
            part = in.get();
            value |= (part & 0x7fL) << shift;
        }
        return value;
    }

    private long zigzag() {
        long value = varint(in);
        return (value >>> 1) ^ -(value & 1);
    }

    private int width() {
        return switch (field.getType()) {
            case INT32, FLOAT -> 4;
            case INT64, DOUBLE -> 8;
            default -> field.getType_length();
        };
    }

    private int reserved(long bytes) {
        if (bytes < 0 || bytes > SizeLimits.FILE_BYTES) {
            throw SizeLimits.fileTooLarge();
        }
        memory.accept(bytes);
        return (int) bytes;
    }

    private ByteBuffer allocate(long bytes) {
        return ByteBuffer.allocate(reserved(bytes)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Blocks of differences, each with its least and with a bit width for each of its parts. */
    private long[] deltas() {
        int blockSize = Math.toIntExact(varint(in));
        byte[] widths = new byte[Objects.checkIndex((int) varint(in), in.limit() + 64)];
        int partSize = blockSize / widths.length;
        long[] values = new long[reserved(Math.multiplyExact(8, varint(in))) / 8];
        long value = zigzag();
        if (values.length > 0) {
            values[0] = value;
        }
        for (int count = 1; count < values.length; ) {
            long least = zigzag();
            in.get(widths);
            for (int part = 0; part < widths.length && count < values.length; part++) {
                int width = Objects.checkIndex(widths[part], Long.SIZE + 1);
                for (int i = 0; i < partSize && count < values.length; i++) {
                    value += least + bits((long) i * width, width);
                    values[count++] = value;
                }
                in.position((int) Math.min(in.limit(), in.position() + (long) partSize * width / 8));
            }
        }
        return values;
    }

    private long bits(long from, int width) {
        long value = 0;
        for (int done = 0; done < width; ) {
            int shift = (int) ((from + done) & 7);
            value |= (long) ((in.get(in.position() + (int) ((from + done) >>> 3)) & 0xff) >>> shift) << done;
            done += 8 - shift;
        }
        return width == Long.SIZE ? value : value & ((1L << width) - 1);
    }

    private ByteBuffer wholes(long[] values) {
        int width = width();
        ByteBuffer out = allocate((long) width * values.length);
        for (long value : values) {
            if (width == 4) {
                out.putInt((int) value);
            } else {
                out.putLong(value);
            }
        }
        return out.flip();
    }

    /** Each string starts with so many bytes of the one before, and goes on with so many of its own. */
    private ByteBuffer strings(long @Nullable [] shared, long[] own) {
        long sharedBytes = shared == null ? 0 : Arrays.stream(shared).sum();
        ByteBuffer out = allocate(4L * own.length + Arrays.stream(own).sum() + sharedBytes);
        for (int i = 0, previous = 0; i < own.length; i++) {
            int prefix = shared == null ? 0 : (int) shared[i];
            if (field.getType() == Type.BYTE_ARRAY) {
                out.putInt(prefix + (int) own[i]);
            }
            int start = out.position();
            out.put(out.slice(previous, prefix)).put(in.slice(in.position(), (int) own[i]));
            in.position(in.position() + (int) own[i]);
            previous = start;
        }
        return out.flip();
    }

    /** The first bytes of all values come first, then the second bytes, and so on. */
    private ByteBuffer joined() {
        int width = width();
        int count = in.remaining() / width;
        ByteBuffer out = allocate((long) count * width);
        for (int i = 0; i < count * width; i++) {
            out.put(in.get(in.position() + i % width * count + i / width));
        }
        return out.flip();
    }
}

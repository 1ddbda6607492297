package dev.tailwater.ingest.format;

import static java.util.Objects.requireNonNull;

import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.stats.Budget;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The cells of one Parquet column chunk, read a page at a time. */
final class ParquetColumn {
    /** In characters. A list is read only for what it says of a value. */
    private static final int LONGEST_LIST = 1000;

    private final FileChannel channel;
    private final ParquetType type;
    private final ParquetSchema.Leaf leaf;
    private final CompressionCodec codec;
    private final Budget budget;
    private final StoredCells dictionary = new StoredCells();
    private long position;
    private long reserved;
    private long pageBytes;
    private long unread;
    private int left;
    private boolean startsRow;
    private ByteBuffer page = ByteBuffer.allocate(0);
    private @Nullable RunLengths present;
    private @Nullable RunLengths repeats;
    private @Nullable RunLengths indices;
    private @Nullable RunLengths truths;

    ParquetColumn(FileChannel channel, ParquetSchema.Leaf leaf, ColumnMetaData chunk, Budget budget) {
        this.channel = channel;
        this.leaf = leaf;
        this.type = leaf.type();
        this.unread = chunk.getNum_values();
        this.codec = chunk.getCodec();
        this.budget = budget;
        long dictionaryAt = chunk.getDictionary_page_offset();
        this.position =
                dictionaryAt > 0 ? Math.min(dictionaryAt, chunk.getData_page_offset()) : chunk.getData_page_offset();
    }

    /** Puts the next cell in the row, unless it is null. */
    void next(StoredCells row, int cell) throws IOException {
        if (leaf.isList()) {
            nextList(row, cell);
        } else {
            turnToValue();
            nextValue(row, cell);
        }
    }

    /** Its words make one cell. Only the level of the entry after them shows where they end. */
    private void nextList(StoredCells row, int cell) throws IOException {
        StringJoiner words = new StringJoiner(", ");
        StoredCells entry = new StoredCells();
        for (boolean first = true; unread > 0; first = false, unread--) {
            turnToValue();
            startsRow = startsRow || requireNonNull(repeats).next() == 0;
            if (startsRow && !first) {
                break;
            }
            startsRow = false;
            entry.begin(0);
            nextValue(entry, 0);
            if (!entry.isEmpty(0) && words.length() < LONGEST_LIST) {
                words.add(entry.text(0));
            }
            if ((unread & 0xffff) == 0) {
                budget.checkTime();
            }
        }
        row.putText(cell, words.toString());
    }

    private void turnToValue() throws IOException {
        while (left <= 0) {
            turnPage();
        }
    }

    private void nextValue(StoredCells row, int cell) {
        left--;
        if (present != null && present.next() < leaf.defined()) {
            return;
        }
        if (truths != null) {
            row.putText(cell, String.valueOf(truths.next() == 1));
        } else if (indices != null) {
            row.copy(cell, dictionary, Objects.checkIndex(indices.next(), dictionary.size()));
        } else {
            type.read(page, row, cell);
        }
    }

    /** Gives the memory of the page and the dictionary back to the budget. */
    void release() {
        budget.reserve(-reserved - pageBytes);
    }

    private void turnPage() throws IOException {
        budget.checkTime();
        PageHeader header = Parquet.parsed(
                Parquet.MALFORMED, () -> Util.readPageHeader(Channels.newInputStream(channel.position(position))));
        int size = header.getUncompressed_page_size();
        if (size < 0 || size > SizeLimits.FILE_BYTES) {
            throw SizeLimits.fileTooLarge();
        }
        long needed = size + Math.min(channel.size(), Math.max(0, header.getCompressed_page_size()));
        reserveForPage(needed - pageBytes);
        ByteBuffer stored = Parquet.bytes(channel, channel.position(), header.getCompressed_page_size());
        position = channel.position() + stored.remaining();
        switch (header.getType()) {
            case DICTIONARY_PAGE -> {
                ByteBuffer entries = inflate(stored, size);
                int count = Math.min(size, header.getDictionary_page_header().getNum_values());
                reserved += size + 72L * count;
                budget.reserve(size + 72L * count);
                for (int i = 0; i < count; i++) {
                    type.read(entries, dictionary, i);
                }
            }
            case DATA_PAGE -> {
                page = inflate(stored, size);
                repeats = leaf.isList() ? new RunLengths(take(page, page.getInt()), 1) : null;
                present = leaf.defined() > 0 ? definitions(take(page, page.getInt())) : null;
                DataPageHeader v1 = header.getData_page_header();
                start(v1.getNum_values(), v1.getEncoding());
            }
            case DATA_PAGE_V2 -> {
                DataPageHeaderV2 v2 = header.getData_page_header_v2();
                repeats = new RunLengths(take(stored, v2.getRepetition_levels_byte_length()), 1);
                ByteBuffer levels = take(stored, v2.getDefinition_levels_byte_length());
                present = leaf.defined() > 0 ? definitions(levels) : null;
                boolean compressed = v2.isIs_compressed() && stored.hasRemaining();
                page = compressed ? inflate(stored, size - stored.position()) : stored;
                start(v2.getNum_values(), v2.getEncoding());
            }
            default -> left = 0;
        }
    }

    private RunLengths definitions(ByteBuffer levels) {
        return new RunLengths(levels, Integer.SIZE - Integer.numberOfLeadingZeros(leaf.defined()));
    }

    private void start(int count, org.apache.parquet.format.Encoding encoding) {
        left = count;
        indices = null;
        if (type.field().getType() == Type.BOOLEAN) {
            truths = encoding == org.apache.parquet.format.Encoding.RLE && page.hasRemaining()
                    ? new RunLengths(take(page, page.getInt()), 1)
                    : RunLengths.ofBits(page);
            return;
        }
        switch (encoding) {
            case PLAIN -> {}
            case PLAIN_DICTIONARY, RLE_DICTIONARY ->
                indices = new RunLengths(page, page.hasRemaining() ? page.get() : 0);
            default -> page = new ParquetEncodings(page, type.field(), this::reserveForPage).toPlain(encoding);
        }
    }

    private void reserveForPage(long bytes) {
        budget.reserve(bytes);
        pageBytes += bytes;
    }

    private static ByteBuffer take(ByteBuffer from, int length) {
        ByteBuffer part = from.slice(from.position(), length);
        from.position(from.position() + length);
        return part;
    }

    private ByteBuffer inflate(ByteBuffer stored, int size) throws IOException {
        return switch (codec) {
            case UNCOMPRESSED -> stored;
            case SNAPPY -> inflate(new SnappyDecompressor(), stored, size);
            case ZSTD -> inflate(new ZstdDecompressor(), stored, size);
            case LZ4 -> inflateFramed(stored, size).orElseGet(() -> inflate(new Lz4Decompressor(), stored, size));
            case LZ4_RAW -> inflate(new Lz4Decompressor(), stored, size);
            case GZIP -> {
                try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(
                        stored.array(), stored.arrayOffset() + stored.position(), stored.remaining()))) {
                    yield ByteBuffer.wrap(in.readNBytes(size)).order(ByteOrder.LITTLE_ENDIAN);
                }
            }
            default ->
                throw Problem.unreadable(
                        "The Parquet file is compressed with " + codec + ". Write it with snappy, gzip, zstd or lz4.");
        };
    }

    /** The older LZ4 as Hadoop writes it: blocks after their two lengths. Empty for the bare block that others wrote under that name. */
    private static Optional<ByteBuffer> inflateFramed(ByteBuffer stored, int size) {
        ByteBuffer in = stored.slice();
        ByteBuffer out = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
        while (in.remaining() >= 2 * Integer.BYTES) {
            int inflated = in.getInt();
            int packed = in.getInt();
            if (inflated < 0 || inflated > out.remaining() || packed < 0 || packed > in.remaining()) {
                return Optional.empty();
            }
            out.put(inflate(new Lz4Decompressor(), take(in, packed), inflated));
        }
        return in.hasRemaining() || out.hasRemaining() ? Optional.empty() : Optional.of(out.flip());
    }

    private static ByteBuffer inflate(Decompressor decompressor, ByteBuffer stored, int size) {
        byte[] out = new byte[size];
        int length = decompressor.decompress(
                stored.array(), stored.arrayOffset() + stored.position(), stored.remaining(), out, 0, size);
        return ByteBuffer.wrap(out, 0, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Parquet's hybrid of run lengths and bit packing. */
    private static final class RunLengths {
        private final ByteBuffer in;
        private final int width;
        private long left;
        private boolean packed;
        private long bits;
        private int bitCount;

        RunLengths(ByteBuffer in, int width) {
            this.in = in;
            this.width = width;
        }

        /** Bits alone, as one packed run. */
        static RunLengths ofBits(ByteBuffer in) {
            RunLengths bits = new RunLengths(in, 1);
            bits.packed = true;
            bits.left = Long.MAX_VALUE;
            return bits;
        }

        int next() {
            while (left <= 0) {
                long header = ParquetEncodings.varint(in);
                packed = (header & 1) == 1;
                left = (header >>> 1) * (packed ? 8 : 1);
                bits = 0;
                bitCount = 0;
            }
            left--;
            for (; bitCount < width; bitCount += 8) {
                bits |= (in.get() & 0xffL) << bitCount;
            }
            int value = (int) (bits & ((1L << width) - 1));
            if (packed) {
                bits >>>= width;
                bitCount -= width;
            }
            return value;
        }
    }
}

package dev.tailwater.ingest.format;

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
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The cells of one Parquet column chunk, read a page at a time. */
final class ParquetColumn {
    private final FileChannel channel;
    private final ParquetType type;
    private final boolean optional;
    private final CompressionCodec codec;
    private final Budget budget;
    private final StoredCells dictionary = new StoredCells();
    private long position;
    private long reserved;
    private long pageBytes;
    private int left;
    private ByteBuffer page = ByteBuffer.allocate(0);
    private @Nullable RunLengths present;
    private @Nullable RunLengths indices;

    ParquetColumn(FileChannel channel, ParquetType type, ColumnMetaData chunk, Budget budget) {
        this.channel = channel;
        this.type = type;
        this.optional = type.field().getRepetition_type() == FieldRepetitionType.OPTIONAL;
        this.codec = chunk.getCodec();
        this.budget = budget;
        long dictionaryAt = chunk.getDictionary_page_offset();
        this.position =
                dictionaryAt > 0 ? Math.min(dictionaryAt, chunk.getData_page_offset()) : chunk.getData_page_offset();
    }

    /** Puts the next cell in the row, unless it is null. */
    void next(StoredCells row, int cell) throws IOException {
        if (!type.isRead()) {
            return;
        }
        while (left <= 0) {
            turnPage();
        }
        left--;
        if (present != null && present.next() == 0) {
            return;
        }
        if (indices != null) {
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
        PageHeader header = Util.readPageHeader(Channels.newInputStream(channel.position(position)));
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
                present = optional ? new RunLengths(take(page, page.getInt()), 1) : null;
                DataPageHeader v1 = header.getData_page_header();
                start(v1.getNum_values(), v1.getEncoding());
            }
            case DATA_PAGE_V2 -> {
                DataPageHeaderV2 v2 = header.getData_page_header_v2();
                take(stored, v2.getRepetition_levels_byte_length());
                ByteBuffer levels = take(stored, v2.getDefinition_levels_byte_length());
                present = optional ? new RunLengths(levels, 1) : null;
                boolean compressed = v2.isIs_compressed() && stored.hasRemaining();
                page = compressed ? inflate(stored, size - stored.position()) : stored;
                start(v2.getNum_values(), v2.getEncoding());
            }
            default -> left = 0;
        }
    }

    private void start(int count, org.apache.parquet.format.Encoding encoding) {
        left = count;
        indices = null;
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

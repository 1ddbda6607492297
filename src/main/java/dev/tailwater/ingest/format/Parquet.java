package dev.tailwater.ingest.format;

import dev.tailwater.ingest.container.Unpacked;
import dev.tailwater.ingest.layout.ColumnRole;
import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.table.TableReader;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.stats.Budget;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** Parquet, as pandas, Arrow and Spark write it. */
final class Parquet {
    private static final int LONGEST_FOOTER = 16 << 20;
    static final String MALFORMED = "its Parquet pages are malformed";

    private final FileChannel channel;
    private final Iterator<RowGroup> groups;
    private final List<ParquetSchema.Leaf> leaves;
    private final Budget budget;
    private final List<ParquetColumn> columns = new ArrayList<>();
    private long left;

    private Parquet(FileChannel channel, FileMetaData footer, List<ParquetSchema.Leaf> leaves, Budget budget) {
        this.channel = channel;
        this.groups = footer.getRow_groups().iterator();
        this.leaves = leaves;
        this.budget = budget;
    }

    static SiteSource read(Unpacked file, ReadOptions options, Budget budget) throws IOException {
        FileChannel channel = file.keep(FileChannel.open(file.file()));
        List<String> notes = new ArrayList<>();
        Sheet sheet = Damage.caught(MALFORMED, () -> sheet(channel, notes, budget));
        return TableReader.read(sheet, null, options, budget).saying(notes, List.of());
    }

    private static Sheet sheet(FileChannel channel, List<String> notes, Budget budget) throws IOException {
        FileMetaData footer = footer(channel, budget);
        if (footer.getNum_rows() > SizeLimits.ROWS) {
            throw SizeLimits.tooManyRows();
        }
        PandasMetadata pandas = PandasMetadata.of(entry(footer, "pandas"));
        ParquetSchema schema = new ParquetSchema(footer.getSchema(), pandas.periods());
        List<ParquetSchema.Leaf> leaves = schema.leaves();
        schema.note().ifPresent(notes::add);
        List<String> names =
                new ArrayList<>(Lists.map(leaves, leaf -> leaf.name().strip()));
        int time = Lists.indexOf(leaves, leaf -> leaf.type().isPeriod());
        Map<String, String> zones = new HashMap<>(ArrowSchema.zones(entry(footer, "ARROW:schema")));
        zones.putAll(pandas.zones());
        Map<Integer, LongUnaryOperator> clocks = new HashMap<>();
        for (int c = 0; c < leaves.size(); c++) {
            String zone = zones.get(leaves.get(c).name());
            if (zone != null && leaves.get(c).type().isInstant()) {
                Parquet first = new Parquet(channel, footer, List.of(leaves.get(c)), budget);
                try (StoredCells stamps = new StoredCells(first::fill, first::release)) {
                    ZonedClock clock = ZonedClock.of(names.get(c), zone, stamps);
                    clocks.put(c, clock.local());
                    notes.addAll(clock.notes());
                }
            }
        }
        boolean dated = time >= 0
                || leaves.stream()
                        .anyMatch(leaf -> leaf.type().isDate()
                                || ColumnRole.of(leaf.name()) == ColumnRole.TIME
                                || ColumnRole.of(leaf.name()) == ColumnRole.YEAR);
        PandasMetadata.Years years = pandas.years(footer.getNum_rows(), dated).orElse(null);
        if (years != null) {
            names.add(years.name());
        }
        Sheet.Opener<Cells> cells = () -> {
            Parquet rows = new Parquet(channel, footer, leaves, budget);
            return new StoredCells(
                    row -> Damage.caught(
                            MALFORMED, () -> rows.fill(row) && complete(row, clocks, years, leaves.size())),
                    rows::release);
        };
        return new Sheet.Stored(cells, names, time);
    }

    /** Adds to a row what only the metadata hold: the zones of its times, and after its last cell its year. */
    private static boolean complete(
            StoredCells row, Map<Integer, LongUnaryOperator> clocks, PandasMetadata.@Nullable Years years, int width) {
        clocks.forEach((cell, local) -> {
            if (row.isTime(cell)) {
                row.putTime(cell, (double) local.applyAsLong((long) row.stored(cell)));
            }
        });
        if (years != null) {
            row.putNumber(width, (double) (years.first() + (row.line() - 2) * years.step()));
        }
        return true;
    }

    /** Empty if the footer has none under this key. */
    private static String entry(FileMetaData footer, String key) {
        return Stream.ofNullable(footer.getKey_value_metadata())
                .flatMap(List::stream)
                .filter(entry -> entry.getKey().equals(key) && entry.isSetValue())
                .map(KeyValue::getValue)
                .findFirst()
                .orElse("");
    }

    /** The rows of one group after another. They are numbered as if the names stood on line 1. */
    private boolean fill(StoredCells row) throws IOException {
        while (left <= 0) {
            release();
            if (!groups.hasNext()) {
                return false;
            }
            RowGroup group = groups.next();
            left = group.getNum_rows();
            for (ParquetSchema.Leaf leaf : leaves) {
                columns.add(new ParquetColumn(
                        channel, leaf, group.getColumns().get(leaf.chunk()).getMeta_data(), budget));
            }
        }
        if (row.line() > SizeLimits.ROWS) {
            throw SizeLimits.tooManyRows();
        }
        left--;
        row.begin(Math.max(1, row.line()) + 1);
        for (int c = 0; c < columns.size(); c++) {
            columns.get(c).next(row, c);
        }
        return true;
    }

    private void release() {
        columns.forEach(ParquetColumn::release);
        columns.clear();
    }

    private static FileMetaData footer(FileChannel channel, Budget budget) throws IOException {
        ByteBuffer tail = bytes(channel, channel.size() - 8, 8);
        int length = tail.getInt();
        if (tail.getInt() != 0x31524150 || length <= 0 || length > LONGEST_FOOTER) {
            throw new IOException("its Parquet footer is missing");
        }
        budget.reserve(8L * length);
        byte[] bytes = bytes(channel, channel.size() - 8 - length, length).array();
        return parsed(
                "its Parquet footer is malformed",
                () -> Util.readFileMetaData(new ByteArrayInputStream(bytes), length));
    }

    /** What a library parses, whose own words for damage name its classes. */
    static <T> T parsed(String cause, Sheet.Opener<T> parser) throws IOException {
        try {
            return parser.open();
        } catch (IOException damage) {
            throw new IOException(cause, damage);
        }
    }

    static ByteBuffer bytes(FileChannel channel, long position, int length) throws IOException {
        if (position < 0 || length < 0 || position + length > channel.size()) {
            throw new EOFException();
        }
        ByteBuffer buffer = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, position + buffer.position()) < 0) {
                throw new EOFException();
            }
        }
        return buffer.flip();
    }
}

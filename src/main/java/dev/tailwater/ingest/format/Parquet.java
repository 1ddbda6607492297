package dev.tailwater.ingest.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tailwater.ingest.container.Unpacked;
import dev.tailwater.ingest.layout.Sheet;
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
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/** Parquet with flat columns, as pandas and Arrow write it. */
final class Parquet {
    private static final int LONGEST_FOOTER = 16 << 20;
    private static final String MALFORMED = "its Parquet pages are malformed";

    private final FileChannel channel;
    private final Iterator<RowGroup> groups;
    private final List<ParquetType> types;
    private final Budget budget;
    private final List<ParquetColumn> columns = new ArrayList<>();
    private long left;

    private Parquet(FileChannel channel, Iterator<RowGroup> groups, List<ParquetType> types, Budget budget) {
        this.channel = channel;
        this.groups = groups;
        this.types = types;
        this.budget = budget;
    }

    static SiteSource read(Unpacked file, ReadOptions options, Budget budget) throws IOException {
        FileChannel channel = file.keep(FileChannel.open(file.file()));
        return TableReader.read(Damage.caught(MALFORMED, () -> sheet(channel, budget)), null, options, budget);
    }

    private static Sheet sheet(FileChannel channel, Budget budget) throws IOException {
        FileMetaData footer = footer(channel, budget);
        if (footer.getNum_rows() > SizeLimits.ROWS) {
            throw SizeLimits.tooManyRows();
        }
        Map<String, String> periods = periods(footer);
        List<ParquetType> types = new ArrayList<>();
        List<String> names = new ArrayList<>();
        int time = -1;
        for (SchemaElement field : footer.getSchema().subList(1, footer.getSchemaSize())) {
            String name = field.getName().strip();
            time = time < 0 && periods.containsKey(name) ? names.size() : time;
            types.add(new ParquetType(field, periods.getOrDefault(field.getName(), "")));
            names.add(name);
        }
        Sheet.Opener<Cells> cells = () -> {
            Parquet rows = new Parquet(channel, footer.getRow_groups().iterator(), types, budget);
            return new StoredCells(row -> Damage.caught(MALFORMED, () -> rows.fill(row)), rows::release);
        };
        return new Sheet.Stored(cells, names, time);
    }

    /** The frequency of each of pandas' columns of periods, which Parquet stores as bare counts. */
    private static Map<String, String> periods(FileMetaData footer) throws IOException {
        Map<String, String> periods = new HashMap<>();
        for (KeyValue entry : footer.isSetKey_value_metadata() ? footer.getKey_value_metadata() : List.<KeyValue>of()) {
            if (entry.getKey().equals("pandas") && entry.getValue().contains("period[")) {
                JsonNode pandas = new ObjectMapper().readTree(entry.getValue());
                for (JsonNode column : pandas.path("columns")) {
                    String type = column.path("numpy_type").asText();
                    String name = column.path("name").asText();
                    if (type.startsWith("period[")) {
                        periods.put(column.path("field_name").asText(name), type.replaceAll("period\\[\\d*|]", ""));
                    }
                }
            }
        }
        return periods;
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
            for (int c = 0; c < types.size(); c++) {
                columns.add(new ParquetColumn(
                        channel, types.get(c), group.getColumns().get(c).getMeta_data(), budget));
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
        return Util.readFileMetaData(new ByteArrayInputStream(bytes), length);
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

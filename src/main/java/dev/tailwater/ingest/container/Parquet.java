package dev.tailwater.ingest.container;

import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.TooMuchWork;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/** Streams a Parquet file of flat columns, as pandas writes it, to text. */
final class Parquet {
    private static final int LONGEST_FOOTER = 16 << 20;

    private Parquet() {}

    static Payload toText(Path file, Budget budget) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            FileMetaData footer = footer(channel, budget);
            if (footer.getNum_rows() > SizeLimits.ROWS) {
                throw SizeLimits.tooManyRows();
            }
            List<SchemaElement> schema = footer.getSchema().subList(1, footer.getSchemaSize());
            for (SchemaElement field : schema) {
                if (field.getNum_children() > 0 || field.getRepetition_type() == FieldRepetitionType.REPEATED) {
                    throw Problem.unreadable("The Parquet column " + Problem.quote(field.getName())
                            + " holds lists or structures. Write the file with flat columns only.");
                }
            }
            return Payload.spool(stream -> write(channel, footer, schema, new CellWriter(stream), budget));
        } catch (Problem | TooMuchWork refusal) {
            throw refusal;
        } catch (RuntimeException damage) {
            throw new IOException("its Parquet pages are malformed", damage);
        }
    }

    private static void write(
            FileChannel channel, FileMetaData footer, List<SchemaElement> schema, CellWriter out, Budget budget)
            throws IOException {
        int row = 1;
        for (int c = 0; c < schema.size(); c++) {
            out.write(row, c, schema.get(c).getName());
        }
        for (RowGroup group : footer.getRow_groups()) {
            List<ParquetColumn> columns = new ArrayList<>();
            for (int c = 0; c < schema.size(); c++) {
                columns.add(new ParquetColumn(
                        channel, schema.get(c), group.getColumns().get(c).getMeta_data(), budget));
            }
            for (long i = 0; i < group.getNum_rows() && !columns.isEmpty(); i++) {
                row++;
                for (int c = 0; c < columns.size(); c++) {
                    out.write(row, c, columns.get(c).next());
                }
            }
            columns.forEach(ParquetColumn::release);
        }
        out.finish();
    }

    private static FileMetaData footer(FileChannel channel, Budget budget) throws IOException {
        ByteBuffer tail = read(channel, channel.size() - 8, 8);
        int length = tail.getInt();
        if (tail.getInt() != 0x31524150 || length <= 0 || length > LONGEST_FOOTER) {
            throw new IOException("its Parquet footer is missing");
        }
        budget.reserve(8L * length);
        byte[] bytes = read(channel, channel.size() - 8 - length, length).array();
        return Util.readFileMetaData(new ByteArrayInputStream(bytes), length);
    }

    static ByteBuffer read(FileChannel channel, long position, int length) throws IOException {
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

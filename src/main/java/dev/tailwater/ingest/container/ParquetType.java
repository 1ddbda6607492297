package dev.tailwater.ingest.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tailwater.problem.SizeLimits;
import dev.tailwater.stats.series.Times;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;

/** Turns the plainly encoded values of a Parquet field into text. Time stamps with a zone come out in UTC. */
final class ParquetType {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    private final SchemaElement field;
    private final double ticksPerSecond;
    private final boolean timeOfDay;

    ParquetType(SchemaElement field) {
        this.field = field;
        LogicalType logical = field.isSetLogicalType() ? field.getLogicalType() : new LogicalType();
        ConvertedType converted = field.getConverted_type();
        timeOfDay = logical.isSetTIME();
        if (logical.isSetTIMESTAMP() || timeOfDay) {
            var unit = timeOfDay
                    ? logical.getTIME().getUnit()
                    : logical.getTIMESTAMP().getUnit();
            ticksPerSecond = unit.isSetMILLIS() ? 1e3 : unit.isSetMICROS() ? 1e6 : 1e9;
        } else if (logical.isSetDATE() || converted == ConvertedType.DATE) {
            ticksPerSecond = 1.0 / Times.DAY;
        } else {
            ticksPerSecond = converted == ConvertedType.TIMESTAMP_MILLIS
                    ? 1e3
                    : converted == ConvertedType.TIMESTAMP_MICROS ? 1e6 : 0;
        }
    }

    /** Booleans are flags, and are passed over. */
    boolean isRead() {
        return field.getType() != Type.BOOLEAN;
    }

    String read(ByteBuffer in) {
        return switch (field.getType()) {
            case INT32 -> whole(in.getInt());
            case INT64 -> whole(in.getLong());
            case INT96 -> CellWriter.time(in.getLong() / 1e9 + (double) (in.getInt() - JULIAN_DAY_OF_1970) * Times.DAY);
            case FLOAT -> Float.toString(in.getFloat());
            case DOUBLE -> Double.toString(in.getDouble());
            case BYTE_ARRAY -> bytes(in, in.getInt());
            case FIXED_LEN_BYTE_ARRAY -> bytes(in, field.getType_length());
            case BOOLEAN -> "";
        };
    }

    private String whole(long value) {
        if (ticksPerSecond == 0) {
            return isDecimal() ? BigDecimal.valueOf(value, field.getScale()).toString() : Long.toString(value);
        }
        // The smallest value is pandas' mark for "not a time".
        String time = value == Long.MIN_VALUE ? "" : CellWriter.time((double) value / ticksPerSecond);
        return timeOfDay ? time.substring(time.indexOf('T') + 1) : time;
    }

    private boolean isDecimal() {
        return field.getConverted_type() == ConvertedType.DECIMAL;
    }

    private String bytes(ByteBuffer in, int length) {
        byte[] bytes = new byte[Objects.checkIndex(length, Math.min(in.remaining(), SizeLimits.LINE_BYTES) + 1)];
        in.get(bytes);
        return isDecimal() && length <= 32
                ? new BigDecimal(new BigInteger(bytes), field.getScale()).toString()
                : new String(bytes, UTF_8);
    }
}

package dev.tailwater.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.stats.series.Times;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Objects;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;

/** Turns the plainly encoded values of a Parquet field into cells. Time stamps with a zone come out in UTC. */
final class ParquetType {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    private final SchemaElement field;
    private final String period;
    private final double ticksPerSecond;
    private final boolean timeOfDay;
    private final boolean unsigned;

    /** The type of a field that holds pandas' periods of this frequency, unless that is empty. */
    ParquetType(SchemaElement field, String period) {
        this.field = field;
        this.period = period.replaceFirst("^[YA](-.*)?$", "Y");
        LogicalType logical = field.isSetLogicalType() ? field.getLogicalType() : new LogicalType();
        ConvertedType converted = field.getConverted_type();
        unsigned = logical.isSetINTEGER()
                ? !logical.getINTEGER().isIsSigned()
                : String.valueOf(converted).startsWith("UINT");
        if (logical.isSetFLOAT16()) {
            throw holds(field, "16-bit floats. Write it with 32 or 64 bits.");
        }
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

    SchemaElement field() {
        return field;
    }

    boolean isPeriod() {
        return !period.isEmpty();
    }

    /** Whether it holds dates, with or without a time of day. */
    boolean isDate() {
        return field.getType() == Type.INT96 || (ticksPerSecond > 0 && !timeOfDay);
    }

    /** Whether its times are in UTC, and not on a clock that is left unsaid. */
    boolean isInstant() {
        boolean stated = field.isSetLogicalType() && field.getLogicalType().isSetTIMESTAMP();
        return stated ? field.getLogicalType().getTIMESTAMP().isIsAdjustedToUTC() : isDate();
    }

    /** Booleans are bits, which the column takes apart. */
    void read(ByteBuffer in, StoredCells row, int cell) {
        switch (field.getType()) {
            case INT32 -> whole(unsigned ? Integer.toUnsignedLong(in.getInt()) : in.getInt(), row, cell);
            case INT64 -> whole(in.getLong(), row, cell);
            case INT96 ->
                row.putTime(cell, in.getLong() / 1e9 + (double) (in.getInt() - JULIAN_DAY_OF_1970) * Times.DAY);
            case FLOAT -> row.putNumber(cell, widened(in.getFloat()));
            case DOUBLE -> row.putNumber(cell, in.getDouble());
            case BYTE_ARRAY -> bytes(in, in.getInt(), row, cell);
            case FIXED_LEN_BYTE_ARRAY -> bytes(in, field.getType_length(), row, cell);
            case BOOLEAN -> throw new IllegalArgumentException();
        }
    }

    /** The shortest decimal that rounds to the float, so that 0.1 stays 0.1. */
    private static double widened(float number) {
        for (double power = 1; power < 1e9 && Math.abs(number) * power < 1e6; power *= 10) {
            double decimal = Math.rint(number * power) / power;
            if ((float) decimal == number) {
                return decimal;
            }
        }
        return Double.parseDouble(Float.toString(number));
    }

    private void whole(long value, StoredCells row, int cell) {
        if (ticksPerSecond == 0 && period.isEmpty()) {
            if (isDecimal()) {
                row.putNumber(cell, BigDecimal.valueOf(value, field.getScale()).doubleValue());
            } else if (value > 1L << 53 || value < (unsigned ? 0 : -(1L << 53))) {
                // A double could not tell such long numbers of stations apart.
                row.putText(cell, unsigned ? Long.toUnsignedString(value) : Long.toString(value));
            } else {
                row.putNumber(cell, (double) value);
            }
        } else if (value == Long.MIN_VALUE) {
            // pandas' mark for "not a time".
            row.putText(cell, "");
        } else if (timeOfDay) {
            row.putClock(cell, value / ticksPerSecond);
        } else if (ticksPerSecond > 0) {
            row.putTime(cell, value / ticksPerSecond);
        } else if (period.equals("Y")) {
            row.putNumber(cell, 1970.0 + value);
        } else {
            row.putTime(cell, startOfPeriod(value));
        }
    }

    private double startOfPeriod(long count) {
        return switch (period) {
            case "M" -> (double) LocalDate.EPOCH.plusMonths(count).toEpochDay() * Times.DAY;
            case "Q-DEC" -> (double) LocalDate.EPOCH.plusMonths(3 * count).toEpochDay() * Times.DAY;
            case "D" -> (double) count * Times.DAY;
            case "h", "H" -> 3600.0 * count;
            case "min", "T" -> 60.0 * count;
            case "s", "S" -> (double) count;
            default ->
                throw holds(
                        field, "periods of " + Problem.quote(period) + ". Turn them into times, with to_timestamp().");
        };
    }

    private static Problem holds(SchemaElement field, String what) {
        return Problem.unreadable("The Parquet column " + Problem.quote(field.getName()) + " holds " + what);
    }

    private boolean isDecimal() {
        return field.getConverted_type() == ConvertedType.DECIMAL;
    }

    private void bytes(ByteBuffer in, int length, StoredCells row, int cell) {
        byte[] bytes = new byte[Objects.checkIndex(length, Math.min(in.remaining(), SizeLimits.LINE_BYTES) + 1)];
        in.get(bytes);
        if (isDecimal() && length <= 32) {
            row.putNumber(cell, new BigDecimal(new BigInteger(bytes), field.getScale()).doubleValue());
        } else {
            row.putText(cell, new String(bytes, UTF_8));
        }
    }
}

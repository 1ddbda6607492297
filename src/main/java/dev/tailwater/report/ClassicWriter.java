package dev.tailwater.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** Writes a classic NetCDF file without a record dimension. The same calls give the same bytes. */
final class ClassicWriter {
    /** The types that are written. */
    enum DataType {
        BYTE(1, 1),
        CHAR(2, 1),
        INT(4, 4),
        DOUBLE(6, 8);

        private final int code;
        private final int bytes;

        DataType(int code, int bytes) {
            this.code = code;
            this.bytes = bytes;
        }
    }

    /** The value of an attribute that holds numbers. */
    record Numbers(DataType type, double... values) {}

    private record Variable(
            String name,
            DataType type,
            List<String> dimensions,
            Map<String, Object> attributes,
            IntToDoubleFunction values) {}

    private static final int DIMENSIONS = 10;
    private static final int VARIABLES = 11;
    private static final int ATTRIBUTES = 12;

    private final Map<String, Integer> lengths = new LinkedHashMap<>();
    private final List<Variable> variables = new ArrayList<>();

    void dimension(String name, int length) {
        lengths.put(name, length);
    }

    /**
     * Adds a variable.
     *
     * @param attributes each a text or {@link Numbers}
     * @param values by their place in row-major order
     */
    void variable(
            String name,
            DataType type,
            List<String> dimensions,
            Map<String, Object> attributes,
            IntToDoubleFunction values) {
        variables.add(new Variable(name, type, dimensions, attributes, values));
    }

    /** Adds texts, as characters along one more dimension, which is named after the variable. */
    void texts(String name, List<String> dimensions, Map<String, Object> attributes, List<String> texts) {
        String lengthName = name + "_strlen";
        byte[][] encoded = texts.stream().map(text -> text.getBytes(UTF_8)).toArray(byte[][]::new);
        int length = Stream.of(encoded).mapToInt(text -> text.length).reduce(1, Math::max);
        dimension(lengthName, length);
        List<String> along = new ArrayList<>(dimensions);
        along.add(lengthName);
        Map<String, Object> all = new LinkedHashMap<>(attributes);
        all.put("_Encoding", "utf-8");
        variable(name, DataType.CHAR, along, all, i -> {
            byte[] text = encoded[i / length];
            return i % length < text.length ? text[i % length] : 0;
        });
    }

    byte[] write(Map<String, Object> globals) {
        int headerBytes = header(globals, 0).length;
        double size = headerBytes + variables.stream().mapToDouble(this::bytes).sum();
        if (size > SizeLimits.FILE_BYTES) {
            throw Problem.tooLarge(
                    "The NetCDF reply would be over 512 MB. Ask for fewer returnPeriods or scenarios, or choose a band with gridRows.");
        }
        ByteBuffer file = ByteBuffer.allocate((int) size).put(header(globals, headerBytes));
        variables.forEach(variable -> put(file, variable.type, (int) count(variable), variable.values));
        return file.array();
    }

    private double count(Variable variable) {
        return variable.dimensions.stream()
                .mapToDouble(name -> requireNonNull(lengths.get(name)))
                .reduce(1, (a, b) -> a * b);
    }

    private double bytes(Variable variable) {
        return 4 * Math.ceil(count(variable) * variable.type.bytes / 4);
    }

    private byte[] header(Map<String, Object> globals, int dataStart) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(new byte[] {'C', 'D', 'F', 1});
        wholes(out, 0, DIMENSIONS, lengths.size());
        lengths.forEach((name, length) -> {
            text(out, name);
            wholes(out, length);
        });
        attributes(out, globals);
        wholes(out, VARIABLES, variables.size());
        List<String> names = List.copyOf(lengths.keySet());
        int start = dataStart;
        for (Variable variable : variables) {
            text(out, variable.name);
            wholes(out, variable.dimensions.size());
            wholes(out, variable.dimensions.stream().mapToInt(names::indexOf).toArray());
            attributes(out, variable.attributes);
            wholes(out, variable.type.code, (int) bytes(variable), start);
            start += (int) bytes(variable);
        }
        return out.toByteArray();
    }

    private static void attributes(ByteArrayOutputStream out, Map<String, Object> attributes) {
        wholes(out, attributes.isEmpty() ? 0 : ATTRIBUTES, attributes.size());
        new TreeMap<>(attributes).forEach((name, value) -> {
            text(out, name);
            if (value instanceof Numbers numbers) {
                wholes(out, numbers.type.code, numbers.values.length);
                padded(out, numbers.type, numbers.values.length, i -> numbers.values[i]);
            } else {
                wholes(out, DataType.CHAR.code);
                text(out, value.toString());
            }
        });
    }

    private static void text(ByteArrayOutputStream out, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        wholes(out, bytes.length);
        padded(out, DataType.CHAR, bytes.length, i -> bytes[i]);
    }

    private static void wholes(ByteArrayOutputStream out, int... numbers) {
        padded(out, DataType.INT, numbers.length, i -> numbers[i]);
    }

    private static void padded(ByteArrayOutputStream out, DataType type, int count, IntToDoubleFunction values) {
        ByteBuffer buffer = ByteBuffer.allocate((count * type.bytes + 3) & ~3);
        put(buffer, type, count, values);
        out.writeBytes(buffer.array());
    }

    /** Pads the values to a multiple of four bytes. */
    private static void put(ByteBuffer buffer, DataType type, int count, IntToDoubleFunction values) {
        for (int i = 0; i < count; i++) {
            double value = values.applyAsDouble(i);
            switch (type) {
                case BYTE, CHAR -> buffer.put((byte) value);
                case INT -> buffer.putInt((int) value);
                case DOUBLE -> buffer.putLong(Double.doubleToLongBits(value));
            }
        }
        buffer.position((buffer.position() + 3) & ~3);
    }
}

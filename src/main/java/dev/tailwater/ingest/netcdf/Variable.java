package dev.tailwater.ingest.netcdf;

import dev.tailwater.ingest.container.Encoding;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.stats.Budget;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A variable, whichever kind of file holds it. A scalar has one nameless dimension of length 1.
 *
 * @param type null unless it holds numbers
 * @param texts null unless it holds text, of which the last dimension of characters is then no dimension
 */
record Variable(
        String name,
        List<String> dimensions,
        Box whole,
        @Nullable NumberType type,
        Map<String, Attribute> attributes,
        Storage storage,
        @Nullable Supplier<List<String>> texts) {
    /** Either text or numbers of a type. */
    record Attribute(String text, @Nullable NumberType type, double[] numbers) {
        static Attribute of(String text) {
            return new Attribute(text.strip(), null, new double[0]);
        }
    }

    /** The text of an attribute, or nothing. */
    String text(String attribute) {
        Attribute found = attributes.get(attribute);
        return found == null ? "" : found.text;
    }

    /** The variables that an attribute names. */
    List<String> named(String attribute) {
        return List.of(text(attribute).split("\\s+"));
    }

    /** Whether it is named after its one dimension. */
    boolean isCoordinate() {
        return dimensions.equals(List.of(name));
    }

    /** Every value, unpacked, in row-major order. NaN is missing. */
    double[] numbers(Budget budget) {
        reserve(8, budget);
        double[] numbers = new double[(int) whole.size()];
        Arrays.fill(numbers, Double.NaN);
        Packing packing = Packing.of(this, List.of());
        forEachValue((bytes, position, index) -> numbers[index] = packing.value(bytes, position));
        return numbers;
    }

    interface Visitor {
        /** Takes the value at a position of the bytes, which has this index in row-major order. */
        void value(ByteBuffer bytes, int position, int index);
    }

    private void forEachValue(Visitor visitor) {
        forEachValue(whole, visitor);
    }

    /** Those of a box, within which they are indexed. */
    void forEachValue(Box box, Visitor visitor) {
        long[] strides = box.strides(1);
        storage.scan(box, piece -> {
            int along = piece.along();
            piece.forEachRow((position, indices) -> {
                long first = box.offsetOf(new Box(indices, box.shape()), strides);
                for (int i = 0; i < piece.box().shape()[along]; i++) {
                    int at = (int) (position + i * piece.strides()[along]);
                    visitor.value(piece.bytes(), at, (int) (first + i * strides[along]));
                }
            });
        });
    }

    /** Announces so many bytes for each value of a coordinate. */
    void reserve(long bytes, Budget budget) {
        if (whole.size() > SizeLimits.ROWS) {
            throw Problem.tooLarge("The NetCDF coordinate " + Problem.quote(name)
                    + " has over 20 million values. Send a part of the grid or of the period.");
        }
        budget.reserve(bytes * (long) whole.size());
    }

    /** The same in another shape, whose storage hands over doubles that are already unpacked. */
    Variable rearranged(List<String> along, Box shape, Storage doubles) {
        Map<String, Attribute> left = new TreeMap<>(attributes);
        left.keySet().removeAll(Packing.ATTRIBUTES);
        return new Variable(name, along, shape, NumberType.DOUBLE, left, doubles, null);
    }

    /** The same with its values as text, each from so many bytes. */
    Variable withTexts(int width, Function<ByteBuffer, String> decoder, Budget budget) {
        return new Variable(name, dimensions, whole, null, attributes, storage, () -> {
            reserve(64L + 2L * width, budget);
            String[] texts = new String[(int) whole.size()];
            Arrays.fill(texts, "");
            forEachValue((bytes, position, index) -> texts[index] = decoder.apply(bytes.slice(position, width)));
            return List.of(texts);
        });
    }

    /** An array of characters as texts, each of which runs along the last dimension. */
    Variable withCharactersJoined(Budget budget) {
        int rank = whole.rank();
        if (rank > 2) {
            return this;
        }
        int count = rank == 1 ? 1 : whole.shape()[0];
        int length = whole.shape()[rank - 1];
        return new Variable(
                name, List.of(rank == 1 ? "" : dimensions.get(0)), Box.whole(count), null, attributes, storage, () -> {
                    reserve(3, budget);
                    budget.reserve(64L * count);
                    byte[] all = new byte[(int) whole.size()];
                    forEachValue((bytes, position, index) -> all[index] = bytes.get(position));
                    return IntStream.range(0, count)
                            .mapToObj(i -> decode(ByteBuffer.wrap(all, i * length, length)))
                            .toList();
                });
    }

    /** Text that ends at a null character or with its bytes. */
    static String decode(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        int length = 0;
        while (length < bytes.length && bytes[length] != 0) {
            length++;
        }
        return Encoding.decode(bytes, 0, length).strip();
    }
}

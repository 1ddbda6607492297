package dev.tailwater.ingest.netcdf;

import dev.tailwater.ingest.record.SiteGrid;
import dev.tailwater.problem.Problem;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The header of a classic file, with 32-bit offsets, 64-bit offsets or 64-bit data. */
final class ClassicFile {
    private static final int DIMENSIONS = 10;
    private static final int VARIABLES = 11;
    private static final int ATTRIBUTES = 12;
    private static final int CHAR = 2;
    private static final int MOST_DIMENSIONS = 32;
    private static final int WINDOW = 1 << 14;

    private final FileBytes file;
    private final int version;
    private ByteBuffer window = ByteBuffer.allocate(0);
    private long position = 4;

    /** A variable as the header gives it. Those along the unlimited dimension are interleaved, a record at a time. */
    private record Entry(
            String name,
            List<SiteGrid.Axis> axes,
            Map<String, Variable.Attribute> attributes,
            @Nullable NumberType type,
            long start) {
        boolean hasRecords() {
            return !axes.isEmpty() && axes.get(0).length() == 0;
        }

        int width() {
            return type == null ? 1 : type.bytes;
        }

        long recordBytes() {
            DoubleStream lengths = axes.stream().skip(1).mapToDouble(SiteGrid.Axis::length);
            return (long) Math.min(0x1p40, lengths.reduce(width(), (a, b) -> a * b));
        }
    }

    private ClassicFile(FileBytes file) {
        this.file = file;
        this.version = file.read(3, 1).get();
    }

    static List<Variable> variables(FileBytes file) {
        return new ClassicFile(file).read();
    }

    private List<Variable> read() {
        long records = whole();
        List<SiteGrid.Axis> dimensions = list(DIMENSIONS, () -> new SiteGrid.Axis(name(), count()));
        attributes();
        List<Entry> entries = list(VARIABLES, () -> entry(dimensions));
        List<Entry> interleaved = entries.stream().filter(Entry::hasRecords).toList();
        long recordBytes = interleaved.stream()
                .mapToLong(entry -> interleaved.size() == 1 ? entry.recordBytes() : padded(entry.recordBytes()))
                .sum();
        if (records == -1 && recordBytes > 0) {
            // A file that was written to a stream does not know how many records it has.
            records = (file.size() - interleaved.get(0).start) / recordBytes;
        }
        int length = checked(interleaved.isEmpty() ? 0 : records);
        return entries.stream()
                .map(entry -> variable(entry, length, recordBytes))
                .toList();
    }

    private Variable variable(Entry entry, int records, long recordBytes) {
        List<SiteGrid.Axis> axes = entry.axes.isEmpty() ? List.of(new SiteGrid.Axis("", 1)) : entry.axes;
        Box whole = Box.whole(axes.stream()
                .mapToInt(axis -> axis.length() == 0 ? records : axis.length())
                .toArray());
        long[] strides = whole.strides(entry.width());
        if (entry.hasRecords()) {
            strides[0] = recordBytes;
        }
        List<String> dimensions = axes.stream().map(SiteGrid.Axis::name).toList();
        Storage storage = new FlatStorage(file, entry.start, whole, strides, entry.width(), ByteOrder.BIG_ENDIAN);
        Variable variable = new Variable(entry.name, dimensions, whole, entry.type, entry.attributes, storage, null);
        return entry.type == null ? variable.withCharactersJoined(file.budget()) : variable;
    }

    private Entry entry(List<SiteGrid.Axis> dimensions) {
        String name = name();
        List<SiteGrid.Axis> axes = new ArrayList<>();
        for (int rank = count(); axes.size() < rank; ) {
            int id = count();
            boolean known = id < dimensions.size() && rank <= MOST_DIMENSIONS;
            if (!known || (dimensions.get(id).length() == 0 && !axes.isEmpty())) {
                throw Unreadable.damaged(
                        "the dimensions of " + Problem.quote(name) + " are not among those of the file");
            }
            axes.add(dimensions.get(id));
        }
        Map<String, Variable.Attribute> attributes = attributes();
        NumberType type = type();
        // The size that follows is capped for a large variable, and can be worked out.
        whole();
        long start = version == 1 ? Integer.toUnsignedLong(take(4).getInt()) : take(8).getLong();
        return new Entry(name, axes, attributes, type, start);
    }

    private Map<String, Variable.Attribute> attributes() {
        Map<String, Variable.Attribute> attributes = new LinkedHashMap<>();
        list(ATTRIBUTES, () -> Map.entry(name(), attribute()))
                .forEach(entry -> attributes.put(entry.getKey(), entry.getValue()));
        return attributes;
    }

    private Variable.Attribute attribute() {
        NumberType type = type();
        int count = count();
        return type == null
                ? Variable.Attribute.of(Variable.decode(take(count)))
                : new Variable.Attribute("", type, type.getAll(take((long) count * type.bytes), count));
    }

    /** Null for text. */
    private @Nullable NumberType type() {
        int code = take(4).getInt();
        if (code < 1 || code > (version == 5 ? 11 : 6)) {
            throw Unreadable.damaged("its header names the type " + code + ", which does not exist");
        }
        return code == CHAR ? null : List.of(NumberType.values()).get(Math.max(0, code - 2));
    }

    private <T> List<T> list(int tag, Supplier<T> item) {
        int found = take(4).getInt();
        int count = count();
        if (found != tag && (found != 0 || count != 0)) {
            throw Unreadable.damaged("its header is out of order");
        }
        return Stream.generate(item).limit(count).toList();
    }

    private String name() {
        return Variable.decode(take(count()));
    }

    private long whole() {
        return version == 5 ? take(8).getLong() : take(4).getInt();
    }

    private int count() {
        return checked(whole());
    }

    private static int checked(long count) {
        if (count < 0 || count > Integer.MAX_VALUE) {
            throw Unreadable.damaged("its header has a count of " + count);
        }
        return (int) count;
    }

    /** The next bytes, after which any padding is passed over. */
    private ByteBuffer take(long length) {
        long padded = padded(length);
        if (padded > file.size() - position) {
            throw Unreadable.cutShort();
        }
        NetCdfLimits.checkHeader(position + padded);
        file.budget().reserve(32 + 9 * padded);
        if (padded > window.remaining()) {
            window = file.read(position, Math.max(padded, Math.min(WINDOW, file.size() - position)));
        }
        ByteBuffer taken = window.slice(window.position(), (int) length);
        window.position(window.position() + (int) padded);
        position += padded;
        return taken;
    }

    private static long padded(long bytes) {
        return (bytes + 3) & ~3L;
    }
}

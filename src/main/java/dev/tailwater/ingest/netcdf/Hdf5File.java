package dev.tailwater.ingest.netcdf;

import io.jhdf.AttributeImpl;
import io.jhdf.Constants;
import io.jhdf.GlobalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.Superblock;
import io.jhdf.api.Dataset;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.AttributeNameForIndexedAttributesRecord;
import io.jhdf.dataset.CompactDataset;
import io.jhdf.dataset.ContiguousDatasetImpl;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.dataset.NoParent;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataSpaceMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The variables of a NetCDF-4 file. jhdf parses its structure. The values are decoded here, since that library gives
 * zeros for what was never written, and makes its arrays by reflection.
 */
final class Hdf5File {
    private static final String NO_VARIABLE = "This is a netCDF dimension but not a netCDF variable";
    /** Stands before the name of a variable that is named like a dimension, and is not its coordinate. */
    private static final String NO_COORDINATE = "_nc4_non_coord_";

    private final FileBytes file;
    private final Hdf5Bytes bytes;
    private final Map<Long, GlobalHeap> heaps = new HashMap<>();
    private final Map<Long, String> names = new HashMap<>();

    private Hdf5File(FileBytes file) {
        this.file = file;
        Superblock superblock = Superblock.readSuperblock(file.channel(), 0);
        if (superblock.getEndOfFileAddress() > file.size()) {
            throw Unreadable.cutShort();
        }
        if (superblock.getBaseAddressByte() != 0) {
            throw Unreadable.damaged("its first block is out of place");
        }
        this.bytes = new Hdf5Bytes(file, superblock);
    }

    static List<Variable> variables(FileBytes file) {
        return Hdf5Bytes.caught(() -> new Hdf5File(file).read());
    }

    private List<Variable> read() {
        Map<String, Long> members = Hdf5Root.members(bytes);
        members.forEach((name, address) -> names.put(address, name));
        List<Variable> variables = new ArrayList<>();
        members.forEach((name, address) -> {
            ObjectHeader header = ObjectHeader.readObjectHeader(bytes, address);
            if (header.hasMessageOfType(DataSpaceMessage.class)) {
                Dataset dataset = DatasetLoader.createDataset(bytes, header, name, NoParent.INSTANCE);
                variables.add(variable((DatasetBase) dataset));
            }
        });
        variables.removeIf(variable -> variable.text("NAME").startsWith(NO_VARIABLE));
        return variables;
    }

    private Variable variable(DatasetBase dataset) {
        Map<String, Variable.Attribute> attributes = new TreeMap<>();
        Map<String, AttributeImpl> stored = storedAttributes(dataset);
        stored.forEach((key, attribute) -> attribute(attribute).ifPresent(found -> attributes.put(key, found)));
        int[] shape = Arrays.stream(dataset.getDimensionsAsLong())
                .mapToInt(length -> length < 0 ? Integer.MAX_VALUE : (int) Math.min(length, Integer.MAX_VALUE))
                .toArray();
        Box whole = dataset.isScalar() ? Box.whole(1) : Box.whole(shape);
        DataType type = dataset.getDataType();
        String name = dataset.getName().replace(NO_COORDINATE, "");
        List<String> axes = dimensions(dataset, stored, whole.rank());
        Storage storage = storage(dataset, whole);
        Variable variable = new Variable(name, axes, whole, numberType(type), attributes, storage, null);
        if (type instanceof StringData && type.getSize() == 1) {
            return variable.withCharactersJoined(file.budget());
        }
        return isText(type) && whole.rank() == 1
                ? variable.withTexts(type.getSize(), cell -> Hdf5Bytes.caught(() -> text(type, cell)), file.budget())
                : variable;
    }

    /** A few stand in the dataset's header, and more in a heap. */
    private Map<String, AttributeImpl> storedAttributes(DatasetBase dataset) {
        List<AttributeMessage> messages =
                new ArrayList<>(dataset.getHeader().getMessagesOfType(AttributeMessage.class));
        for (AttributeInfoMessage index : dataset.getHeader().getMessagesOfType(AttributeInfoMessage.class)) {
            if (index.getFractalHeapAddress() != Constants.UNDEFINED_ADDRESS) {
                Hdf5Heap heap = new Hdf5Heap(bytes, index.getFractalHeapAddress());
                new BTreeV2<AttributeNameForIndexedAttributesRecord>(bytes, index.getAttributeNameBTreeAddress())
                        .getRecords()
                        .forEach(entry -> messages.add(
                                new AttributeMessage(heap.object(entry.getHeapId()), bytes, entry.getFlags())));
            }
        }
        return messages.stream()
                .collect(Collectors.toMap(
                        AttributeMessage::getName, message -> new AttributeImpl(bytes, dataset, message)));
    }

    /** A dimension is a dataset, to which the others point. It does not point to itself. */
    private List<String> dimensions(DatasetBase dataset, Map<String, AttributeImpl> attributes, int rank) {
        AttributeImpl list = attributes.get("DIMENSION_LIST");
        List<String> dimensions = new ArrayList<>();
        for (int d = 0; d < rank; d++) {
            String name = d == 0 && attributes.containsKey("CLASS") ? dataset.getName() : null;
            if (list != null) {
                int width = list.getDataType().getSize();
                ByteBuffer references = fromHeap(list.getBuffer().slice(d * width, width));
                name = references.hasRemaining() ? names.get(address(references)) : name;
            }
            dimensions.add(name != null ? name : dataset.isScalar() ? "" : dataset.getName() + "_" + d);
        }
        return dimensions;
    }

    private Storage storage(DatasetBase dataset, Box whole) {
        int width = dataset.getDataType().getSize();
        ByteOrder order = order(dataset.getDataType());
        long[] strides = whole.strides(width);
        if (dataset instanceof CompactDataset compact) {
            ByteBuffer values = compact.getDataBuffer().slice().order(order);
            return (wanted, pieces) -> {
                if (whole.size() * width > values.remaining()) {
                    throw Unreadable.cutShort();
                }
                if (wanted.size() > 0) {
                    pieces.accept(new Storage.Piece(wanted, values, (int) whole.offsetOf(wanted, strides), strides));
                }
            };
        }
        if (dataset instanceof ContiguousDatasetImpl flat) {
            return flat.isEmpty()
                    ? (wanted, pieces) -> {}
                    : new FlatStorage(file, flat.getDataAddress(), whole, strides, width, order);
        }
        return new ChunkedStorage(file, () -> Hdf5Bytes.caught(() -> ChunkIndex.of(dataset, bytes)), width, order);
    }

    /** Empty if it is neither text nor numbers. */
    private Optional<Variable.Attribute> attribute(AttributeImpl attribute) {
        DataType type = attribute.getDataType();
        NumberType numbers = numberType(type);
        if (attribute.isEmpty() || type.getSize() <= 0 || (numbers == null && !isText(type))) {
            return Optional.empty();
        }
        ByteBuffer values = attribute.getBuffer().slice().order(order(type));
        int width = type.getSize();
        int count = (int) Math.min(attribute.getSize(), values.remaining() / width);
        if (numbers != null) {
            return Optional.of(new Variable.Attribute("", numbers, numbers.getAll(values, count)));
        }
        Stream<ByteBuffer> cells = IntStream.range(0, count).mapToObj(i -> values.slice(i * width, width));
        return Optional.of(
                Variable.Attribute.of(cells.map(cell -> text(type, cell)).collect(Collectors.joining(" "))));
    }

    private static boolean isText(DataType type) {
        return type instanceof StringData || (type instanceof VariableLength list && list.isVariableLengthString());
    }

    private String text(DataType type, ByteBuffer cell) {
        return Variable.decode(type instanceof StringData ? cell : fromHeap(cell));
    }

    /** What a value of variable length stands for. It holds a count, a heap's address and an index in that heap. */
    private ByteBuffer fromHeap(ByteBuffer cell) {
        long heap = address(cell.position(4));
        int index = cell.getInt();
        ByteBuffer content = index == 0
                ? ByteBuffer.allocate(0)
                : heaps.computeIfAbsent(heap, at -> new GlobalHeap(bytes, at))
                        .getObjectData(index)
                        .slice();
        file.budget().reserve(content.remaining());
        return content;
    }

    private long address(ByteBuffer buffer) {
        return io.jhdf.Utils.readBytesAsUnsignedLong(buffer.order(ByteOrder.LITTLE_ENDIAN), bytes.getSizeOfOffsets());
    }

    private static ByteOrder order(DataType type) {
        return type instanceof OrderedDataType ordered ? ordered.getByteOrder() : ByteOrder.LITTLE_ENDIAN;
    }

    private static @Nullable NumberType numberType(DataType type) {
        if (type instanceof FloatingPoint real && real.getBitPrecision() == 8 * type.getSize()) {
            return type.getSize() == 4 ? NumberType.FLOAT : type.getSize() == 8 ? NumberType.DOUBLE : null;
        }
        if (type instanceof FixedPoint whole && whole.getBitPrecision() == 8 * type.getSize()) {
            return Stream.of(NumberType.BYTE, NumberType.SHORT, NumberType.INT, NumberType.LONG)
                    .filter(signed -> signed.bytes == type.getSize())
                    .map(signed -> whole.isSigned() ? signed : signed.unsigned())
                    .findFirst()
                    .orElse(null);
        }
        return null;
    }
}

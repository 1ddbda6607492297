package dev.tailwater.ingest.netcdf;

import dev.tailwater.problem.Problem;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.NoParent;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.FilterPipelineMessage;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The chunks of a dataset that were written, in row-major order, and the filters that they went through. */
record ChunkIndex(int[] shape, List<Entry> chunks, List<ChunkFilter> filters) {
    /**
     * One chunk.
     *
     * @param skipped the filters that it did not go through, by their place in the list
     */
    record Entry(Box box, long address, int bytes, BitSet skipped) {}

    static ChunkIndex of(DatasetBase dataset, Hdf5Bytes bytes) {
        int[] shape = ((io.jhdf.api.dataset.ChunkedDataset) dataset).getChunkDimensions();
        if (shape.length != dataset.getDimensionsAsLong().length
                || Arrays.stream(shape).anyMatch(length -> length <= 0)) {
            throw Unreadable.damaged("the chunks of " + Problem.quote(dataset.getName()) + " have no shape");
        }
        NetCdfLimits.checkChunk(Box.whole(shape).size() * dataset.getDataType().getSize());
        List<ChunkFilter> filters = dataset.getHeader().getMessagesOfType(FilterPipelineMessage.class).stream()
                .flatMap(message -> message.getFilters().stream())
                .map(filter -> ChunkFilter.of(filter.getId(), filter.getName()))
                .toList();
        Collection<Chunk> stored = dataset instanceof ChunkedDatasetV3
                ? new InTree(dataset, bytes).chunks()
                : new InArray(dataset, bytes).chunks();
        List<Entry> chunks = stored.stream()
                .map(chunk -> entry(chunk, shape))
                .sorted(Comparator.comparing(entry -> entry.box.from(), Arrays::compare))
                .toList();
        if (chunks.stream().mapToLong(Entry::bytes).sum() > bytes.size()) {
            throw Unreadable.damaged("its chunks are larger than itself");
        }
        return new ChunkIndex(shape, chunks, filters);
    }

    private static Entry entry(Chunk chunk, int[] shape) {
        int[] from =
                Arrays.stream(chunk.getChunkOffset()).mapToInt(Math::toIntExact).toArray();
        if (from.length != shape.length
                || IntStream.range(0, from.length).anyMatch(d -> from[d] < 0 || from[d] % shape[d] != 0)) {
            throw Unreadable.damaged("a chunk is out of place");
        }
        BitSet skipped = Objects.requireNonNullElseGet(chunk.getFilterMask(), BitSet::new);
        return new Entry(new Box(from, shape), chunk.getAddress(), chunk.getSize(), skipped);
    }

    /** The index that netCDF-C writes, which jhdf shows only to a subclass. */
    private static final class InTree extends ChunkedDatasetV3 {
        InTree(DatasetBase dataset, Hdf5Bytes bytes) {
            super(bytes, dataset.getAddress(), dataset.getName(), NoParent.INSTANCE, dataset.getHeader());
        }

        Collection<Chunk> chunks() {
            return getChunkLookup().values();
        }
    }

    /** The indices of HDF5 1.10, in most of which a chunk's place follows from its number. */
    private static final class InArray extends ChunkedDatasetV4 {
        InArray(DatasetBase dataset, Hdf5Bytes bytes) {
            super(bytes, dataset.getAddress(), dataset.getName(), NoParent.INSTANCE, dataset.getHeader());
        }

        Collection<Chunk> chunks() {
            long[] lengths = getDimensionsAsLong();
            long[] most = getMaxSize();
            byte kind = oh.getMessageOfType(ChunkedDataLayoutMessageV4.class).getIndexingType();
            // HDF5 numbers chunks by the largest lengths, an unlimited one first. jhdf goes by the present ones.
            if (kind != ChunkedDataLayoutMessageV4.B_TREE_V2_INDEX
                    && IntStream.range(1, most.length).anyMatch(d -> most[d] != lengths[d])) {
                throw Unreadable.because(
                        "has an index of chunks that is not read, for " + Problem.quote(getName()), Unreadable.REWRITE);
            }
            if (kind == ChunkedDataLayoutMessageV4.IMPLICIT_INDEX && getSizeInBytes() > hdfBackingStorage.size()) {
                throw Unreadable.cutShort();
            }
            return getChunkLookup().values().stream()
                    .filter(chunk -> chunk.getAddress() != io.jhdf.Constants.UNDEFINED_ADDRESS)
                    .toList();
        }
    }
}

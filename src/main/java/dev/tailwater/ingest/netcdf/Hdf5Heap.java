package dev.tailwater.ingest.netcdf;

import io.jhdf.Utils;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.HugeFractalHeapObjectUnfilteredRecord;
import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/**
 * A fractal heap, in which HDF5 keeps more than eight attributes or links (section III.G of its file format). That of
 * jhdf stops at the first block that was skipped, which any attribute of over a kilobyte causes.
 */
final class Hdf5Heap {
    private static final int SIGNATURE_AND_VERSION = 5;
    private static final int MANAGED = 0;
    private static final int HUGE = 1;

    private final Hdf5Bytes bytes;
    private final int addressBytes;
    private final boolean checksummed;
    private final long hugeIndex;
    private final int width;
    private final long firstSize;
    private final long largestDirect;
    private final int offsetBytes;
    private final int lengthBytes;
    private final long root;
    private final boolean rootIsDirect;
    private final Map<Long, ByteBuffer> blocks = new HashMap<>();

    Hdf5Heap(Hdf5Bytes bytes, long address) {
        this.bytes = bytes;
        this.addressBytes = bytes.getSizeOfOffsets();
        int sizeBytes = bytes.getSizeOfLengths();
        ByteBuffer header = bytes.readBufferFromAddress(address, 26 + 12 * sizeBytes + 3 * addressBytes);
        ChecksumUtils.validateChecksum(header.duplicate().order(header.order()));
        this.checksummed = (header.get(9) & 2) != 0;
        long largestManaged = whole(header.position(10), 4);
        this.hugeIndex = whole(header.position(14 + sizeBytes), addressBytes);
        this.width = header.position(14 + 10 * sizeBytes + 2 * addressBytes).getChar();
        this.firstSize = whole(header, sizeBytes);
        this.largestDirect = whole(header, sizeBytes);
        this.offsetBytes = (header.getChar() + 7) / 8;
        this.lengthBytes = Math.min(
                (Long.numberOfTrailingZeros(largestDirect) + 7) / 8,
                (71 - Long.numberOfLeadingZeros(largestManaged)) / 8);
        this.root = whole(header.position(header.position() + 2), addressBytes);
        this.rootIsDirect = header.getChar() == 0;
        if (width == 0 || firstSize <= 0 || firstSize > largestDirect || largestDirect > Integer.MAX_VALUE) {
            throw Unreadable.damaged("a heap of its header has no shape");
        }
    }

    /** The object that has this id. */
    ByteBuffer object(ByteBuffer id) {
        int first = id.order(ByteOrder.LITTLE_ENDIAN).get();
        int kind = first >> 4 & 3;
        if (kind == MANAGED) {
            long offset = whole(id, offsetBytes);
            return managed(offset, (int) whole(id, lengthBytes));
        }
        if (kind == HUGE) {
            long key = whole(id, Math.min(8, id.remaining()));
            BTreeV2<HugeFractalHeapObjectUnfilteredRecord> index = new BTreeV2<>(bytes, hugeIndex);
            return index.getRecords().stream()
                    .filter(entry -> entry.getId() == key)
                    .findFirst()
                    .map(huge -> bytes.map(huge.getAddress(), huge.getLength()))
                    .orElseThrow();
        }
        return id.slice(id.position(), (first & 0xf) + 1).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Blocks stand in rows, whose size doubles from the third on. One above a certain size is itself such a table. */
    private ByteBuffer managed(long offset, int length) {
        long block = root;
        long size = firstSize;
        long rest = offset;
        for (boolean direct = rootIsDirect; !direct; direct = size <= largestDirect) {
            int row = 0;
            for (size = firstSize; rest / width >= size; size *= row++ == 0 ? 1 : 2) {
                rest -= size * width;
            }
            long entry = (long) row * width + rest / size;
            block = whole(bytes.map(block + blockHeaderBytes() + entry * addressBytes, addressBytes), addressBytes);
            rest %= size;
        }
        long blockSize = size;
        return blocks.computeIfAbsent(block, address -> verified(bytes.map(address, blockSize)))
                .slice((int) rest, length)
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    private int blockHeaderBytes() {
        return SIGNATURE_AND_VERSION + addressBytes + offsetBytes;
    }

    private ByteBuffer verified(ByteBuffer block) {
        int at = blockHeaderBytes();
        int stored = block.getInt(at);
        if (checksummed && stored != ChecksumUtils.checksum(block.putInt(at, 0).slice(0, block.limit()))) {
            throw Unreadable.damaged("a block of its header fails its checksum");
        }
        return block;
    }

    private static long whole(ByteBuffer buffer, int length) {
        return Utils.readBytesAsUnsignedLong(buffer, length);
    }
}

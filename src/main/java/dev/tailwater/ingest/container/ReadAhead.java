package dev.tailwater.ingest.container;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A stream that another thread reads ahead, so that inflating and parsing go on side by side. That thread starts only once
 * the reader has gone beyond the head of the file, and ends with the stream.
 */
final class ReadAhead extends BulkStream {
    private static final int HEAD_BYTES = 1 << 18;
    private static final int BLOCK_BYTES = 1 << 17;
    private static final int BLOCKS = 8;

    /** Some bytes, and what stopped the reading after them. A block that is not full is the last. */
    private record Block(byte[] bytes, int length, @Nullable Throwable failure) {}

    private final InputStream source;
    private final BlockingQueue<byte[]> spare = new ArrayBlockingQueue<>(BLOCKS + 1);
    private final BlockingQueue<Block> filled = new ArrayBlockingQueue<>(BLOCKS + 1);
    private @Nullable Thread reader;
    private @Nullable Block current;
    private int position;
    private long direct;
    private volatile boolean closed;

    ReadAhead(InputStream source) {
        this.source = source;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (direct < HEAD_BYTES) {
            int count = source.read(buffer, offset, length);
            direct += Math.max(0, count);
            return count;
        }
        Block block = current;
        if (block == null || position == BLOCK_BYTES) {
            block = next(block);
        }
        if (position == block.length && length > 0) {
            return end(block.failure);
        }
        int count = Math.min(length, block.length - position);
        System.arraycopy(block.bytes, position, buffer, offset, count);
        position += count;
        return count;
    }

    private Block next(@Nullable Block used) {
        if (used != null) {
            spare.add(used.bytes);
        } else {
            Stream.generate(() -> new byte[BLOCK_BYTES]).limit(BLOCKS).forEach(spare::add);
            reader = new Thread(this::fill, "tailwater-inflate");
            reader.setDaemon(true);
            reader.start();
        }
        try {
            current = filled.take();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted");
        }
        position = 0;
        return current;
    }

    /** A failure comes where it would have come without a second thread: after the last good byte. */
    private static int end(@Nullable Throwable failure) throws IOException {
        if (failure instanceof IOException damage) {
            throw damage;
        }
        if (failure instanceof RuntimeException refusal) {
            throw refusal;
        }
        if (failure instanceof Error error) {
            throw error;
        }
        return -1;
    }

    private void fill() {
        for (int length = BLOCK_BYTES; length == BLOCK_BYTES && !closed; ) {
            byte[] bytes = new byte[0];
            Throwable failure = null;
            length = 0;
            try {
                bytes = spare.take();
                for (int count = 0; count >= 0 && length < bytes.length; length += Math.max(0, count)) {
                    count = source.read(bytes, length, bytes.length - length);
                }
            } catch (IOException | RuntimeException | Error thrown) {
                failure = thrown;
            } catch (InterruptedException interrupted) {
                failure = new CancellationException("Interrupted");
            }
            filled.add(new Block(bytes, length, failure));
        }
    }

    /** Wakes the thread with an empty block, since an interrupt would close a channel that others may share. */
    @Override
    public void close() throws IOException {
        try (source) {
            if (reader != null && !closed) {
                closed = true;
                spare.add(new byte[0]);
                reader.join();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

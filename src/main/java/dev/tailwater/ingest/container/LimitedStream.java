package dev.tailwater.ingest.container;

import dev.tailwater.problem.SizeLimits;
import dev.tailwater.stats.Budget;
import java.io.IOException;
import java.io.InputStream;

/** Unpacked bytes, cut off at the limit on a file's size or at the deadline. */
final class LimitedStream extends BulkStream {
    private final InputStream in;
    private final Budget budget;
    private long size;

    LimitedStream(InputStream in, Budget budget) {
        this.in = in;
        this.budget = budget;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        budget.checkTime();
        int count = in.read(buffer, offset, length);
        size += Math.max(0, count);
        if (size > SizeLimits.FILE_BYTES) {
            throw SizeLimits.fileTooLarge();
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}

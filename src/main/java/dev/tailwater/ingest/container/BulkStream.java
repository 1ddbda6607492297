package dev.tailwater.ingest.container;

import java.io.IOException;
import java.io.InputStream;

/** A stream that reads into arrays, and so takes a single byte as an array of one. */
abstract class BulkStream extends InputStream {
    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public abstract int read(byte[] buffer, int offset, int length) throws IOException;
}

package dev.tailwater.ingest.netcdf;

import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Where a variable's values lie in its file. */
interface Storage {
    /** Hands over the stored parts of a box, in row-major order of their corners. */
    void scan(Box wanted, Consumer<Piece> pieces);

    /**
     * Some values.
     *
     * @param start where in the bytes the box's first corner is
     * @param strides in bytes
     */
    record Piece(Box box, ByteBuffer bytes, int start, long[] strides) {
        /** Takes a row of values, whose first is at a position of the bytes, and at some indices of the array. */
        interface Rows {
            void accept(int position, int[] indices);
        }

        /** A part of it. */
        Piece within(Box part) {
            return new Piece(part, bytes, start + (int) box.offsetOf(part, strides), strides);
        }

        /** The dimension along which rows run: the last that has more than one index. */
        int along() {
            int along = box.rank() - 1;
            while (along > 0 && box.shape()[along] == 1) {
                along--;
            }
            return along;
        }

        void forEachRow(Rows rows) {
            int[] from = box.from();
            int[] shape = box.shape();
            int[] indices = from.clone();
            int along = along();
            long position = start;
            for (int d = 0; d >= 0; ) {
                rows.accept((int) position, indices);
                for (d = along - 1; d >= 0 && ++indices[d] == from[d] + shape[d]; d--) {
                    indices[d] = from[d];
                    position -= (shape[d] - 1) * strides[d];
                }
                position += d < 0 ? 0 : strides[d];
            }
        }
    }
}

package dev.tailwater.ingest.netcdf;

import dev.tailwater.ingest.record.Field;
import dev.tailwater.stats.Budget;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/** A variable's values by site and step. */
record BoxValues(Storage storage, Packing packing, int timeAxis) {
    private static final int LONGEST_RUN = 4096;

    /** A smaller piece is not worth sharing among threads. */
    private static final int LEAST_SHARED = 50_000;

    /** The box at one step. */
    Box sites(Box box) {
        return box.with(timeAxis, 0, 1);
    }

    /** Hands over those of a box, whose sites are numbered from 0. */
    void scan(Box box, Field.Runs runs) {
        double[] values = new double[LONGEST_RUN];
        storage.scan(box, piece -> hand(box, piece, values, runs));
    }

    /** The same, where the runs of different sites may come from different threads. */
    void scanSideBySide(Box box, Field.Runs runs, Budget budget) {
        double[] values = new double[LONGEST_RUN];
        storage.scan(box, piece -> {
            int[] tile = piece.box().shape().clone();
            int across = IntStream.range(0, tile.length)
                    .filter(d -> d != timeAxis && tile[d] > 1)
                    .findFirst()
                    .orElse(-1);
            if (across < 0 || piece.box().size() < LEAST_SHARED) {
                hand(box, piece, values, runs);
                return;
            }
            tile[across] = (tile[across] - 1) / (2 * budget.threads()) + 1;
            List<Box> parts = piece.box().tiles(tile);
            budget.forEach(
                    parts.size(),
                    () -> part -> hand(box, piece.within(parts.get(part)), new double[LONGEST_RUN], runs));
        });
    }

    private void hand(Box box, Storage.Piece piece, double[] values, Field.Runs runs) {
        long[] siteStrides = sites(box).strides(1);
        siteStrides[timeAxis] = 0;
        int along = piece.along();
        int length = piece.box().shape()[along];
        int stride = (int) piece.strides()[along];
        int siteStride = (int) siteStrides[along];
        int stepStride = along == timeAxis ? 1 : 0;
        piece.forEachRow((position, indices) -> {
            int site = 0;
            for (int d = 0; d < indices.length; d++) {
                site += (indices[d] - box.from()[d]) * (int) siteStrides[d];
            }
            for (int first = 0; first < length; first += LONGEST_RUN) {
                int count = Math.min(LONGEST_RUN, length - first);
                unpack(piece.bytes(), position + first * stride, stride, values, count);
                int step = indices[timeAxis] + first * stepStride;
                runs.accept(values, count, site + first * siteStride, siteStride, step, stepStride);
            }
        });
    }

    private void unpack(ByteBuffer bytes, int position, int stride, double[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = packing.value(bytes, position + i * stride);
        }
    }
}

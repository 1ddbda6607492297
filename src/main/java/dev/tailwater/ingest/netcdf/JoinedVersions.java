package dev.tailwater.ingest.netcdf;

import dev.tailwater.stats.Budget;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;

/**
 * ERA5's final and preliminary values as one record. They lie along the dimension {@code expver}, and each is missing
 * where the other is not. Where both are there, the final one counts, which comes first.
 */
record JoinedVersions(Variable versions, int axis, Budget budget) implements Storage {
    static final String DIMENSION = "expver";
    static final String NOTE = "The final and the preliminary values along expver were joined into one record.";

    private static final int MOST_AT_ONCE = 1 << 20;

    /** Whether a variable has several versions. */
    static boolean areIn(Variable variable) {
        int axis = variable.dimensions().indexOf(DIMENSION);
        return variable.type() != null
                && axis >= 0
                && variable.whole().rank() > 1
                && variable.whole().shape()[axis] > 1;
    }

    /** The variable with only one index along the versions. */
    static Variable of(Variable versions, Budget budget) {
        int axis = versions.dimensions().indexOf(DIMENSION);
        return versions.rearranged(
                versions.dimensions(), versions.whole().with(axis, 0, 1), new JoinedVersions(versions, axis, budget));
    }

    @Override
    public void scan(Box wanted, Consumer<Piece> pieces) {
        Packing packing = Packing.of(versions, List.of());
        budget.reserve((long) Double.BYTES * MOST_AT_ONCE);
        for (Box box : wanted.tiles(wanted.tileOf(MOST_AT_ONCE))) {
            ByteBuffer joined = ByteBuffer.allocate(Double.BYTES * (int) box.size());
            for (int at = 0; at < joined.limit(); at += Double.BYTES) {
                joined.putDouble(at, Double.NaN);
            }
            for (int version = 0; version < versions.whole().shape()[axis]; version++) {
                budget.checkTime();
                versions.forEachValue(box.with(axis, version, 1), (bytes, position, index) -> {
                    if (Double.isNaN(joined.getDouble(Double.BYTES * index))) {
                        joined.putDouble(Double.BYTES * index, packing.value(bytes, position));
                    }
                });
            }
            pieces.accept(new Piece(box, joined, 0, box.strides(Double.BYTES)));
        }
        budget.reserve((long) -Double.BYTES * MOST_AT_ONCE);
    }
}

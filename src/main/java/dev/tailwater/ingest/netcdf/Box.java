package dev.tailwater.ingest.netcdf;

import java.util.AbstractList;
import java.util.List;
import java.util.stream.IntStream;

/** A range of indices in each dimension of an array. */
record Box(int[] from, int[] shape) {
    static Box whole(int... shape) {
        return new Box(new int[shape.length], shape);
    }

    int rank() {
        return shape.length;
    }

    /** As a double, since a header may promise more than a long holds. */
    double size() {
        double size = 1;
        for (int length : shape) {
            size *= length;
        }
        return size;
    }

    Box with(int dimension, int first, int length) {
        Box changed = new Box(from.clone(), shape.clone());
        changed.from[dimension] = first;
        changed.shape[dimension] = length;
        return changed;
    }

    /** What lies in both, which may be nothing. */
    Box within(Box other) {
        Box common = new Box(new int[rank()], new int[rank()]);
        for (int d = 0; d < rank(); d++) {
            common.from[d] = Math.max(from[d], other.from[d]);
            common.shape[d] = (int) Math.max(
                    0, Math.min((long) from[d] + shape[d], (long) other.from[d] + other.shape[d]) - common.from[d]);
        }
        return common;
    }

    /** The distance between neighbours in each dimension, where the last runs fastest and a value has this size. */
    long[] strides(long unit) {
        long[] strides = new long[rank()];
        long stride = unit;
        for (int d = rank() - 1; d >= 0; d--) {
            strides[d] = stride;
            stride *= shape[d];
        }
        return strides;
    }

    /** How far the first corner of a box within this one is from this one's. */
    long offsetOf(Box inner, long[] strides) {
        long offset = 0;
        for (int d = 0; d < rank(); d++) {
            offset += (inner.from[d] - from[d]) * strides[d];
        }
        return offset;
    }

    /** The largest shape of at most so many values whose tiles each hold a run of them in row-major order. */
    int[] tileOf(long most) {
        int[] tile = new int[rank()];
        long room = most;
        for (int d = rank() - 1; d >= 0; d--) {
            tile[d] = (int) Math.min(shape[d], room);
            room = Math.max(1, room / shape[d]);
        }
        return tile;
    }

    /** A box for each of its values, in row-major order. */
    List<Box> cells() {
        return tiles(tileOf(1));
    }

    /** Cuts it into boxes of this shape, smaller at the edges, in row-major order. */
    List<Box> tiles(int[] tile) {
        int[] counts = IntStream.range(0, rank())
                .map(d -> shape[d] == 0 ? 0 : (shape[d] - 1) / tile[d] + 1)
                .toArray();
        int count = (int) whole(counts).size();
        return new AbstractList<>() {
            @Override
            public Box get(int index) {
                int[] corner = new int[rank()];
                int rest = index;
                for (int d = rank() - 1; d >= 0; d--) {
                    corner[d] = from[d] + rest % counts[d] * tile[d];
                    rest /= counts[d];
                }
                return new Box(corner, tile).within(Box.this);
            }

            @Override
            public int size() {
                return count;
            }
        };
    }
}

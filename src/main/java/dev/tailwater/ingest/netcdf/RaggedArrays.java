package dev.tailwater.ingest.netcdf;

import dev.tailwater.ingest.record.Lists;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.stats.Budget;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Stations whose records lie in one array, one after another or mixed, by sections 9.3.3 and 9.3.4 of the CF
 * conventions. They are given a row each, with times of its own, as in section 9.3.2.
 */
final class RaggedArrays {
    private final String stationDimension;
    private final int[] firsts;
    private final int[] samples;
    private final Budget budget;

    /** From the station of each sample, which is -1 for room that is not used. */
    private RaggedArrays(String stationDimension, int stations, int[] stationOf, Budget budget) {
        this.stationDimension = stationDimension;
        this.budget = budget;
        this.firsts = new int[stations + 1];
        Arrays.stream(stationOf).filter(station -> station >= 0).forEach(station -> firsts[station + 1]++);
        for (int station = 0; station < stations; station++) {
            firsts[station + 1] += firsts[station];
        }
        this.samples = new int[firsts[stations]];
        int[] next = firsts.clone();
        for (int sample = 0; sample < stationOf.length; sample++) {
            if (stationOf[sample] >= 0) {
                samples[next[stationOf[sample]]++] = sample;
            }
        }
    }

    /** The same variables, of which those in such an array have the stations for their first dimension. */
    static List<Variable> unfolded(List<Variable> all, Budget budget) {
        List<Variable> unfolded = all;
        for (Variable key : all) {
            String counted = key.text("sample_dimension");
            String indexed = key.text("instance_dimension");
            if (key.type() == null || key.whole().rank() != 1 || counted.isEmpty() == indexed.isEmpty()) {
                continue;
            }
            budget.checkTime();
            String along = counted.isEmpty() ? key.dimensions().get(0) : counted;
            if (unfolded.stream()
                    .anyMatch(
                            other -> CfTime.isTime(other) && other.dimensions().equals(List.of(along)))) {
                int length = length(all, along);
                if (length > SizeLimits.ROWS) {
                    throw Problem.tooLarge("The ragged array of the NetCDF file has " + length
                            + " values, over the limit of 20 million. Send fewer stations.");
                }
                budget.reserve(8L * length);
                RaggedArrays rows = counted.isEmpty()
                        ? ofIndex(key, indexed, length(all, indexed), budget)
                        : ofCounts(key, length, budget);
                unfolded = unfolded.stream()
                        .filter(other -> !other.name().equals(key.name()))
                        .map(other -> other.type() != null
                                        && other.dimensions().get(0).equals(along)
                                ? rows.unfold(other)
                                : other)
                        .toList();
            }
        }
        return unfolded;
    }

    /** That of the longest variable along a dimension; 0 if there is none. */
    private static int length(List<Variable> all, String dimension) {
        return all.stream()
                .filter(variable -> variable.dimensions().contains(dimension))
                .mapToInt(variable ->
                        variable.whole().shape()[variable.dimensions().indexOf(dimension)])
                .max()
                .orElse(0);
    }

    private static RaggedArrays ofCounts(Variable key, int length, Budget budget) {
        NetCdfLimits.checkSites(key.whole().size(), 1);
        double[] counts = key.numbers(budget);
        int[] stationOf = new int[length];
        Arrays.fill(stationOf, -1);
        for (int station = 0, first = 0; station < counts.length; station++) {
            double count = Double.isNaN(counts[station]) ? 0 : counts[station];
            if (count < 0 || count > length - first) {
                throw Unreadable.damaged(
                        "the counts in " + Problem.quote(key.name()) + " do not fit its " + length + " values");
            }
            Arrays.fill(stationOf, first, first + (int) count, station);
            first += (int) count;
        }
        return new RaggedArrays(key.dimensions().get(0), counts.length, stationOf, budget);
    }

    /** Where no variable lies along the stations, the indices alone say how many there are. */
    private static RaggedArrays ofIndex(Variable key, String dimension, int stated, Budget budget) {
        double[] indices = key.numbers(budget);
        double stations = stated > 0
                ? stated
                : 1 + Arrays.stream(indices).filter(Double::isFinite).max().orElse(0);
        NetCdfLimits.checkSites(stations, 1);
        if (Arrays.stream(indices).anyMatch(index -> index < 0 || index >= stations)) {
            throw Unreadable.damaged(
                    "an index in " + Problem.quote(key.name()) + " is of no station. They count from 0");
        }
        int[] stationOf = Arrays.stream(indices)
                .mapToInt(index -> Double.isNaN(index) ? -1 : (int) index)
                .toArray();
        budget.reserve(-8L * indices.length);
        return new RaggedArrays(dimension, (int) stations, stationOf, budget);
    }

    private Variable unfold(Variable ragged) {
        int stations = firsts.length - 1;
        int longest = IntStream.range(0, stations)
                .map(station -> firsts[station + 1] - firsts[station])
                .max()
                .orElse(0);
        IntStream others = Arrays.stream(ragged.whole().shape()).skip(1);
        Box whole = Box.whole(
                IntStream.concat(IntStream.of(stations, longest), others).toArray());
        return ragged.rearranged(
                Lists.concat(List.of(stationDimension), ragged.dimensions()), whole, new Unfolded(ragged, whole));
    }

    /** One variable, which is read whole when it is first wanted. */
    private final class Unfolded implements Storage {
        private final Variable ragged;
        private final Box whole;
        private @Nullable ByteBuffer sorted;

        Unfolded(Variable ragged, Box whole) {
            this.ragged = ragged;
            this.whole = whole;
        }

        @Override
        public void scan(Box wanted, Consumer<Piece> pieces) {
            ByteBuffer values = sorted();
            long[] strides = whole.strides(Double.BYTES);
            for (int station = wanted.from()[0]; station < wanted.from()[0] + wanted.shape()[0]; station++) {
                Box row = whole.with(0, station, 1).with(1, 0, firsts[station + 1] - firsts[station]);
                Box part = row.within(wanted);
                if (part.size() > 0) {
                    long start = firsts[station] * strides[1] + row.offsetOf(part, strides);
                    pieces.accept(new Piece(part, values, (int) start, strides));
                }
            }
        }

        private synchronized ByteBuffer sorted() {
            if (sorted == null) {
                double[] numbers = ragged.numbers(budget);
                int width = (int) ragged.whole().strides(1)[0];
                if (Arrays.stream(samples)
                        .anyMatch(sample -> sample >= ragged.whole().shape()[0])) {
                    throw Unreadable.damaged(Problem.quote(ragged.name()) + " is shorter than its dimension");
                }
                ragged.reserve(Double.BYTES, budget);
                ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
                DoubleBuffer doubles = bytes.asDoubleBuffer();
                Arrays.stream(samples).forEach(sample -> doubles.put(numbers, sample * width, width));
                budget.reserve(-8L * numbers.length);
                sorted = bytes;
            }
            return sorted;
        }
    }
}

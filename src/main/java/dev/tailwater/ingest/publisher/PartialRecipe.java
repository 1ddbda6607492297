package dev.tailwater.ingest.publisher;

import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.layout.FlagColumns;
import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.layout.TimeColumns;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.DateOrder;
import dev.tailwater.ingest.text.Flag;
import dev.tailwater.ingest.text.Words;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Times;
import dev.tailwater.stats.series.Values;
import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a publisher's files do that no general rule could know. All that it leaves unsaid is left to the rules. -1 is no
 * column. {@link Builder} says what each part means.
 */
public record PartialRecipe(
        int valueColumn,
        @Nullable TimeColumns time,
        @Nullable DateOrder dateOrder,
        int yearStart,
        char decimalMark,
        Set<Habit> habits,
        Map<String, Flag> legend,
        Map<Integer, List<Integer>> flags,
        int codeColumn,
        Set<Double> markers,
        IntFunction<Optional<Set<Double>>> columnMarkers,
        IntFunction<Optional<String>> unit,
        IntFunction<Optional<Conversion>> conversion,
        List<Integer> constants,
        @Nullable Quantities quantities,
        UnaryOperator<String> quantity,
        @Nullable LongPredicate rejected,
        @Nullable RowFilter rows,
        OmittedZeros omitsZeros) {

    /** What some publishers do. */
    public enum Habit {
        /** Values are converted from the scale that the file states, unless the options name their column. */
        CONVERTS_SCALE,
        /** Each row is already the maximum of its year. */
        LISTS_MAXIMA,
        /** Rows that are parted by spaces may leave out or add cells after the value. */
        RAGGED_ROWS,
        /** Any word in place of a value means that it is missing. */
        WORDS_ARE_GAPS
    }

    /** Turns the number in a cell into the value. NaN is missing on both sides. */
    public interface Conversion {
        double apply(double number, Cells row);
    }

    /** Whether the record of a column leaves out the steps whose value is 0. */
    public interface OmittedZeros {
        boolean test(int column, Times times, Values values);
    }

    /** Finds which rows are read, where the publisher gives others beside them. It may read them all first. */
    public interface RowFilter {
        Predicate<Cells> of(Sheet.Opener<Cells> rows, Budget budget) throws IOException;
    }

    /**
     * Several quantities that share one column of values.
     *
     * @param column says which one a row holds
     * @param preferred the one that is read if it is there
     */
    public record Quantities(int column, String preferred, Map<String, String> units) {}

    public boolean has(Habit habit) {
        return habits.contains(habit);
    }

    /** Of the statements about a column, the first holds. */
    static final class Builder {
        private final Set<Habit> habits = EnumSet.noneOf(Habit.class);
        private final Map<String, Flag> legend = new HashMap<>();
        private int valueColumn = -1;
        private @Nullable TimeColumns time;
        private @Nullable DateOrder dateOrder;
        private int yearStart;
        private char decimalMark = '.';
        private @Nullable Map<Integer, List<Integer>> flags;
        private int codeColumn = -1;
        private Set<Double> markers = Set.of();
        private IntFunction<Optional<Set<Double>>> columnMarkers = column -> Optional.empty();
        private IntFunction<Optional<String>> unit = column -> Optional.empty();
        private IntFunction<Optional<Conversion>> conversion = column -> Optional.empty();
        private List<Integer> constants = List.of();
        private @Nullable Quantities quantities;
        private UnaryOperator<String> quantity = Words::fold;
        private @Nullable LongPredicate rejected;
        private @Nullable RowFilter rows;
        private OmittedZeros omitsZeros = (column, times, values) -> false;

        Builder value(int column) {
            valueColumn = column;
            return this;
        }

        /** The column that holds the record, and its unit. */
        Builder value(int column, String itsUnit) {
            return value(column).unit(c -> c == column, itsUnit);
        }

        Builder time(@Nullable TimeColumns columns) {
            time = columns;
            return this;
        }

        /** It holds unless the column shows otherwise. */
        Builder dates(DateOrder order) {
            dateOrder = order;
            return this;
        }

        /** The month in which the years of a column of years start, if they are named for their end. */
        Builder yearStart(int month) {
            yearStart = month;
            return this;
        }

        /** It holds unless a column shows otherwise. It is a point unless stated, and 0 is unknown. */
        Builder decimalMark(char mark) {
            decimalMark = mark;
            return this;
        }

        Builder habit(Habit habit) {
            habits.add(habit);
            return this;
        }

        /** What some flags mean, whatever the file says. */
        Builder flag(Flag meaning, String... codes) {
            Stream.of(codes).forEach(code -> legend.put(code, meaning));
            return this;
        }

        /** The columns of flags of each column that has any. */
        Builder flagColumns(Map<Integer, List<Integer>> byColumn) {
            flags = byColumn;
            return this;
        }

        /** The column of codes that qualify a row of a sample. */
        Builder codes(int column) {
            codeColumn = column;
            return this;
        }

        /** Numbers that mean missing, and are named in the result's notes where they are met. */
        Builder markers(Set<Double> numbers) {
            markers = numbers;
            return this;
        }

        /** Numbers that are these columns' ordinary way to write a gap, and get no note. */
        Builder missing(IntPredicate columns, Double... numbers) {
            columnMarkers = orElse(columnMarkers, columns, Set.of(numbers));
            return this;
        }

        /** An empty unit says nothing. */
        Builder unit(IntPredicate columns, String name) {
            unit = name.isEmpty() ? unit : orElse(unit, columns, name);
            return this;
        }

        Builder convert(IntPredicate columns, Conversion how) {
            conversion = orElse(conversion, columns, how);
            return this;
        }

        /** Columns that must not change within one record, besides those for the station and the unit. */
        Builder constant(Integer... columns) {
            constants = List.of(columns);
            return this;
        }

        Builder quantities(Quantities shared) {
            quantities = shared;
            return this;
        }

        /** What a heading says of its column, without what varies between the parts of one file. */
        Builder quantity(UnaryOperator<String> ofHeading) {
            quantity = ofHeading;
            return this;
        }

        /** The times whose values the file's first lines reject. */
        Builder rejected(LongPredicate times) {
            rejected = times;
            return this;
        }

        Builder rows(RowFilter filter) {
            rows = filter;
            return this;
        }

        Builder omitsZeros(OmittedZeros test) {
            omitsZeros = test;
            return this;
        }

        private static <T> IntFunction<Optional<T>> orElse(
                IntFunction<Optional<T>> earlier, IntPredicate columns, T said) {
            return column ->
                    earlier.apply(column).or(() -> columns.test(column) ? Optional.of(said) : Optional.empty());
        }

        PartialRecipe build(Columns columns) {
            return new PartialRecipe(
                    valueColumn,
                    time,
                    dateOrder,
                    yearStart,
                    decimalMark,
                    habits,
                    legend,
                    flags != null ? flags : FlagColumns.of(columns),
                    codeColumn,
                    markers,
                    columnMarkers,
                    unit,
                    conversion,
                    constants,
                    quantities,
                    quantity,
                    rejected,
                    rows,
                    omitsZeros);
        }
    }
}

package dev.tailwater.ingest.publisher;

import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.layout.TimeColumns;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.DateOrder;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Times;
import dev.tailwater.stats.series.Values;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** One thing that a publisher's files may do, and that no general rule could know. Its statement is of type T. */
@SuppressWarnings("UnusedTypeParameter") // It ties a statement to its use in a PartialRecipe.
public final class Quirk<T> {
    /** The column that holds the record, or -1. */
    public static final Quirk<Integer> VALUE_COLUMN = new Quirk<>();

    public static final Quirk<TimeColumns> TIME = new Quirk<>();
    /** It holds unless the column shows otherwise. */
    public static final Quirk<DateOrder> DATE_ORDER = new Quirk<>();
    /** The month in which the years of a column of years start, if they are named for their end. */
    public static final Quirk<Integer> YEAR_START = new Quirk<>();
    /** It holds unless a column shows otherwise. A publisher that states none has a point. */
    public static final Quirk<Character> DECIMAL_MARK = new Quirk<>();

    public static final Quirk<String> UNIT = new Quirk<>();
    public static final Quirk<Conversion> CONVERSION = new Quirk<>();
    /** Values are converted from the scale that the file states, unless the options name their column. */
    public static final Quirk<Boolean> CONVERTS_SCALE = new Quirk<>();
    /** Numbers that mean missing, and are named in the result's notes where they are met. */
    public static final Quirk<Set<Double>> MARKERS = new Quirk<>();
    /** Numbers that are a column's ordinary way to write a gap, and get no note. */
    public static final Quirk<Set<Double>> COLUMN_MARKERS = new Quirk<>();
    /** Any word in place of a value means that it is missing. */
    public static final Quirk<Boolean> WORDS_ARE_GAPS = new Quirk<>();
    /** The columns of flags of each column that has any. */
    public static final Quirk<Map<Integer, List<Integer>>> FLAG_COLUMNS = new Quirk<>();
    /** The codes that qualify a row of a sample, as USGS writes them in {@code peak_cd}; empty if it has none. */
    public static final Quirk<Function<Cells, String>> CODES = new Quirk<>();
    /** The times whose values the file's first lines reject. */
    public static final Quirk<LongPredicate> REJECTED = new Quirk<>();
    /** Each row is already the maximum of its year. */
    public static final Quirk<Boolean> LISTS_MAXIMA = new Quirk<>();
    /** Whether a record leaves out the steps whose value is 0. */
    public static final Quirk<BiPredicate<Times, Values>> OMITS_ZEROS = new Quirk<>();
    /** Rows that are parted by spaces may leave out or add cells after the value. */
    public static final Quirk<Boolean> RAGGED_ROWS = new Quirk<>();
    /** The headings of columns that must not change within one record, besides those of the station and the unit. */
    public static final Quirk<List<String>> CONSTANTS = new Quirk<>();
    /** What a heading says of its column, without what varies between the parts of one file. */
    public static final Quirk<UnaryOperator<String>> QUANTITY_OF_HEADING = new Quirk<>();

    public static final Quirk<Quantities> QUANTITIES = new Quirk<>();
    public static final Quirk<RowFilter> ROWS = new Quirk<>();
    public static final Quirk<Redating> REDATING = new Quirk<>();

    private Quirk() {}

    /** Turns the number in a cell into the value. NaN is missing on both sides. */
    public interface Conversion {
        double apply(double number, Cells row);
    }

    /**
     * Moves a peak into the water year that its publisher counts it in, where its date alone would say another.
     *
     * @param note what is said if any was moved
     */
    public record Redating(RowTime time, String note) {}

    /** The time that a row counts at. */
    public interface RowTime {
        long of(long written, Cells row);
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
}

package dev.tailwater.ingest.table;

import dev.tailwater.ingest.layout.FlagConvention;
import dev.tailwater.ingest.layout.Legend;
import dev.tailwater.ingest.missing.MissingMarker;
import dev.tailwater.ingest.publisher.Quirk;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.Flag;
import dev.tailwater.ingest.text.MarkedNumber;
import dev.tailwater.ingest.text.NumberReader;
import dev.tailwater.ingest.text.Words;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns the cells of one column, or of a matrix's run, into values, by all that the file and its publisher say of them. */
final class ValueReader {
    private final NumberReader numbers;
    private final Legend legend;
    private final Quirk.@Nullable Conversion conversion;
    private final @Nullable LongPredicate rejected;
    private final MissingMarker[] markers;
    private final double divisor;
    private final boolean wordsAreGaps;
    private final ReadOptions options;
    private final Map<String, Flag> meanings = new HashMap<>();
    private Cells.@Nullable Held lastCode;
    private FlagConvention lastConvention = FlagConvention.CODES;
    private Flag lastMeaning = Flag.KEPT;
    private Flag flag = Flag.KEPT;

    ValueReader(Recipe recipe, int column, NumberReader numbers, Legend legend, ReadOptions options) {

        this.numbers = numbers;
        this.legend = legend;
        this.options = options;
        this.conversion = recipe.known().find(Quirk.CONVERSION, column).orElse(null);
        this.rejected = recipe.known().find(Quirk.REJECTED).orElse(null);
        this.markers = recipe.markersOf(column).toArray(MissingMarker[]::new);
        this.divisor = recipe.convertedScale()
                .map(unit -> Math.rint(1 / Double.parseDouble(unit.split(" ", 2)[0])))
                .orElse(1.0);
        this.wordsAreGaps = recipe.known().has(Quirk.WORDS_ARE_GAPS);
        Predicate<String> endsInDigit = cell -> !cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1));
        if (legend.codes().containsKey("M") || recipe.columns().at(column).anyCell(endsInDigit)) {
            numbers.takeCapitalsForMarks();
        }
    }

    /** The column's own reader of numbers, if a plain number is the value whatever the row: nothing marks, converts or rejects it. */
    @Nullable
    NumberReader ifPlain() {
        return markers.length == 0 && conversion == null && divisor == 1 && rejected == null ? numbers : null;
    }

    /** The weightiest flag of the cell that was read last. */
    Flag flag() {
        return flag;
    }

    /** Whether a cell holds a figure, with or without a mark, or says that there is none. */
    boolean fits(Cells row, int cell) {
        return numbers.read(row, cell) != NumberReader.TEXT
                || Words.isTrace(row.text(cell))
                || MarkedNumber.amongNumbers(row.text(cell)).isPresent();
    }

    /** The value, NaN if it is missing or left out, or an infinity if the cell cannot be read. */
    double read(Cells row, int cell, ValueCells.FlagCell[] flagCells, long time, RemovedValues removed) {
        flag = Flag.KEPT;
        double value = numbers.read(row, cell);
        if (value == NumberReader.TEXT) {
            value = readText(row.text(cell), removed);
        }
        for (MissingMarker marker : markers) {
            if (value == marker.number()) {
                removed.addMarker(marker);
                value = Double.NaN;
            }
        }
        if (conversion != null && value != NumberReader.TEXT) {
            value = conversion.apply(value, row);
        }
        if (divisor != 1) {
            value /= divisor;
        }
        for (ValueCells.FlagCell flagCell : flagCells) {
            flag = flag.or(flagIn(row, flagCell));
        }
        if (rejected != null && rejected.test(time)) {
            flag = flag.or(Flag.DOUBTED);
        }
        return flag == Flag.KEPT || Double.isNaN(value) ? value : flagged(value, row.line(), removed);
    }

    private double flagged(double value, int line, RemovedValues removed) {
        if (flag != Flag.DOUBTED) {
            removed.addMissing();
            return Double.NaN;
        }
        if (Double.isInfinite(value)) {
            return value;
        }
        removed.addDoubted(value, line);
        return options.flagged() == ReadOptions.Flagged.KEEP ? value : Double.NaN;
    }

    private double readText(String text, RemovedValues removed) {
        if (wordsAreGaps && !Words.hasDigit(text)) {
            return Double.NaN;
        }
        if (Words.isTrace(text)) {
            removed.addTrace();
            return 0;
        }
        MarkedNumber marked = MarkedNumber.of(text).orElse(null);
        if (marked == null) {
            return NumberReader.TEXT;
        }
        Flag explained = marked.bound() ? null : legend.codes().get(marked.mark());
        Flag meaning = options.missingValues().contains(marked.mark()) ? Flag.MISSING : explained;
        if (meaning == null) {
            return NumberReader.TEXT;
        }
        flag = meaning;
        return numbers.read(marked.figure());
    }

    private Flag flagIn(Cells row, ValueCells.FlagCell place) {
        int cell = place.cell();
        if (row.isEmpty(cell)) {
            return Flag.KEPT;
        }
        if (lastCode == null || place.convention() != lastConvention || !row.holds(cell, lastCode)) {
            lastConvention = place.convention();
            lastCode = row.hold(cell);
            String code = lastCode.text();
            if (meanings.size() > 200) {
                meanings.clear();
            }
            lastMeaning = code.length() > 60
                    ? Flag.KEPT
                    : meanings.computeIfAbsent(
                            lastConvention + code, key -> place.convention().flag(code, legend));
        }
        return lastMeaning;
    }
}

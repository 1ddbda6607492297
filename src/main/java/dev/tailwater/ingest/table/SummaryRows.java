package dev.tailwater.ingest.table;

import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.Rows;
import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.ingest.text.Words;
import dev.tailwater.stats.series.Values;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the totals and means under a bare sample, which no lack of a time gives away. */
final class SummaryRows {
    private static final int MOST = 10;
    private static final Pattern EXTREME = Pattern.compile("(?i)(max|min).*");

    private final Recipe recipe;
    private final BitSet labelling = new BitSet();
    private final Deque<Integer> lastLines = new ArrayDeque<>();
    private int labelled;
    private int previousLine;
    private int emptyRows;
    private int sinceEmptyRow;

    SummaryRows(Recipe recipe) {
        this.recipe = recipe;
        Columns columns = recipe.columns();
        // A column that says "mean" or "max" of most rows names their statistic.
        for (int column : columns.all().toArray()) {
            List<String> words =
                    columns.kind(column) == Kind.TEXT ? columns.at(column).cells() : List.of();
            labelling.set(column, 2 * Lists.count(words, Words::isSummary) <= columns.sampleSize());
        }
    }

    /** Whether a cell labels its row as a summary. */
    boolean isLabel(Cells row, int cell) {
        boolean word = row instanceof Rows text
                ? text.bytes()[text.start(cell)] >= 'A'
                : Double.isNaN(((StoredCells) row).stored(cell));
        return word && !row.isEmpty(cell) && labelling.get(cell) && Words.isSummary(row.text(cell));
    }

    boolean hasLabel(Cells row) {
        return IntStream.range(0, row.size()).anyMatch(cell -> isLabel(row, cell));
    }

    /** Notes a row that was added to the values. */
    void add(Cells row, Values values) {
        boolean summary = false;
        for (int cell = 1; cell < row.size() && labelled < MOST; cell++) {
            summary |= isLabel(row, cell) && labelsValue(row, cell, values);
        }
        labelled = summary ? labelled + 1 : 0;
        if (previousLine > 0 && row.line() > previousLine + 1) {
            emptyRows++;
            sinceEmptyRow = 0;
        }
        sinceEmptyRow++;
        previousLine = row.line();
        if (summary || (emptyRows > 0 && sinceEmptyRow <= MOST)) {
            lastLines.addFirst(row.line());
            if (lastLines.size() > MOST) {
                lastLines.removeLast();
            }
        }
    }

    /** A label with its own number beside it is of a table at the side. One such as "max" may point at a value. */
    private boolean labelsValue(Cells row, int cell, Values values) {
        boolean beside = Kind.of(row.text(cell + 1)) == Kind.NUMBER
                && Arrays.stream(recipe.values()).noneMatch(c -> c == cell + 1);
        double last = values.get(values.size() - 1);
        if (beside || !EXTREME.matcher(row.text(cell)).matches()) {
            return !beside;
        }
        return values.size() < 100_000 && IntStream.range(0, values.size() - 1).anyMatch(i -> values.get(i) == last);
    }

    /** The lines of the last rows that are summaries, in order. */
    List<Integer> atEnd(Values values) {
        int rest = values.size() - sinceEmptyRow;
        int count = labelled;
        if (emptyRows == 1 && sinceEmptyRow <= 2 && rest > 2) {
            DoubleSummaryStatistics others = IntStream.range(0, rest)
                    .mapToDouble(values::get)
                    .filter(value -> !Double.isNaN(value))
                    .summaryStatistics();
            boolean sums = IntStream.range(rest, values.size())
                    .mapToDouble(values::get)
                    .allMatch(last -> isRounded(others.getSum(), last) || isRounded(others.getAverage(), last));
            count = sums ? Math.max(count, sinceEmptyRow) : count;
        }
        return count >= values.size()
                ? List.of()
                : lastLines.stream().limit(count).sorted().toList();
    }

    /** Whether the written number is the exact one, to its own last digit and to three digits at least. */
    private static boolean isRounded(double exact, double written) {
        if (!Double.isFinite(written)) {
            return false;
        }
        double error = Math.abs(exact - written);
        int decimals =
                Math.max(0, BigDecimal.valueOf(written).stripTrailingZeros().scale());
        return error <= 1e-9 * Math.abs(exact)
                || (error <= 0.005 * Math.abs(exact) && error <= 0.5001 * Math.pow(10, -decimals));
    }
}

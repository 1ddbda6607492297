package dev.tailwater.report.section;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A table for people, built column by column over a list of rows. */
public final class TableBuilder<T> {
    private final List<T> rows;
    private final List<String> head = new ArrayList<>();
    private final List<Function<T, String>> cells = new ArrayList<>();

    public TableBuilder(List<T> rows) {
        this.rows = rows;
    }

    /** Over the numbers of so many rows. */
    public static TableBuilder<Integer> numbered(int rows) {
        return new TableBuilder<>(IntStream.range(0, rows).boxed().toList());
    }

    public TableBuilder<T> column(String title, Function<T, String> cell) {
        head.add(title);
        cells.add(cell);
        return this;
    }

    public TableBuilder<T> columnIf(boolean shown, String title, Function<T, String> cell) {
        return shown ? column(title, cell) : this;
    }

    public Section addTo(Section section) {
        Function<T, List<String>> line =
                row -> cells.stream().map(cell -> cell.apply(row)).toList();
        return section.table(head, rows.stream().map(line).toList());
    }
}

package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.layout.FirstRows.Row;
import dev.tailwater.ingest.text.Kind;
import java.util.List;
import java.util.stream.IntStream;

/** Lines of figures that stand just above a table of even width, and are none of its rows: coordinates, or its span of time. */
final class StrayRows {
    private static final int MOST = 4;

    private StrayRows() {}

    /** How many of these rows, which begin with the first that has figures, come before the table. */
    static int above(List<Row> rows) {
        List<Row> body = rows.stream().skip(MOST).filter(Row::hasFigures).toList();
        if (body.size() < 20
                || body.stream().anyMatch(row -> row.filled() != body.get(0).filled())) {
            return 0;
        }
        int count = 0;
        for (int i = 0; i < MOST; i++) {
            Row row = rows.get(i);
            if (!row.hasFigures()) {
                continue;
            }
            if (row.filled() == body.get(0).filled() || !(isUnlike(row, body) || statesSpan(row, rows.get(i + 1)))) {
                break;
            }
            count = i + 1;
        }
        return count;
    }

    /** Whether it has no clock where all rows have one, or starts with a fraction where all start with a whole number. */
    private static boolean isUnlike(Row row, List<Row> body) {
        return IntStream.range(0, row.cells().size())
                        .anyMatch(c -> row.kind(c) == Kind.NUMBER
                                && body.stream().allMatch(below -> below.kind(c) == Kind.CLOCK))
                || (row.cell(0).matches("-?\\d+\\.\\d*[1-9]\\d*")
                        && body.stream().allMatch(below -> below.cell(0).matches("-?\\d+")));
    }

    /** Whether it is the next row's time, and then one more of the same form. */
    private static boolean statesSpan(Row row, Row next) {
        String time = String.join("", next.cells().subList(0, next.cells().size() - 1));
        String all = String.join("", row.cells());
        return time.length() >= 6
                && all.startsWith(time)
                && all.substring(time.length()).replaceAll("\\d", "0").equals(time.replaceAll("\\d", "0"));
    }
}

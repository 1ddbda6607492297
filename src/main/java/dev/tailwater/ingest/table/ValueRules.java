package dev.tailwater.ingest.table;

import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.layout.ColumnRole;
import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.layout.FlagConvention;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.problem.Problem;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules that propose the columns of a table's values. */
final class ValueRules {
    private final Columns columns;
    private final Set<Integer> taken;
    private @Nullable List<Integer> possible;

    /** Finds which of some columns, empty in the first rows, hold a number further down. */
    interface Survey {
        BitSet withNumbers(List<Integer> columns) throws IOException;
    }

    /** Among the columns that are not taken for something else. */
    ValueRules(Columns columns, Set<Integer> taken) {
        this.columns = columns;
        this.taken = taken;
    }

    /**
     * Chooses one column, and asks where several are as good.
     *
     * @param named the column that the options name, or -1
     * @param publishers the one that the publisher keeps its record in, or -1
     */
    Chooser<Integer> one(int named, int publishers, Survey survey) throws IOException {
        List<Integer> empty = named >= 0 || publishers >= 0
                ? List.of()
                : possible(this::isEmpty).toList();
        BitSet late = empty.isEmpty() || possible().size() < 2 ? new BitSet() : survey.withNumbers(empty);
        IntPredicate numeric = c -> columns.kind(c) == Kind.NUMBER || late.get(c);
        Chooser<Integer> values = new Chooser<Integer>()
                .given(named < 0 ? null : named)
                .offer(10, "The publisher keeps the record there.", publishers >= 0, publishers)
                .rule(20, "It holds numbers, headed as a value.", () -> possible(numeric.and(this::isHeadedAsValue)))
                .rule(30, "It holds numbers, and is no time, site or flag.", () -> possible(numeric))
                .rule(
                        40,
                        "No column starts with numbers, and this one could hold them.",
                        () -> possible(numeric).findAny().isPresent() ? Stream.empty() : withoutNumbers());
        List<Integer> leaders = values.leaders();
        if (leaders.isEmpty()) {
            throw noValues();
        }
        if (leaders.size() > 1) {
            int[] all = Stream.concat(possible(numeric), leaders.stream())
                    .distinct()
                    .mapToInt(c -> c)
                    .toArray();
            throw Problem.ambiguous(
                    "Several columns could hold the values. To analyse each as a site, set valueColumns=*."
                            + (all.length >= 12 && all.length <= 35
                                    ? " If they are the months, days or hours of each row, set across."
                                    : ""),
                    "valueColumn",
                    columns.labels(Arrays.stream(all)));
        }
        return values;
    }

    /** The columns that are listed, or for a star all that can be sites. An empty site is still a site, and gets its own error. */
    int[] many(List<String> listed) {
        if (!listed.equals(List.of("*"))) {
            return listed.stream()
                    .mapToInt(name -> columns.select("valueColumns", name))
                    .distinct()
                    .toArray();
        }
        List<Integer> sites =
                possible(c -> columns.at(c).hasAny(Kind.NUMBER) || isEmpty(c)).toList();
        int[] found = (sites.isEmpty() ? withoutNumbers() : sites.stream())
                .mapToInt(c -> c)
                .toArray();
        if (found.length == 0) {
            throw noValues();
        }
        return found;
    }

    private Stream<Integer> withoutNumbers() {
        return possible(c -> possible().size() == 1 || isHeadedAsValue(c));
    }

    private Problem noValues() {
        return Problem.unreadable(
                        "No column holds values. The columns are " + Problem.list(columns.labels(columns.all()))
                                + "; name one in valueColumn, or set delimiter if they were split wrongly.")
                .about("valueColumn");
    }

    private boolean isEmpty(int column) {
        return columns.kind(column) == Kind.MISSING && !columns.heading(column).isEmpty();
    }

    private boolean isHeadedAsValue(int column) {
        return columns.role(column) == ColumnRole.VALUE;
    }

    private Stream<Integer> possible(IntPredicate test) {
        return possible().stream().filter(test::test);
    }

    private List<Integer> possible() {
        if (possible == null) {
            possible = columns.all()
                    .filter(c -> !taken.contains(c) && couldHoldValues(c))
                    .boxed()
                    .toList();
        }
        return possible;
    }

    /** Not a time, a station, a flag or a row number; and under a header, not a nameless note beside the data. */
    private boolean couldHoldValues(int column) {
        ColumnRole role = columns.role(column);
        Kind kind = columns.kind(column);
        boolean nameless = columns.heading(column).isEmpty();
        if (kind == Kind.DATE || kind == Kind.CLOCK) {
            return role == ColumnRole.VALUE;
        }
        if (nameless
                && column == 0
                && (columns.areNamed()
                        ? columns.at(0).labelsRows()
                        : columns.at(0).countsRows() && columns.at(1).hasAny(Kind.NUMBER))) {
            return false;
        }
        boolean indexLevel = nameless
                && columns.headerWidth() > 2
                && IntStream.rangeClosed(0, Math.max(1, column))
                        .allMatch(c -> columns.heading(c).isEmpty());
        boolean gauge = column == 0
                && !columns.areNamed()
                && columns.sampleSize() > 10
                && columns.all().count() > 2
                && columns.at(0).holdsWhole(100, 1e15)
                && columns.at(0).distinct() == 1;
        if (indexLevel || gauge || columns.isCopy(column)) {
            return false;
        }
        if (nameless && columns.areNamed() && 2 * columns.at(column).cells().size() < columns.sampleSize()) {
            return false;
        }
        if (FlagConvention.of(columns, column) != FlagConvention.CODES
                || (role != ColumnRole.VALUE && columns.at(column).holdsPaddedClocks())) {
            return false;
        }
        return switch (role) {
            case TIME, YEAR, DAY_OF_YEAR, UNIT, ANNOTATION, STATION -> false;
            // ARI, RP and TR may as well be sites.
            case RETURN_PERIOD -> columns.at(column).key().length() <= 3;
            case MONTH ->
                !columns.at(column).holdsWhole(1, 12)
                        || columns.at(column).key().equals("mm");
            default -> true;
        };
    }
}

package dev.tailwater.ingest.agency;

import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.layout.ColumnRole;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.NumberReader;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a structured format states about its columns, which then need not be found.
 *
 * @param valueHeading the column that holds the record, or null to leave that to the general rules
 * @param units by heading; that of the empty heading holds for a column that is the only one of numbers
 */
public record Stated(String name, @Nullable String valueHeading, Map<String, String> units, Set<Double> markers)
        implements Agency {
    /** One series, with the unit and the marker as they are written. Either may be empty. */
    public static Stated series(String name, String heading, String unit, String marker) {
        return new Stated(name, heading, unit.isEmpty() ? Map.of() : Map.of(heading, unit), markersIn(marker));
    }

    public static Set<Double> markersIn(String text) {
        double marker = NumberReader.lenient().read(text);
        return Double.isFinite(marker) ? Set.of(marker) : Set.of();
    }

    @Override
    public Set<Double> markers(Columns columns) {
        return markers;
    }

    @Override
    public int valueColumn(Columns columns) {
        return columns.all()
                .filter(c -> columns.heading(c).equals(valueHeading))
                .findFirst()
                .orElse(-1);
    }

    @Override
    public @Nullable String unit(Columns columns, int column) {
        boolean alone = columns.role(column) == ColumnRole.VALUE
                || column == valueColumn(columns)
                || columns.all()
                        .noneMatch(c -> c != column
                                && columns.kind(c) == Kind.NUMBER
                                && (columns.role(c) == ColumnRole.OTHER || columns.role(c) == ColumnRole.VALUE));
        return units.getOrDefault(columns.heading(column), alone ? units.get("") : null);
    }
}

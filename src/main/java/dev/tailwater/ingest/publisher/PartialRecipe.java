package dev.tailwater.ingest.publisher;

import dev.tailwater.ingest.layout.Legend;
import dev.tailwater.ingest.text.Flag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a publisher states of one file. All that it leaves unsaid is left to the general rules. */
public final class PartialRecipe {
    private record Statement(Quirk<?> quirk, IntPredicate columns, Object said) {}

    private final List<Statement> statements = new ArrayList<>();
    private final Map<String, Flag> legend = new HashMap<>();

    PartialRecipe() {}

    /** The first statement that holds for a column. */
    @SuppressWarnings("unchecked") // set() takes only what fits the quirk.
    public <T> Optional<T> find(Quirk<T> quirk, int column) {
        return statements.stream()
                .filter(statement -> statement.quirk.equals(quirk) && statement.columns.test(column))
                .findFirst()
                .map(statement -> (T) statement.said);
    }

    /** What is stated of the whole file. */
    public <T> Optional<T> find(Quirk<T> quirk) {
        return find(quirk, 0);
    }

    public boolean has(Quirk<Boolean> quirk) {
        return find(quirk).orElse(false);
    }

    /** What the publisher's flags mean, whatever the file says. */
    public Legend legend() {
        return new Legend(legend);
    }

    /** States something of some columns. Null says nothing. */
    <T> PartialRecipe set(Quirk<T> quirk, IntPredicate columns, @Nullable T said) {
        if (said != null) {
            statements.add(new Statement(quirk, columns, said));
        }
        return this;
    }

    <T> PartialRecipe set(Quirk<T> quirk, @Nullable T said) {
        return set(quirk, column -> true, said);
    }

    /** An empty unit says nothing. */
    PartialRecipe unit(IntPredicate columns, String name) {
        return set(Quirk.UNIT, columns, name.isEmpty() ? null : name);
    }

    /** The column that holds the record, and its unit. */
    PartialRecipe value(int column, String unit) {
        return set(Quirk.VALUE_COLUMN, column).unit(c -> c == column, unit);
    }

    PartialRecipe flag(Flag meaning, String... codes) {
        Stream.of(codes).forEach(code -> legend.put(code, meaning));
        return this;
    }
}

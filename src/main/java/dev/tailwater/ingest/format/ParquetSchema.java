package dev.tailwater.ingest.format;

import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;

/** The columns of a Parquet file that have a cell for each row: the flat ones, the fields of structures, and lists of words. */
final class ParquetSchema {
    private final Iterator<SchemaElement> elements;
    private final Map<String, String> periods;
    private final List<Leaf> leaves = new ArrayList<>();
    private final Set<String> passedOver = new LinkedHashSet<>();
    private int chunks;

    /**
     * A column.
     *
     * @param chunk its place among those of a row group
     * @param defined the level of definition at which it has a value
     */
    record Leaf(String name, ParquetType type, int chunk, int defined, boolean isList) {}

    /** From the tree in depth-first order, and the frequency of each column of pandas' periods. */
    ParquetSchema(List<SchemaElement> tree, Map<String, String> periods) {
        this.elements = tree.iterator();
        this.periods = periods;
        for (int fields = elements.next().getNum_children(); fields > 0; fields--) {
            SchemaElement field = elements.next();
            int firstChunk = chunks;
            int firstLeaf = leaves.size();
            add(field, field.getName(), 0, 0, 0);
            // The several leaves of one list are the parts of its entries, as a map's keys and values are.
            if (chunks > firstChunk + 1
                    && leaves.subList(firstLeaf, leaves.size()).removeIf(Leaf::isList)) {
                passedOver.add(field.getName());
            }
        }
    }

    private void add(SchemaElement element, String name, int definedAbove, int repeatedAbove, int depth) {
        if (depth > SizeLimits.NESTING) {
            throw Problem.tooLarge("A Parquet column has over 32 levels of nesting. Leave it out.");
        }
        FieldRepetitionType repetition = element.getRepetition_type();
        int repeated = repeatedAbove + (repetition == FieldRepetitionType.REPEATED ? 1 : 0);
        int defined = definedAbove + (repetition == null || repetition == FieldRepetitionType.REQUIRED ? 0 : 1);
        for (int children = element.getNum_children(); children > 0; children--) {
            SchemaElement child = elements.next();
            boolean inList = repeated > 0 || child.getRepetition_type() == FieldRepetitionType.REPEATED;
            add(
                    child,
                    inList || name.length() > 200 ? name : name + "." + child.getName(),
                    defined,
                    repeated,
                    depth + 1);
        }
        if (element.getNum_children() > 0 || !element.isSetType()) {
            return;
        }
        if (repeated == 0 || (repeated == 1 && element.getType() == Type.BYTE_ARRAY)) {
            leaves.add(new Leaf(
                    name, new ParquetType(element, periods.getOrDefault(name, "")), chunks, defined, repeated > 0));
        } else {
            passedOver.add(name);
        }
        chunks++;
    }

    List<Leaf> leaves() {
        if (leaves.isEmpty() && !passedOver.isEmpty()) {
            throw Problem.unreadable(
                    "The Parquet file holds only lists. Write it with one row for each time or value.");
        }
        return leaves;
    }

    Optional<String> note() {
        return passedOver.isEmpty()
                ? Optional.empty()
                : Optional.of("Columns of lists were passed over: " + Problem.list(passedOver) + ".");
    }
}

package dev.tailwater.functions.result;

import dev.tailwater.problem.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What is kept of one site's result where only CSV or NetCDF will be made of it: a few hundred bytes.
 *
 * @param cells those of its tables, one after the other
 */
public record PackedResult(Form form, double[] cells, long rows, RecordSpan span) implements Result {
    /**
     * All but the figures, which many sites share.
     *
     * @param warnings without their text
     * @param settings those that a record can decide
     */
    public record Form(
            String function, List<Table.Heading> headings, List<Warning> warnings, Map<String, Object> settings) {
        public int rowsOf(String name) {
            return headings.stream()
                    .filter(heading -> heading.name().equals(name))
                    .mapToInt(heading -> heading.keys().size())
                    .sum();
        }
    }

    /**
     * Keeps its figures, and what one part needs.
     *
     * @param shared gives the one instance of a form that all sites keep
     */
    public static PackedResult of(Result result, Part part, UnaryOperator<Form> shared) {
        if (result instanceof PackedResult packed) {
            return packed;
        }
        List<Table> tables = switch (part) {
            case LEVELS -> result.tables();
            case SUMMARY -> result.leadingLevels().toList();
            default -> result.tables(part.table()).toList();
        };
        Form form = new Form(
                result.function(),
                tables.stream().map(Table::heading).toList(),
                result.allWarnings().map(Warning::withoutText).distinct().toList(),
                SharedSettings.byRecord(result.settings()));
        double[] cells = tables.stream()
                .flatMapToDouble(table -> Arrays.stream(table.cells()))
                .toArray();
        return new PackedResult(
                shared.apply(form), cells, result.rows(), part == Part.SUMMARY ? result.span() : RecordSpan.UNKNOWN);
    }

    @Override
    public String function() {
        return form.function;
    }

    /** Only their codes are kept. */
    @Override
    public List<Warning> warnings() {
        return List.of();
    }

    @Override
    public Stream<Warning> allWarnings() {
        return form.warnings.stream();
    }

    @Override
    public Map<String, Object> settings() {
        return form.settings;
    }

    @Override
    public List<Table> tables() {
        List<Table> tables = new ArrayList<>();
        int at = 0;
        for (Table.Heading heading : form.headings) {
            tables.add(new Table(heading, Arrays.copyOfRange(cells, at, at + heading.size())));
            at += heading.size();
        }
        return tables;
    }
}

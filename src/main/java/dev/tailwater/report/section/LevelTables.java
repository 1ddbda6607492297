package dev.tailwater.report.section;

import dev.tailwater.functions.result.Column;
import dev.tailwater.functions.result.Column.Role;
import dev.tailwater.functions.result.IntervalInfo;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.Table;
import dev.tailwater.problem.Figures;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tables of design levels. */
public final class LevelTables {
    private static final int MOST_ROWS = 1000;
    private static final int MOST_PERIODS = 40;
    private static final int MOST_COLUMNS = 4;

    private LevelTables() {}

    public static String headline(
            Result.OfRecord result, List<ReturnLevel> levels, IntervalInfo interval, String what) {

        ReturnLevel level = ReturnLevel.design(levels);
        LevelFormat format = LevelFormat.of(result);
        String unit = Wording.after(result.shown().unit());
        String text = "The " + level.period() + "-year " + what + " is " + format.write(level.level(), level) + unit;
        if (level.lower() != null && level.upper() != null) {
            text += level.median() == null
                    ? ", and with " + Wording.confidence(interval) + " confidence between "
                    : ". The true level lies, with " + Wording.confidence(interval) + " probability, between ";
            text += format.write(level.lower(), level) + " and " + format.write(level.upper(), level) + unit;
        }
        return text + ".";
    }

    /** A column's title, with its unit. */
    public static String title(Column column) {
        return Wording.inUnit(Wording.capital(column.title()), column.unit());
    }

    /** A figure of a row of levels. */
    public static String cell(LevelFormat format, Table table, int row, int column) {
        Double figure = table.cell(row, column);
        return switch (table.heading().columns().get(column).role()) {
            case NUMBER -> figure == null ? "–" : Figures.of(figure);
            case DERIVED -> format.write(figure);
            default -> format.write(figure, table.level(row));
        };
    }

    /** Whether a column is to be shown even where a table has room only for the level and its limits. */
    public static boolean isAdded(Column column) {
        return column.role() == Role.DERIVED || column.role() == Role.NUMBER;
    }

    /**
     * One table with all its columns.
     *
     * @param level what to call its level
     * @param interval null if it has no limits
     */
    public static void single(
            Section section, Result result, Table table, String level, @Nullable IntervalInfo interval) {
        Table.Heading heading = table.heading();
        LevelFormat format = LevelFormat.of(result);
        boolean ofLevels = heading.name().equals(Table.LEVELS);
        List<Number> keys = heading.keys();
        TableBuilder<Integer> shown = TableBuilder.numbered(Math.min(MOST_ROWS, keys.size()));
        Function<Number, String> written = key -> ofLevels ? key.toString() : Figures.of(key.doubleValue(), 7);
        shown.column(title(heading.key()), row -> written.apply(keys.get(row)));
        String confidence = interval == null || !interval.hasLimits() ? null : Wording.confidence(interval);
        for (Column column : heading.columns().stream()
                .sorted(Comparator.comparing(Column::role))
                .toList()) {
            boolean limit = column.role() == Role.LOWER || column.role() == Role.UPPER;
            String title = switch (column.role()) {
                case LEVEL -> Wording.inUnit(level, column.unit());
                case LOWER, UPPER -> Wording.capital(column.name()) + " " + confidence + " limit";
                case MEDIAN, PREDICTIVE -> Wording.capital(column.title());
                default -> title(column);
            };
            int at = heading.indexOf(column.name());
            shown.columnIf(!limit || confidence != null, title, row -> cell(format, table, row, at));
        }
        shown.addTo(section);
    }

    /** A result's tables of levels in a column each, with their limits in brackets. Each added column follows in the same way. */
    public static void sideBySide(Section section, Result result) {
        List<Table> tables = List.copyOf(byTitle(result).values());
        LevelFormat format = LevelFormat.of(result);
        sideBySide(section, tables, (table, row) -> format.write(table.level(row)));
        for (Column column : tables.get(0).heading().columns()) {
            if (isAdded(column)) {
                sideBySide(section.text(title(column) + ":"), tables, (table, row) -> {
                    int at = table.heading().indexOf(column.name());
                    return at < 0 ? "–" : cell(format, table, row, at);
                });
            }
        }
        int periods = tables.get(0).heading().keys().size();
        if (periods > MOST_PERIODS) {
            section.text("These are the first " + MOST_PERIODS + " of " + periods
                    + " periods. The CSV and the JSON have all.");
        }
    }

    private static void sideBySide(Section section, List<Table> tables, BiFunction<Table, Integer, String> cell) {
        int parts = (tables.size() + MOST_COLUMNS - 1) / MOST_COLUMNS;
        int width = (tables.size() + parts - 1) / parts;
        for (int from = 0; from < tables.size(); from += width) {
            Table.Heading first = tables.get(from).heading();
            TableBuilder<Integer> shown = TableBuilder.numbered(
                            Math.min(first.keys().size(), MOST_PERIODS))
                    .column(title(first.key()), row -> first.keys().get(row).toString());
            for (Table table : tables.subList(from, Math.min(tables.size(), from + width))) {
                String title = table.title().isEmpty() ? Wording.inUnit("Level", table.unit()) : table.title();
                shown.column(title, row -> cell.apply(table, row));
            }
            shown.addTo(section);
        }
    }

    /** A result's tables that are neither its levels nor its parameters. */
    public static void others(Section section, Result result) {
        for (Table table : result.tables()) {
            String name = table.heading().name();
            if (!name.equals(Table.LEVELS) && !name.equals(Table.PARAMETERS)) {
                if (!table.title().isEmpty()) {
                    section.text(table.title() + ":");
                }
                single(section, result, table, "Level", null);
            }
        }
    }

    /** A result's tables of levels. */
    public static Map<String, Table> byTitle(Result result) {
        Map<String, Table> tables = new LinkedHashMap<>();
        result.tables(Table.LEVELS).forEach(table -> tables.put(table.title(), table));
        return tables;
    }

    /** The first of them, which is the one that a report opens with. */
    public static void first(Section section, Result result, String level, @Nullable IntervalInfo interval) {
        single(section, result, result.tables(Table.LEVELS).findFirst().orElseThrow(), level, interval);
    }
}

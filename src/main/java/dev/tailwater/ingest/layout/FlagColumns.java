package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds the columns of flags, and the column of values that each speaks of. */
public final class FlagColumns {
    private static final String WORDS =
            "flags?|qualifiers?|quality|qualitat|qualite|calidad|kvalitet|kwaliteit|status|validity|grade|品質情報";
    private static final Pattern HEADING = Pattern.compile("(?iu).*(" + WORDS + ").*|q[ac]?[_ ].*|q[ac]|.*[_ ]q[ac]");
    private static final Pattern AFFIX = Pattern.compile("(?iu)^q[ac]?[_ ]|[_ ]q[ac]$|(" + WORDS + "|code)");

    private FlagColumns() {}

    static boolean isOne(Columns columns, int column) {
        String heading = columns.heading(column);
        if (heading.isEmpty()) {
            return column > 0 && !columns.isNumeric(column) && columns.isNumeric(column - 1);
        }
        // A column such as Q_max or "water quality" holds values, unless it twins another or holds only codes.
        return heading.length() <= 200
                && HEADING.matcher(heading).matches()
                && (!columns.isNumeric(column)
                        || columns.role(column) == ColumnRole.ANNOTATION
                        || (named(columns, column) >= 0 && columns.at(column).holdsWhole(0, 9)));
    }

    /** The column whose heading a flag's heading repeats; -1 if none. */
    private static int named(Columns columns, int flag) {
        String rest = Words.key(AFFIX.matcher(columns.heading(flag)).replaceAll(""));
        int owner = rest.isEmpty() ? -1 : columns.find(rest);
        return owner == flag ? -1 : owner;
    }

    /**
     * The columns of flags of each column that has any. A flag that names no column is of the numbers on its left. If
     * it is the only such flag, it is also of the only column that is headed as the value, as are remarks and verdicts.
     */
    public static Map<Integer, List<Integer>> of(Columns columns) {
        Map<Integer, List<Integer>> flags = new HashMap<>();
        List<Integer> general = new ArrayList<>();
        List<Integer> ofTheRow = new ArrayList<>();
        List<Integer> values = new ArrayList<>();
        for (int column : columns.all().toArray()) {
            if (FlagConvention.of(columns, column) != FlagConvention.CODES) {
                ofTheRow.add(column);
            } else if (isOne(columns, column)) {
                int named = named(columns, column);
                int owner = named >= 0 || values.isEmpty() ? named : values.get(values.size() - 1);
                flags.computeIfAbsent(owner, first -> new ArrayList<>()).add(column);
                general.addAll(named < 0 && !columns.heading(column).isEmpty() ? List.of(column) : List.of());
            } else if ((columns.isNumeric(column) || columns.isEmptyButNamed(column))
                    && columns.role(column).mayBeMeasured()) {
                values.add(column);
            }
        }
        List<Integer> headed =
                values.size() == 1 ? values : Lists.where(values, c -> columns.role(c) == ColumnRole.VALUE);
        if (general.size() == 1 && headed.size() == 1) {
            flags.putIfAbsent(headed.get(0), general);
        }
        if (!ofTheRow.isEmpty() && headed.size() == 1) {
            flags.computeIfAbsent(headed.get(0), first -> new ArrayList<>()).addAll(ofTheRow);
        }
        return flags;
    }
}

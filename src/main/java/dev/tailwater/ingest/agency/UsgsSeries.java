package dev.tailwater.ingest.agency;

import dev.tailwater.ingest.layout.Columns;
import org.jspecify.annotations.Nullable;

/** US Geological Survey daily and instantaneous values, whose columns are named series_parameter_statistic. */
final class UsgsSeries implements Agency {
    @Override
    public String name() {
        return "USGS daily values";
    }

    @Override
    public boolean recognises(Columns columns) {
        return columns.have("siteno", "datetime");
    }

    @Override
    public int valueColumn(Columns columns) {
        int[] discharges = columns.all().filter(c -> holds(columns, c, "00060")).toArray();
        return discharges.length == 1 ? discharges[0] : -1;
    }

    @Override
    public boolean marksGapsWithWords() {
        return true;
    }

    @Override
    public @Nullable String unit(Columns columns, int column) {
        return holds(columns, column, "00060") ? "ft3/s" : holds(columns, column, "00065") ? "ft" : null;
    }

    /** Each site has its own series number. */
    @Override
    public String quantity(String heading) {
        return heading.replaceFirst("^\\d+_(?=\\d{5})", "");
    }

    private static boolean holds(Columns columns, int column, String parameter) {
        return columns.heading(column).matches("\\w+_" + parameter + "(_\\d{5})?");
    }
}

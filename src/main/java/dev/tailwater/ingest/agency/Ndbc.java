package dev.tailwater.ingest.agency;

import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.text.Words;
import org.jspecify.annotations.Nullable;

/** National Data Buoy Center standard meteorological files, in which each column has its own mark for missing. */
final class Ndbc implements Agency {
    @Override
    public String name() {
        return "NDBC";
    }

    @Override
    public boolean recognises(Columns columns) {
        return columns.have("mm", "dd", "hh") && columns.find("wvht", "wspd") >= 0;
    }

    @Override
    public @Nullable String unit(Columns columns, int column) {
        return switch (Words.key(columns.heading(column))) {
            case "wvht" -> "m";
            case "wspd", "gst" -> "m/s";
            default -> null;
        };
    }

    @Override
    public Conversion conversion(Columns columns, int column) {
        return switch (Words.key(columns.heading(column))) {
            case "wdir", "wd", "mwd" -> Conversion.missingAt(999);
            case "pres", "bar" -> Conversion.missingAt(9999);
            default -> (number, row) -> number == 99 || number == 999 ? Double.NaN : number;
        };
    }
}

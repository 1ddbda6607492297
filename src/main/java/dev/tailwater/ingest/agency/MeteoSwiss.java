package dev.tailwater.ingest.agency;

import dev.tailwater.ingest.layout.Columns;
import org.jspecify.annotations.Nullable;

/** MeteoSwiss, whose columns are codes. Those that begin with rre are rain. */
final class MeteoSwiss implements Agency {
    @Override
    public String name() {
        return "MeteoSwiss";
    }

    @Override
    public boolean recognises(Columns columns) {
        return columns.all().anyMatch(c -> isRain(columns, c));
    }

    @Override
    public @Nullable String unit(Columns columns, int column) {
        return isRain(columns, column) ? "mm" : null;
    }

    private static boolean isRain(Columns columns, int column) {
        return columns.heading(column).length() == 8 && columns.heading(column).regionMatches(true, 0, "rre150", 0, 6);
    }
}

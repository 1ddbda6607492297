package dev.tailwater.ingest.agency;

import dev.tailwater.ingest.layout.Columns;
import org.jspecify.annotations.Nullable;

/** Deutscher Wetterdienst precipitation, where a duration and a quality level stand beside the depth. */
final class Dwd implements Agency {
    @Override
    public String name() {
        return "DWD";
    }

    @Override
    public boolean recognises(Columns columns) {
        return columns.have("messdatum");
    }

    @Override
    public int valueColumn(Columns columns) {
        return columns.find("r1", "rws10", "rs");
    }

    @Override
    public @Nullable String unit(Columns columns, int column) {
        return column == valueColumn(columns) ? "mm" : null;
    }

    @Override
    public Conversion conversion(Columns columns, int column) {
        return Conversion.missingAt(-999);
    }
}

package dev.tailwater.ingest.agency;

import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.text.NumberReader;
import org.jspecify.annotations.Nullable;

/** The Australian Bureau of Meteorology's daily rainfall. An amount gathered over several days is no daily value. */
final class Bom implements Agency {
    @Override
    public String name() {
        return "BoM daily rainfall";
    }

    @Override
    public boolean recognises(Columns columns) {
        return columns.have("rainfallamount");
    }

    @Override
    public int valueColumn(Columns columns) {
        return columns.find("rainfallamount");
    }

    @Override
    public @Nullable String unit(Columns columns, int column) {
        return column == valueColumn(columns) ? "mm" : null;
    }

    @Override
    public @Nullable Conversion conversion(Columns columns, int column) {
        int period = columns.find("periodoverwhichrainfallwasmeasured");
        if (period < 0 || column != valueColumn(columns)) {
            return null;
        }
        NumberReader days = NumberReader.lenient();
        return (number, row) -> days.read(row, period) > 1 ? Double.NaN : number;
    }
}

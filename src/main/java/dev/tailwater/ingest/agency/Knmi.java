package dev.tailwater.ingest.agency;

import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.text.Words;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** KNMI station and rain-gauge files, which count in tenths and write a trace of rain as -1. */
final class Knmi implements Agency {
    private static final Set<String> RAIN = Set.of("rh", "rd", "rhx");
    private static final Set<String> WIND = Set.of("fh", "ff", "fx", "fg", "fhvec", "fhx", "fhn", "fxx");
    private static final Set<String> TEMPERATURE = Set.of("t", "tg", "tn", "tx", "td", "t10n");

    @Override
    public String name() {
        return "KNMI";
    }

    @Override
    public boolean recognises(Columns columns) {
        return columns.have("stn", "yyyymmdd");
    }

    @Override
    public int valueColumn(Columns columns) {
        return columns.find("rd");
    }

    @Override
    public @Nullable String unit(Columns columns, int column) {
        String key = Words.key(columns.heading(column));
        return RAIN.contains(key) ? "mm" : WIND.contains(key) ? "m/s" : TEMPERATURE.contains(key) ? "0.1 °C" : null;
    }

    @Override
    public @Nullable Conversion conversion(Columns columns, int column) {
        String key = Words.key(columns.heading(column));
        if (!RAIN.contains(key) && !WIND.contains(key)) {
            return null;
        }
        return (number, row) -> number == -1 && RAIN.contains(key) ? 0 : number < 0 ? Double.NaN : number / 10;
    }
}

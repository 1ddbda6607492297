package dev.tailwater.ingest.agency;

import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.text.NumberReader;

/** The Global Runoff Data Centre. Its older files have a calculated value, with the original where that is missing. */
final class Grdc implements Agency {
    private static final double MISSING = -999;

    @Override
    public String name() {
        return "GRDC";
    }

    @Override
    public boolean recognises(Columns columns) {
        return columns.have("original", "calculated") || columns.have("yyyymmdd", "hhmm", "value");
    }

    @Override
    public int valueColumn(Columns columns) {
        return columns.find("calculated", "value");
    }

    @Override
    public Conversion conversion(Columns columns, int column) {
        if (column != columns.find("calculated")) {
            return Conversion.missingAt(MISSING);
        }
        int original = columns.find("original");
        NumberReader reader = NumberReader.lenient();
        return (number, row) -> {
            double value = Double.isNaN(number) || number == MISSING ? reader.read(row, original) : number;
            return value == MISSING ? Double.NaN : value;
        };
    }
}

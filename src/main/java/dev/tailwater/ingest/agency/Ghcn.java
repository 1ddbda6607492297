package dev.tailwater.ingest.agency;

import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.text.DateOrder;

/** GHCN-Daily as NCEI exports it. The unit is not in the file, and a spreadsheet writes its dates month first. */
final class Ghcn implements Agency {
    @Override
    public String name() {
        return "GHCN-Daily";
    }

    @Override
    public boolean recognises(Columns columns) {
        return columns.have("station", "date") && columns.find("prcp", "tmax", "tmin", "snow") >= 0;
    }

    @Override
    public DateOrder dateOrder() {
        return DateOrder.MONTH_FIRST;
    }
}

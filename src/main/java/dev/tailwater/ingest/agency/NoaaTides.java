package dev.tailwater.ingest.agency;

import dev.tailwater.ingest.layout.Columns;

/** NOAA CO-OPS water levels, from the API or the web site, where the predicted tide comes before the observation. */
final class NoaaTides implements Agency {
    @Override
    public String name() {
        return "NOAA CO-OPS";
    }

    @Override
    public boolean recognises(Columns columns) {
        return columns.have("waterlevel", "sigma") || columns.have("date", "verified");
    }

    @Override
    public int valueColumn(Columns columns) {
        return columns.find("verified", "waterlevel");
    }
}

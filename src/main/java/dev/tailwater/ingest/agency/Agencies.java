package dev.tailwater.ingest.agency;

import java.util.List;

/** The publishers whose files are known. */
public final class Agencies {
    /** The first to recognise a file has it. */
    public static final List<Agency> ALL = List.of(
            new NrfaMaxima(),
            new NrfaSeries(),
            new Ehyd(),
            new Camels(),
            new UsgsPeaks(),
            new UsgsSeries(),
            new NoaaTides(),
            new Ndbc(),
            new Ghcn(),
            new Grdc(),
            new Dwd(),
            new Knmi(),
            new MeteoSwiss(),
            new Bom(),
            new Hydat(),
            new Rijkswaterstaat());

    private Agencies() {}
}

package dev.tailwater.ingest.agency;

import dev.tailwater.ingest.layout.Columns;
import java.util.Map;
import java.util.Optional;

/** Environment Canada's HYDAT exports, in which discharge and level can share one column. */
final class Hydat implements Agency {
    @Override
    public String name() {
        return "HYDAT";
    }

    @Override
    public boolean recognises(Columns columns) {
        return columns.have("id", "param");
    }

    @Override
    public int valueColumn(Columns columns) {
        return columns.find("flow", "value", "level");
    }

    @Override
    public Optional<Quantities> quantities(Columns columns) {
        return Optional.of(new Quantities(columns.find("param"), "1", Map.of("1", "m3/s", "2", "m")));
    }
}

package dev.tailwater.support;

import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.Table;
import dev.tailwater.problem.Warning;
import java.util.List;

/** A result that is nothing but its tables. */
public record Tabled(List<Table> tables) implements Result {
    public static Tabled of(Table... tables) {
        return new Tabled(List.of(tables));
    }

    @Override
    public String function() {
        return "seasonal";
    }

    @Override
    public List<Warning> warnings() {
        return List.of();
    }

    @Override
    public long rows() {
        return 0;
    }
}

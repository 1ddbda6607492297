package dev.tailwater.functions.run;

import java.util.List;
import java.util.Set;

/**
 * How a function is offered to people, and what can be had of it. OpenAPI carries this to the page.
 *
 * @param rank its place among the functions on offer, the lowest first
 * @param mainOptions the names of the options that stand in the open, in order
 */
public record Description(int rank, String title, List<String> mainOptions, Set<Output> outputs) {
    /** What a result gives besides its JSON and its report. */
    public enum Output {
        /** A table of levels, as CSV. */
        LEVELS,
        /** The levels and figures of one fit for each site, as NetCDF. */
        NETCDF,
        /** A fitted model, which {@code evaluate} takes back. */
        MODEL
    }

    public static Description of(int rank, String title, List<String> mainOptions, Output... outputs) {
        return new Description(rank, title, mainOptions, Set.of(outputs));
    }

    public boolean gives(Output output) {
        return outputs.contains(output);
    }
}

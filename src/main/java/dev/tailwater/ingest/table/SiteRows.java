package dev.tailwater.ingest.table;

import dev.tailwater.ingest.publisher.Quirk;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.Flag;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Times;
import dev.tailwater.stats.series.Values;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of one site, or of one quantity at a site, as they are read. */
final class SiteRows {
    private final Recipe recipe;
    private final List<String> labels;
    private final Budget budget;
    private final Times times;
    private final Values[] values;
    private final Values[] companions;
    private final RemovedValues[] removed;
    private final @Nullable Problem[] problems;
    private final Cells.@Nullable Held[] constants;
    private final Map<Integer, String> codes = new HashMap<>();
    private final Quirk.@Nullable Redating redating;
    private boolean redated;
    private @Nullable String unit;
    private boolean inGap;

    SiteRows(Recipe recipe, List<String> labels, Budget budget) {
        this.labels = labels;
        budget.reserve(1024L * recipe.values().length);
        this.recipe = recipe;
        this.budget = budget;
        this.times = new Times(budget);
        this.companions = new Values[recipe.companions().size()];
        Arrays.setAll(companions, k -> new Values(budget));
        this.values = new Values[recipe.values().length];
        Arrays.setAll(values, k -> new Values(budget));
        this.removed = new RemovedValues[values.length];
        Arrays.setAll(removed, k -> new RemovedValues());
        this.problems = new Problem[values.length];
        this.redating = recipe.known().find(Quirk.REDATING).orElse(null);
        this.constants = new Cells.Held[recipe.constants().length];
    }

    Times times() {
        return times;
    }

    /** The k-th of the recipe's columns of values. */
    Values values(int k) {
        return values[k];
    }

    /** The name of the k-th column where this site's rows began. */
    String label(int k) {
        return labels.get(k);
    }

    RemovedValues removed(int k) {
        return removed[k];
    }

    /** Adds a missing value for each hour before this time that lies between the flags of a gap. */
    void fillGap(long time, Flag flag) {
        if (inGap || flag == Flag.CLOSES_GAP) {
            for (long hour = times.size() == 0 ? time : times.get(times.size() - 1) + 3600; hour < time; hour += 3600) {
                if (times.size() >= SizeLimits.ROWS) {
                    throw SizeLimits.tooManyRows();
                }
                times.add(hour);
                values[0].add(Double.NaN);
            }
        }
        inGap = flag == Flag.OPENS_GAP;
    }

    /** Drops the last rows of a record that has no times. */
    void dropLast(int rows) {
        Stream.concat(Arrays.stream(values), Arrays.stream(companions))
                .forEach(column -> column.truncate(Math.max(0, column.size() - rows)));
    }

    Values companion(int k) {
        return companions[k];
    }

    /** By name. They are copies where several columns of values share them. */
    Map<String, Values> companions() {
        Map<String, Values> named = new HashMap<>();
        for (int k = 0; k < companions.length; k++) {
            named.put(recipe.companions().get(k).name(), values.length == 1 ? companions[k] : companions[k].copy());
        }
        return named;
    }

    Map<Integer, String> codes() {
        return codes;
    }

    /** Qualifies the row that is about to be added. */
    void qualify(String code) {
        if (!code.isEmpty()) {
            budget.reserve(200 + 40L * code.length());
            codes.put(values[0].size(), code);
        }
    }

    /** The time that a row counts at. */
    long dated(Cells row, long written) {
        long time = redating == null ? written : redating.time().of(written, row);
        redated |= time != written;
        return time;
    }

    Optional<String> redatingNote() {
        return Optional.ofNullable(redated ? redating : null).map(Quirk.Redating::note);
    }

    /** The unit that the rows themselves state. */
    @Nullable
    String unit() {
        return unit;
    }

    @Nullable
    Problem problem(int k) {
        return problems[k];
    }

    /** Keeps a column's first problem. */
    void fail(int k, Problem problem) {
        if (problems[k] == null) {
            problems[k] = problem;
        }
    }

    void failAll(Problem problem) {
        for (int k = 0; k < problems.length; k++) {
            fail(k, problem);
        }
    }

    /** The problem, if this row is of another station, quantity or unit than the first. */
    @Nullable
    Problem checkConstants(Cells row) {
        for (int k = 0; k < constants.length; k++) {
            int column = recipe.constants()[k];
            if (row.isEmpty(column)) {
                continue;
            }
            Cells.Held held = constants[k];
            if (held == null) {
                constants[k] = row.hold(column);
                unit = column == recipe.unit() ? row.text(column) : unit;
            } else if (!row.holds(column, held) && !held.text().equalsIgnoreCase(row.text(column))) {
                String name = recipe.columns().label(column);
                String cause = "The file mixes records: column " + Problem.quote(name) + " changes from "
                        + Problem.quote(held.text()) + " to " + Problem.quote(row.text(column)) + " on line "
                        + row.line() + ". Split the file, or analyse each part as a site.";
                return Problem.ambiguous(cause, "siteColumn", List.of(name)).atLine(row.line());
            }
        }
        return null;
    }

    /** Gives the memory back before the file is read again. */
    void discard() {
        Arrays.stream(values).forEach(Values::discard);
        Arrays.stream(companions).forEach(Values::discard);
        times.discard();
        budget.reserve(-1024L * values.length);
    }
}

package dev.tailwater.ingest.netcdf;

import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.record.TimeStyle;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;
import dev.tailwater.stats.series.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The times of a variable's steps: the same for all its sites, or else each site's own. */
final class TimeAxis {
    private final Variable time;
    private final CfTime clock;
    private final @Nullable Variable bounds;
    private final int steps;
    private final Budget budget;

    /** The times and their two bounds, where each site has its own. */
    private final List<SiteBatches> own = new ArrayList<>();

    private final Stamps shared;

    /** Times, with what should be said of them. */
    record Stamps(Times times, List<String> notes) {}

    /** A site's values with their times. */
    record Dated(Values values, Stamps stamps) {}

    /**
     * For the sites of a box.
     *
     * @param bytes the memory for each batch of sites
     */
    TimeAxis(DataVariable analysed, Box box, @Nullable Calendar asked, long bytes, Budget budget) {
        this.time = analysed.time();
        this.clock = CfTime.of(time, asked);
        this.steps = analysed.steps();
        this.budget = budget;
        this.bounds = analysed.all().stream().filter(this::isBounds).findFirst().orElse(null);
        if (time.whole().rank() == 1) {
            this.shared = readShared();
            return;
        }
        this.shared = new Stamps(new Times(budget), List.of());
        BiFunction<Variable, Box, SiteBatches> batches = (variable, part) -> new SiteBatches(
                new BoxValues(variable.storage(), Packing.of(variable, List.of()), analysed.timeAxis()),
                part,
                bytes,
                budget);
        own.add(batches.apply(time, box));
        for (int side = 0; bounds != null && side < 2; side++) {
            Box part = bounds.whole().with(0, box.from()[0], box.shape()[0]).with(1, box.from()[1], box.shape()[1]);
            own.add(batches.apply(bounds, part.with(2, side, 1)));
        }
    }

    private boolean isBounds(Variable other) {
        int rank = time.whole().rank();
        return other.name().equals(time.text("bounds"))
                && other.type() != null
                && other.whole().rank() == rank + 1
                && other.whole().shape()[rank] == 2
                && Arrays.equals(other.whole().shape(), 0, rank, time.whole().shape(), 0, rank)
                && other.whole().size() <= SizeLimits.ROWS
                && CfTime.isTime(time);
    }

    Calendar calendar() {
        return clock.calendar();
    }

    /** None if each site has its own. */
    Stamps shared() {
        return shared;
    }

    boolean holdsYears() {
        return !CfTime.isTime(time);
    }

    private Stamps readShared() {
        double[] numbers = time.numbers(budget);
        if (numbers.length < steps) {
            throw Unreadable.damaged("it has fewer times than steps");
        }
        double[] ends = bounds == null ? new double[0] : bounds.numbers(budget);
        Stamps stamps = stamps(
                numbers.length == steps ? numbers : Arrays.copyOf(numbers, steps),
                step -> ends[2 * step],
                step -> ends[2 * step + 1]);
        budget.reserve(-8L * (numbers.length + ends.length));
        Times times = stamps.times();
        for (int step = 1; !times.isRising() && step < steps; step++) {
            if (times.get(step) <= times.get(step - 1)) {
                throw Unreadable.because(
                        "has times that do not rise, first at step " + (step + 1) + " ("
                                + new TimeStyle(TimeStyle.Resolution.DATE_TIME, calendar()).format(times.get(step))
                                + ")",
                        "Sort it by time and drop the repeated steps.");
            }
        }
        return stamps;
    }

    /** A site's values with their times. Of its own steps, those without a time only fill its row. */
    Dated dated(int site, Values values) {
        if (own.isEmpty()) {
            return new Dated(values, shared);
        }
        List<Values> read = Lists.map(own, batches -> batches.take(site));
        int[] used = IntStream.range(0, steps)
                .filter(step -> !Double.isNaN(read.get(0).get(step)))
                .toArray();
        Stamps stamps = stamps(
                Arrays.stream(used).mapToDouble(read.get(0)::get).toArray(),
                step -> read.get(1).get(used[step]),
                step -> read.get(2).get(used[step]));
        return new Dated(Values.of(Arrays.stream(used).mapToDouble(values::get).toArray()), stamps);
    }

    /** Turns the numbers into times in place. */
    private Stamps stamps(double[] numbers, IntToDoubleFunction one, IntToDoubleFunction other) {
        for (int step = 0; step < numbers.length; step++) {
            numbers[step] = clock.time(numbers[step]);
            if (Double.isNaN(numbers[step])) {
                throw Unreadable.because(
                        "has no time in the years 1 to 9999 at step " + (step + 1),
                        "Check the values of " + Problem.quote(time.name())
                                + ", and give it units such as days since 1850-01-01.");
            }
        }
        boolean moved = false;
        if (bounds != null) {
            CfTime ofBounds = CfTime.isTime(bounds) && !bounds.text("units").equals(time.text("units"))
                    ? CfTime.of(bounds, calendar())
                    : clock;
            moved = CellBounds.redate(
                    numbers,
                    step -> ofBounds.time(one.applyAsDouble(step)),
                    step -> ofBounds.time(other.applyAsDouble(step)),
                    calendar());
        }
        Times times = new Times(own.isEmpty() ? budget : Budget.unlimited());
        Arrays.stream(numbers).forEach(stamp -> times.add((long) stamp));
        List<String> notes = clock.notes(numbers.length == 0 ? 0 : times.get(0));
        return new Stamps(times, moved ? Lists.concat(notes, List.of(CellBounds.NOTE)) : notes);
    }
}

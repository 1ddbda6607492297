package dev.tailwater.functions.peaks;

import dev.tailwater.functions.option.FitOptions;
import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.functions.run.Cautions;
import dev.tailwater.functions.run.Excerpt;
import dev.tailwater.functions.run.TrendCheck;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.record.TimeStyle;
import dev.tailwater.ingest.timeline.EventsOnly;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.peaks.Declustering;
import dev.tailwater.stats.peaks.Exceedances;
import dev.tailwater.stats.peaks.PotBootstrap;
import dev.tailwater.stats.series.Block;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.ObservedDays;
import dev.tailwater.stats.series.Series;
import dev.tailwater.stats.series.Spacing;
import dev.tailwater.stats.series.Times;
import dev.tailwater.stats.series.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values among which {@code potAuto} looks for peaks: none missing, and negated for minima.
 *
 * @param excerpt the part of a series that they come from; null for a sample of peaks
 * @param series the values with their times, if they are not yet independent peaks
 * @param time from a row to its time, if there are times
 */
record PeakRecord(
        Values values,
        @Nullable Excerpt excerpt,
        @Nullable Series series,
        @Nullable IntToLongFunction time,
        TimeStyle style,
        double years) {

    static PeakRecord of(Dataset dataset, PotOptions options, Cautions cautions, Budget budget) {
        Double years = options.given().find(RecordOptions.YEARS);
        if (dataset.content() instanceof Dataset.Observations observations) {
            if (years == null && (observations.isScattered() || isListOfFloods(observations))) {
                throw RecordOptions.YEARS.invalid(
                        "The rows lie days apart at no regular step, as single peaks or floods do, so they do not show how long the record was. Give that in years.");
            }
            if (years == null || RecordOptions.moving(options.given()).isPresent()) {
                Excerpt.requireSettled(observations);
            }
            Excerpt excerpt = Excerpt.of(observations, dataset.summary(), options.given(), cautions, budget);
            boolean daily = options.given().get(PotOptions.DAILY_MAXIMA);
            int sign = options.fit().sign();
            Series series = excerpt.series();
            if (daily) {
                series = series.dailyMaxima(sign, budget);
            } else if (sign < 0 || dataset.summary().missing() > 0 || !series.equals(observations.series())) {
                series = series.valid(sign, budget);
            }
            return new PeakRecord(
                    series.values(),
                    excerpt,
                    series,
                    series::time,
                    daily ? observations.style().to(TimeStyle.Resolution.DATE) : observations.style(),
                    years != null ? years : excerpt.years());
        }
        if (!(dataset.content() instanceof Dataset.Sample sample)) {
            throw Problem.invalid("table", "A table of return levels has no peaks. Send it to fitGev.");
        }
        RecordOptions.refuseForSample(options.given());
        if (years == null) {
            throw RecordOptions.YEARS.invalid(
                    "A sample of peaks does not show how long the record was, and the levels depend on it. Give that in years, or send the series.");
        }
        Values values = new Values(budget);
        Arrays.stream(sample.values()).map(options.fit()::signed).forEach(values::add);
        long[] times = sample.times();
        return new PeakRecord(values, null, null, times == null ? null : row -> times[row], sample.style(), years);
    }

    private static boolean isListOfFloods(Dataset.Observations record) {
        return record.absentSteps() == null && EventsOnly.shareWithoutRow(record.series(), record.observed()) > 0.9;
    }

    /** The peaks over each of some rising thresholds. */
    List<Exceedances> peaks(double[] thresholds, PotOptions options, Budget budget) {
        Declustering rule = options.given().get(PotOptions.DECLUSTER);
        long window = options.given().get(PotOptions.WINDOW);
        Spacing spacing = series == null ? null : Spacing.of(series.times());
        long step = spacing == null || spacing.isScattered() ? Times.DAY : spacing.step();
        List<Exceedances> peaks = new ArrayList<>();
        int[] rows = null;
        for (double threshold : thresholds) {
            budget.checkTime();
            // Only under the runs rule can a higher threshold split a cluster into new peaks.
            if (rows == null || (series != null && rule == Declustering.RUNS)) {
                rows = series == null
                        ? IntStream.range(0, values.size()).toArray()
                        : rule.peaks(series, threshold, window, step);
            }
            peaks.add(Exceedances.of(values, rows, threshold, budget));
        }
        return peaks;
    }

    /** The years as units to resample, each with its observed days; null unless there are times. */
    PotBootstrap.@Nullable Grouping calendar() {
        IntToLongFunction timeOf = time;
        if (timeOf == null) {
            return null;
        }
        Calendar calendar = style.calendar();
        if (series == null || excerpt == null) {
            int first = calendar.year(timeOf.applyAsLong(0), 1);
            double[] durations = new double[calendar.year(timeOf.applyAsLong(values.size() - 1), 1) - first + 1];
            Arrays.fill(durations, 1);
            return new PotBootstrap.Grouping(
                    durations.length, row -> calendar.year(timeOf.applyAsLong(row), 1) - first, durations);
        }
        int start = excerpt.season().startMonth();
        ObservedDays days = excerpt.observed();
        List<Series.Year> observed = series.years(start).stream()
                .filter(year -> year.to() > year.from())
                .toList();
        double[] starts = observed.stream().mapToDouble(Series.Year::from).toArray();
        return new PotBootstrap.Grouping(
                starts.length,
                row -> Order.countAtMost(starts, row) - 1,
                observed.stream()
                        .mapToDouble(year -> days.between(
                                calendar.firstDayOfYear(year.number(), start),
                                calendar.firstDayOfYear(year.number() + 1, start)))
                        .toArray());
    }

    /** Of a trend in the yearly maxima of a series that has ten or more. */
    Optional<Warning> trend(PotOptions options, Budget budget) {
        if (excerpt == null) {
            return Optional.empty();
        }
        Series whole = excerpt.series();
        FitOptions free =
                new FitOptions(FitOptions.Method.MLE, Double.NaN, options.fit().sign());
        List<Block> blocks = excerpt.blocks(12, excerpt.season().startMonth(), free.sign()).stream()
                .filter(block -> block.isComplete(0.8))
                .toList();
        return blocks.size() < 10
                ? Optional.empty()
                : TrendCheck.of(
                        blocks.stream()
                                .mapToDouble(block -> free.signed(whole.value(block.extremeRow())))
                                .toArray(),
                        blocks.stream().mapToDouble(Block::year).toArray(),
                        null,
                        free,
                        "Call fitGev with trend=location for today's levels, and check the gauge's history.",
                        options.levels().seed(),
                        budget);
    }
}

package dev.tailwater.prepare.check;

import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.prepare.quantity.Statistic;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.series.Times;
import java.util.Optional;

/** Means, totals or single readings a week or more apart, between which a peak can come and go. */
final class CoarseStep implements RecordCheck {
    private static final long WEEK = 7 * Times.DAY;

    @Override
    public Optional<Warning> look(GaugeRecord record) {
        boolean lows = record.rules().sign() < 0;
        if (!(record.content() instanceof Dataset.Observations series)
                || series.spacing().step() < WEEK
                || series.isScattered()
                || record.rules().moving() != null
                || record.heading().statistic() == (lows ? Statistic.LOWEST : Statistic.HIGHEST)) {
            return Optional.empty();
        }
        String step = series.spacing().isMonthly()
                ? "a month"
                : Figures.span(series.spacing().step());
        return Optional.of(Warning.Code.COARSE_STEP.say(
                "The values are " + step + " apart. Unless each is the " + (lows ? "lowest" : "highest")
                        + " of its step, they show no " + (lows ? "brief low" : "peak")
                        + ", and the levels hold only for a mean, a total or a reading of " + step
                        + ".",
                "For a design level, send daily or finer values, or each year's extreme."));
    }
}

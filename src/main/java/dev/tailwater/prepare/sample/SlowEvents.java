package dev.tailwater.prepare.sample;

import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.peaks.Declustering;
import dev.tailwater.stats.peaks.Persistence;
import dev.tailwater.stats.series.Series;
import dev.tailwater.stats.series.Times;
import java.util.Objects;

/** A lake or an aquifer stays high for months, so that each ripple a week from the last would count as a flood. */
final class SlowEvents {
    private static final double SLOW = 0.8;
    private static final double FORGOTTEN = 0.3;
    private static final int LONGEST_WINDOW = 364;

    private SlowEvents() {}

    /**
     * The window that a series calls for, unless the user has set one.
     *
     * @param span that of a moving mean or sum, which no window should be shorter than
     */
    static PeakSample.Window window(
            AnalysedSeries part, Series series, PeakRules rules, long span, Warnings warnings, Budget budget) {
        long usual = Math.max(PeakRules.USUAL_WINDOW, span);
        Persistence persistence = Persistence.of(
                rules.dailyMaxima() ? series : series.dailyMaxima(1, budget),
                part.whole().spacing().daysPerRow());
        double correlation = persistence.correlation(1);
        if (!(correlation > SLOW) || part.whole().absentSteps() == null) {
            return new PeakSample.Window(Objects.requireNonNullElse(rules.window(), usual), false);
        }
        long memory = Times.DAY * persistence.daysUntil(FORGOTTEN, LONGEST_WINDOW);
        long window = Objects.requireNonNullElse(rules.window(), Math.max(usual, memory));
        long used = rules.decluster() == Declustering.NONE ? 0 : window;
        String effect = used >= memory
                ? "Peaks were kept " + Figures.span(used) + " apart, so there are few."
                : "Peaks closer than that are one event, so the limits are too narrow.";
        String mend = used >= memory ? "Compare with fitGev." : "Leave out `window` and `decluster`, or use fitGev.";
        warnings.add(Warning.Code.SLOW_EVENTS.say(
                "Values " + Figures.of(persistence.lag(), 3) + " days apart correlate by " + Figures.of(correlation, 2)
                        + ", and an event lasts about " + Figures.span(memory) + ". " + effect,
                mend));
        return new PeakSample.Window(window, true);
    }
}

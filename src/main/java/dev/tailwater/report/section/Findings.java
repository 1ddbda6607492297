package dev.tailwater.report.section;

import dev.tailwater.functions.result.Outline;
import dev.tailwater.problem.Figures;
import java.util.Comparator;
import java.util.List;

/** The tables of what the plot of a record marks. */
public final class Findings {
    private static final int MOST_LISTED = 10;

    private Findings() {}

    public static Section of(Outline outline, Section section) {
        List<Outline.Gap> gaps = outline.gaps().stream()
                .sorted(Comparator.comparingDouble(gap -> gap.from() - gap.to()))
                .limit(MOST_LISTED)
                .toList();
        if (!gaps.isEmpty()) {
            String title = outline.gapCount() > gaps.size()
                    ? "Longest of " + outline.gapCount() + " gaps, after"
                    : "Gap after";
            new TableBuilder<>(gaps)
                    .column(title, gap -> Wording.time(gap.after()))
                    .column("Until", gap -> Wording.time(gap.before()))
                    .addTo(section);
        }
        int suspects = outline.suspects().size();
        if (suspects > 0) {
            String title = suspects > MOST_LISTED ? "First of " + suspects + " values to check" : "Value to check";
            new TableBuilder<>(outline.suspects().subList(0, Math.min(suspects, MOST_LISTED)))
                    .column(title, suspect -> Figures.of(suspect.value(), 7))
                    .column("Time", suspect -> suspect.time() == null ? "–" : Wording.time(suspect.time()))
                    .column("Why", suspect -> suspect.reason())
                    .addTo(section);
        }
        return section;
    }
}

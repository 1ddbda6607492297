package dev.tailwater.report.chapter;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.DesignResult;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.report.plot.Plot;
import dev.tailwater.report.section.LevelTables;
import dev.tailwater.report.section.Section;
import dev.tailwater.report.section.Wording;
import java.util.ArrayList;
import java.util.List;

/** The report on the one design level: the answer, the levels over the record, and then what each source added. */
record DesignChapter(DesignResult result) implements Chapter {
    @Override
    public String title() {
        return "The level to design to";
    }

    private FitResult fit() {
        return requireNonNull(result.fit());
    }

    String headline() {
        String what = fit().model().tail() == null ? "design level" : "design low";
        return LevelTables.headline(result, result.returnLevels(), result.interval(), what);
    }

    /** The headline, its reason and the levels. */
    void recommendation(Section section) {
        section.headline(headline()).text(result.basis().reason());
        LevelTables.single(section, result, result.levelTable(), "Design level", result.interval());
    }

    @Override
    public void levels(Section section) {
        recommendation(section);
        if (result.durations() != null) {
            String limits =
                    ", with the " + Wording.confidence(result.interval()) + " limits of the true depths in brackets.";
            section.text(Wording.inUnit("Design depths for each duration", result.depthUnit())
                    + (result.interval().hasLimits() ? limits : "."));
            LevelTables.sideBySide(section, result);
        }
        plotLevels(section);
    }

    private void plotLevels(Section section) {
        List<Plot> plots = new ArrayList<>();
        if (fit().model().scale() > 0) {
            plots.add(new FitPlots(fit()).returnLevels());
        }
        if (result.durations() != null && result.durations().size() > 1) {
            plots.add(SmevPlots.frequencyCurves(result, false));
            plots.add(SmevPlots.frequencyCurves(result, true));
        }
        section.plots(plots);
    }

    @Override
    public List<Section> plots(String suffix) {
        return List.of(
                PosteriorPlots.influence(fit(), suffix),
                new Section("Checks of the fit" + suffix).plots(new FitPlots(fit()).checks()));
    }

    @Override
    public List<Section> method(String suffix) {
        return new FitChapter(fit()).method(suffix);
    }

    @Override
    public void brief(Section section) {
        plotLevels(section.headline(headline()));
    }
}

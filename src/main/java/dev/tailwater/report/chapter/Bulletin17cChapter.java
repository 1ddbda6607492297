package dev.tailwater.report.chapter;

import dev.tailwater.functions.result.Bulletin17cResult;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.YearCounts;
import dev.tailwater.problem.Figures;
import dev.tailwater.report.plot.Axis;
import dev.tailwater.report.plot.Plot;
import dev.tailwater.report.plot.Plot.Colour;
import dev.tailwater.report.plot.Plot.Layer;
import dev.tailwater.report.plot.Points;
import dev.tailwater.report.section.Headlines;
import dev.tailwater.report.section.LevelPlots;
import dev.tailwater.report.section.LevelTables;
import dev.tailwater.report.section.Precision;
import dev.tailwater.report.section.Section;
import dev.tailwater.report.section.Wording;
import dev.tailwater.stats.distribution.Normal;
import dev.tailwater.stats.fit.PlottingPosition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The report on a flood frequency curve by Bulletin 17C. */
record Bulletin17cChapter(Bulletin17cResult result) implements Chapter {
    private static final int CURVE_POINTS = 25;
    private static final String SOURCE =
            "England and others (2019). Guidelines for determining flood flow frequency: Bulletin 17C. U.S. Geological Survey.";

    @Override
    public String title() {
        return "Flood frequency by the method of Bulletin 17C";
    }

    private String headline() {
        return Headlines.of(result, result.plainLevels(), result.interval(), "flood");
    }

    @Override
    public void levels(Section section) {
        LevelTables.first(section.headline(headline()), result, "Peak", result.interval());
    }

    @Override
    public void brief(Section section) {
        String caption = "The fitted curve at the periods that were asked for.";
        section.headline(headline()).plot(probabilityPlot(result.plainLevels(), List.of(), caption));
    }

    @Override
    public List<Section> plots(String suffix) {
        Bulletin17cResult.Evidence evidence = result.evidence();
        if (evidence == null) {
            return List.of();
        }
        FloodPlots floods = new FloodPlots(evidence.years(), evidence.low().cut(), result.data());
        List<PlottingPosition> all = PlottingPosition.of(evidence.years());
        List<PlottingPosition> shown =
                all.stream().filter(position -> position.level() > 0).toList();
        double rarest = Normal.exceeded(Math.min(
                1 / LevelPlots.longest(result.plainLevels()), shown.get(0).probability()));
        double commonest = Normal.exceeded(shown.get(shown.size() - 1).probability());
        double[] periods = Points.map(Points.between(commonest, rarest, CURVE_POINTS), z -> 1 / Normal.survival(z));
        String caption = "The peaks, at Hirsch and Stedinger's plotting positions, should follow the curve."
                + (result.lowOutliers().count() > 0 ? " Low floods need not: only their number bears on it." : "")
                + (shown.size() < all.size()
                        ? " Peaks of 0 (" + (all.size() - shown.size()) + ") cannot be drawn."
                        : "");
        List<Layer> ranked = floods.ranked(shown, probability -> 100 * probability);
        List<Plot> plots = new ArrayList<>(floods.record());
        plots.add(0, probabilityPlot(evidence.curve().levels(periods), ranked, caption));
        return List.of(new Section("Plots" + suffix).plots(plots));
    }

    private Plot probabilityPlot(List<ReturnLevel> curve, List<Layer> floods, String caption) {
        List<Layer> layers = new ArrayList<>();
        String limits = Wording.confidence(result.interval()) + " limits";
        for (Layer layer : LevelPlots.curve(curve, Colour.BLUE, "Fitted log-Pearson III", limits)) {
            double[] percents = Points.map(layer.x(), period -> 100 / period);
            double[] levels = Points.map(layer.y(), level -> Math.max(Double.MIN_NORMAL, level));
            layers.add(new Layer(layer.mark(), layer.colour(), layer.label(), percents, levels, layer.top()));
        }
        layers.addAll(floods);
        Axis x = Axis.of("Annual exceedance probability (%)", Axis.Scale.PROBABILITY);
        Axis y = Axis.of(Wording.inUnit("Peak", result.data()), Axis.Scale.LOG);
        return Plot.wide("Probability plot", caption, x, y, layers);
    }

    @Override
    public List<Section> method(String suffix) {

        Map<String, Object> settings = result.settings();
        YearCounts counts = result.record();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Years", counts.years() + ": " + counts.exact() + " exact, " + counts.censored() + " censored");
        facts.putAll(MethodNotes.parameters(result.model()));
        facts.put("Skew used", String.valueOf(settings.get("skew")));
        String station = new Precision(3).write(result.skew().station());
        facts.put(
                "Station skew",
                withError(station, new Precision(4).write(result.skew().stationMse())));
        if (settings.get("regionalSkew") != null) {
            facts.put("Regional skew", withError(settings.get("regionalSkew"), settings.get("regionalSkewMse")));
        }
        if ("weighted".equals(settings.get("skew"))) {
            facts.put("Weighting", String.valueOf(settings.get("skewWeighting")));
        }
        String limits = " The " + Wording.confidence(result.interval())
                + " limits are two-sided, and assume that the model and the thresholds are right and the measurements exact.";
        String text =
                "A log-Pearson III distribution was fitted by the Expected Moments Algorithm, as Bulletin 17C describes it (England and others 2019). "
                        + lowFloods() + (result.interval().hasLimits() ? limits : "")
                        + " No agency has reviewed or approved this program.";
        return List.of(new Section("Method" + suffix).text(text).facts(facts).reference(SOURCE));
    }

    private static String withError(@Nullable Object skew, @Nullable Object meanSquare) {
        return skew + " (mean square error " + meanSquare + ")";
    }

    private String lowFloods() {
        Bulletin17cResult.Evidence evidence = result.evidence();
        Double threshold = result.lowOutliers().threshold();
        if (threshold == null || evidence == null) {
            return result.lowOutliers().pValues().length > 0
                    ? "The Multiple Grubbs-Beck test found no low floods."
                    : "No low floods were censored.";
        }
        return Figures.count(result.lowOutliers().count(), "year") + " below " + Figures.of(threshold, 7)
                + (result.lowOutliers().count() == 1 ? " was" : " were") + " censored, "
                + switch (evidence.low().rule()) {
                    case TEST -> "as the Multiple Grubbs-Beck test found.";
                    case SINGLE_TEST -> "by the single Grubbs-Beck test, since half or more of the peaks are 0.";
                    case ZEROS -> "since 0 has no logarithm.";
                    case GIVEN, NONE -> "at the threshold that was given.";
                };
    }
}

package dev.tailwater.report.chapter;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.FitResult.Candidate;
import dev.tailwater.functions.result.Model;
import dev.tailwater.report.plot.Axis;
import dev.tailwater.report.plot.Plot;
import dev.tailwater.report.plot.Plot.Colour;
import dev.tailwater.report.plot.Plot.Layer;
import dev.tailwater.report.plot.Plot.Mark;
import dev.tailwater.report.plot.Points;
import dev.tailwater.report.section.LevelPlots;
import dev.tailwater.report.section.Wording;
import dev.tailwater.stats.peaks.MeanResidualLife;
import dev.tailwater.stats.peaks.ThresholdStability;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The plots by which a threshold is judged. */
record ThresholdPlots(FitResult result) {

    List<Plot> all() {
        FitResult.Peaks peaks = result.peaks();
        FitResult.Evidence evidence = result.evidence();
        List<Plot> plots = new ArrayList<>();
        if (peaks == null || evidence == null) {
            return plots;
        }
        plots.add(residualLife(requireNonNull(evidence.residualLife())));
        List<Candidate> fitted = peaks.thresholdScan().stream()
                .filter(row -> row.shape() != null)
                .toList();
        if (!fitted.isEmpty()) {
            plots.add(shapes(fitted));
            plots.add(scales(fitted));
            List<Layer> layers = scan(fitted, Candidate::pValue);
            layers.add(0, Layer.horizontal(Colour.GREY, "p = 0.05", 0.05));
            String caption = "The right-tail Anderson-Darling test of each candidate.";
            plots.add(againstThreshold("Fit against threshold", caption, "p-value", layers));
        }
        if (fitted.stream().anyMatch(row -> row.eqd() != null)) {
            String caption = "The candidate with the smallest is chosen.";
            plots.add(againstThreshold("Quantile discrepancy", caption, inUnit("EQD"), scan(fitted, Candidate::eqd)));
        }

        return plots;
    }

    private double used() {
        return ((Model.OfPeaks) result.model()).threshold();
    }

    private Plot againstThreshold(String title, String caption, String label, List<Layer> layers) {
        List<Layer> all = new ArrayList<>(layers);
        all.add(Layer.vertical(Colour.VERMILION, "Threshold used", used()));
        return Plot.of(title, caption, LevelPlots.axis("Threshold", result), Axis.linear(label), all);
    }

    private String inUnit(String label) {
        return Wording.inUnit(label, result.shown());
    }

    private Plot residualLife(MeanResidualLife life) {
        double[] at = Points.map(life.thresholds(), threshold -> result.model().sign() * threshold);
        double[] excesses = life.meanExcesses();
        List<Layer> layers = List.of(band(at, excesses, life.errors()), Layer.line(Colour.BLUE, "", at, excesses));
        String caption = "Of all values, before declustering. It should be roughly straight beyond the threshold.";
        return againstThreshold("Mean residual life", caption, inUnit("Mean excess"), layers);
    }

    private static Layer band(double[] at, double[] values, double[] errors) {
        double[] lower = Points.of(at.length, i -> values[i] - 2 * errors[i]);
        double[] upper = Points.of(at.length, i -> values[i] + 2 * errors[i]);
        return new Layer(Mark.BAND, Colour.BLUE, "± 2 standard errors", at, lower, upper);
    }

    private Plot shapes(List<Candidate> rows) {
        double[] errors =
                Points.of(rows, row -> ThresholdStability.shapeError(requireNonNull(row.shape()), row.exceedances()));
        List<Layer> layers = scan(rows, Candidate::shape);
        if (result.settings().get("shape") == null) {
            layers.add(0, band(Points.of(rows, Candidate::threshold), Points.of(rows, Candidate::shape), errors));
        }
        String caption = "It should level off beyond a good threshold.";
        return againstThreshold("Stability of the shape", caption, "Shape ξ", layers);
    }

    /** Each scale is carried to the threshold used, so that the datum does not matter. */
    private Plot scales(List<Candidate> rows) {

        int sign = result.model().sign();
        List<Layer> layers = scan(
                rows,
                row -> ThresholdStability.scaleAfter(
                        sign * (used() - row.threshold()), requireNonNull(row.scale()), requireNonNull(row.shape())));
        String caption = "Each candidate's scale, carried to the threshold used. It should level off too.";
        return againstThreshold("Stability of the scale", caption, inUnit("Modified scale"), layers);
    }

    /** One figure of each candidate, as points on a line. */
    private static List<Layer> scan(List<Candidate> rows, Function<Candidate, @Nullable Double> figure) {
        Layer line = Layer.line(Colour.BLUE, "", Points.of(rows, Candidate::threshold), Points.of(rows, figure));
        return new ArrayList<>(List.of(line, Layer.points(Colour.BLUE, "", line.x(), line.y())));
    }
}

package dev.tailwater.report.chapter;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.FitResult;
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
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The plots by which a threshold is judged, and the hydrographs. */
record ThresholdPlots(FitResult result) {
    private static final int MOST_HYDROGRAPHS = 7;

    List<Plot> all() {
        FitResult.Peaks peaks = result.peaks();
        FitResult.Evidence evidence = result.evidence();
        List<Plot> plots = new ArrayList<>();
        if (peaks == null || evidence == null) {
            return plots;
        }
        plots.add(residualLife(requireNonNull(evidence.residualLife())));
        List<FitResult.Candidate> fitted = peaks.thresholdScan().stream()
                .filter(row -> row.shape() != null)
                .toList();
        if (!fitted.isEmpty()) {
            plots.add(shapes(fitted));
            plots.add(scales(fitted));
            plots.add(scan(
                    "Fit against threshold",
                    "The right-tail Anderson-Darling test of each candidate.",
                    "p-value",
                    fitted,
                    FitResult.Candidate::pValue,
                    Layer.horizontal(Colour.GREY, "p = 0.05", 0.05)));
        }
        if (fitted.stream().anyMatch(row -> row.eqd() != null)) {
            plots.add(scan(
                    "Quantile discrepancy",
                    "The candidate with the smallest is chosen.",
                    Wording.inUnit("EQD", result.shown()),
                    fitted,
                    FitResult.Candidate::eqd));
        }
        if (!peaks.hydrographs().isEmpty()) {
            plots.add(hydrographs(peaks.hydrographs()));
        }
        return plots;
    }

    private double used() {
        return ((Model.OfPeaks) result.model()).threshold();
    }

    private Plot againstThreshold(String title, String caption, String label, List<Layer> layers) {
        Layer chosen = Layer.vertical(Colour.VERMILION, "Threshold used", used());
        return Plot.of(
                title,
                caption,
                LevelPlots.axis("Threshold", result),
                Axis.linear(label),
                Stream.concat(layers.stream(), Stream.of(chosen)).toList());
    }

    private Plot residualLife(MeanResidualLife life) {
        double[] at = Points.map(
                life.thresholds(), threshold -> result.model().curve().sign() * threshold);
        return againstThreshold(
                "Mean residual life",
                "Of all values, before declustering. It should be roughly straight beyond the threshold.",
                Wording.inUnit("Mean excess", result.shown()),
                List.of(
                        band(at, life.meanExcesses(), life.errors()),
                        Layer.line(Colour.BLUE, "", at, life.meanExcesses())));
    }

    private static Layer band(double[] at, double[] values, double[] errors) {
        return new Layer(
                Mark.BAND,
                Colour.BLUE,
                "± 2 standard errors",
                at,
                Points.of(at.length, i -> values[i] - 2 * errors[i]),
                Points.of(at.length, i -> values[i] + 2 * errors[i]));
    }

    private Plot shapes(List<FitResult.Candidate> rows) {
        double[] errors =
                Points.of(rows, row -> ThresholdStability.shapeError(requireNonNull(row.shape()), row.exceedances()));
        Layer band = band(thresholds(rows), Points.of(rows, FitResult.Candidate::shape), errors);
        Layer[] behind = result.settings().get("shape") == null ? new Layer[] {band} : new Layer[0];
        return scan(
                "Stability of the shape",
                "It should level off beyond a good threshold.",
                "Shape ξ",
                rows,
                FitResult.Candidate::shape,
                behind);
    }

    /** Each scale is carried to the threshold used, so that the datum does not matter. */
    private Plot scales(List<FitResult.Candidate> rows) {

        int sign = result.model().curve().sign();
        return scan(
                "Stability of the scale",
                "Each candidate's scale, carried to the threshold used. It should level off too.",
                Wording.inUnit("Modified scale", result.shown()),
                rows,
                row -> ThresholdStability.scaleAfter(
                        sign * (used() - row.threshold()), requireNonNull(row.scale()), requireNonNull(row.shape())));
    }

    private static double[] thresholds(List<FitResult.Candidate> rows) {
        return Points.of(rows, FitResult.Candidate::threshold);
    }

    private Plot scan(
            String title,
            String caption,
            String label,
            List<FitResult.Candidate> rows,
            Function<FitResult.Candidate, @Nullable Double> field,
            Layer... behind) {
        double[] values = Points.of(rows, field);
        List<Layer> layers = new ArrayList<>(List.of(behind));
        layers.add(Layer.line(Colour.BLUE, "", thresholds(rows), values));
        layers.add(Layer.points(Colour.BLUE, "", thresholds(rows), values));
        return againstThreshold(title, caption, label, layers);
    }

    private Plot hydrographs(List<FitResult.Hydrograph> all) {
        List<Layer> layers = new ArrayList<>();
        for (FitResult.Hydrograph flood : SmevPlots.spread(all, MOST_HYDROGRAPHS)) {
            double[] values = flood.values();
            int crest = IntStream.range(0, values.length)
                    .boxed()
                    .max(Comparator.comparingDouble(hour -> Math.abs(values[hour])))
                    .orElse(0);
            layers.add(Layer.line(
                    Colour.of(layers.size()),
                    flood.period() + " y",
                    new double[] {0, crest, values.length - 1},
                    new double[] {0, values[crest], 0}));
        }
        return Plot.of(
                "Design hydrographs",
                "Triangles that peak at the return levels.",
                Axis.linear("Time (h)"),
                LevelPlots.axis("Level", result),
                layers);
    }
}

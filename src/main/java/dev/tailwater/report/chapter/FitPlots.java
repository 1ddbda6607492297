package dev.tailwater.report.chapter;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.functions.result.Change;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.ModelCurve;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.report.plot.Axis;
import dev.tailwater.report.plot.Plot;
import dev.tailwater.report.plot.Plot.Colour;
import dev.tailwater.report.plot.Plot.Layer;
import dev.tailwater.report.plot.Plot.Mark;
import dev.tailwater.report.plot.Points;
import dev.tailwater.report.section.LevelPlots;
import dev.tailwater.report.section.Wording;
import dev.tailwater.stats.Empirical;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.distribution.Distribution;
import dev.tailwater.stats.distribution.Families;
import dev.tailwater.stats.distribution.Gpd;
import dev.tailwater.stats.distribution.LMoments;
import dev.tailwater.stats.distribution.Logarithmic;
import dev.tailwater.stats.distribution.Recurrence;
import dev.tailwater.stats.distribution.WithZeros;
import dev.tailwater.stats.fit.PlottingPosition;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plots of a fit to maxima or to peaks. */
record FitPlots(FitResult result) {
    private static final int BAND_POINTS = 18;
    private static final int RECORD_COLUMNS = 800;

    List<Plot> all() {
        return result.model().scale() == 0
                ? List.of()
                : Stream.concat(Stream.of(returnLevels().widened()), checks().stream())
                        .toList();
    }

    /** All but that of the levels. */
    List<Plot> checks() {
        FitResult.Evidence evidence = result.evidence();
        Recurrence recurrence = result.model().curve().recurrence();
        if (recurrence == null || result.model().scale() == 0) {
            return List.of();
        }
        List<Plot> plots = new ArrayList<>();
        if (evidence != null && isCensored()) {
            return floods(evidence).record();
        }
        if (result.sample().lMoments() != null) {
            plots.add(ratios());
        }
        if (evidence != null && !(recurrence instanceof Recurrence.Frequency)) {
            Distribution distribution = recurrence.distribution() instanceof WithZeros mixed
                    ? requireNonNull(mixed.others())
                    : recurrence.distribution();
            plots.add(record(evidence));
            plots.add(quantiles(distribution, evidence.sorted()));
            plots.add(probabilities(distribution, evidence.sorted()));
            plots.add(density(distribution, evidence.sorted()));
            plots.addAll(new ThresholdPlots(result).all());
        }
        return plots;
    }

    private boolean isCensored() {
        return result.record() != null && result.record().censored() > 0;
    }

    private FloodPlots floods(FitResult.Evidence evidence) {
        return new FloodPlots(evidence.history(), Double.NEGATIVE_INFINITY, result.shown());
    }

    /** The sample as it was fitted, among the families. */
    private Plot ratios() {
        double[] values = signed(result.sample().values());
        List<Layer> marks = new ArrayList<>(List.of(ratiosOf(values, Mark.POINTS, Colour.BLACK, "The sample")));
        boolean logarithms =
                Families.named(result.model().distribution()).ofLogarithms().isPresent();
        if (logarithms) {
            marks.add(ratiosOf(
                    Points.map(values, value -> Logarithmic.logarithm(value, sign())),
                    Mark.TRIANGLES,
                    Colour.VERMILION,
                    "Its logarithms"));
        }
        return RatioDiagram.of(
                "A distribution suits the sample if its curve passes near"
                        + (logarithms ? ", and log-Pearson III if Pearson's passes near the logarithms" : "")
                        + ". One short record scatters widely by chance."
                        + (sign() < 0 ? " The minima are negated." : ""),
                marks);
    }

    private static Layer ratiosOf(double[] values, Mark mark, Colour colour, String label) {
        LMoments moments = LMoments.of(values);
        return Layer.point(mark, colour, label, moments.skewness(), moments.kurtosis());
    }

    /** A censored record's floods are not plotted by their rank, so without the evidence they are left out. */
    private Plot censoredLevels() {
        FitResult.Evidence evidence = result.evidence();

        List<ReturnLevel> drawn = result.returnLevels();
        List<Layer> floods = List.of();
        if (evidence != null) {
            List<PlottingPosition> positions = PlottingPosition.of(evidence.history());
            double shortest = 1 / positions.get(positions.size() - 1).probability();
            double longest =
                    Math.max(LevelPlots.longest(drawn), 1 / positions.get(0).probability());
            drawn = evidence.curve().levels(LevelPlots.periods(shortest, longest, 2 * BAND_POINTS));
            floods = floods(evidence).ranked(positions, probability -> 1 / probability);
        }
        List<Layer> layers = LevelPlots.curve(drawn, Colour.BLUE, fitted(), Wording.interval(result.interval()));
        layers.addAll(floods);
        return Plot.of(
                "Return levels",
                evidence == null
                        ? "The fitted curve."
                        : "The floods, at Hirsch and Stedinger's plotting positions, should follow the curve.",
                LevelPlots.PERIOD,
                level("Level"),
                layers);
    }

    private int sign() {
        return result.model().sign();
    }

    /** From the data's own sign to that of the fit, or back. */
    private double[] signed(double[] values) {
        return Points.map(values, value -> sign() * value);
    }

    private Axis level(String label) {
        return LevelPlots.axis(label, result);
    }

    private String fitted() {
        return "Fitted " + MethodNotes.distribution(result.model());
    }

    private String extremes() {
        return result.peaks() != null ? "Peaks" : sign() < 0 ? "Minima" : "Maxima";
    }

    /** With the evidence the interval is drawn finely; without it, through the levels that were asked for. */
    Plot returnLevels() {
        if (isCensored()) {
            return censoredLevels();
        }
        FitResult.Evidence evidence = result.evidence();
        Model model = result.model();
        double[] tabled = result.sample().returnPeriods();
        double[] sorted = evidence != null
                ? evidence.sorted()
                : Order.sorted(signed(result.sample().values()));
        Recurrence recurrence = requireNonNull(model.curve().recurrence());
        DoubleUnaryOperator amongAll =
                recurrence.distribution() instanceof WithZeros mixed ? mixed::amongAll : chance -> chance;
        double[] observedAt = tabled != null
                ? tabled
                : Points.of(
                        sorted.length,
                        i -> 1
                                / (recurrence.drawsPerYear()
                                        * amongAll.applyAsDouble(Empirical.exceedance(i, sorted.length))));
        List<ReturnLevel> levels = result.returnLevels();
        double longest = Math.max(LevelPlots.longest(levels), observedAt[observedAt.length - 1]);
        double[] periods = LevelPlots.periods(observedAt[0], longest, BAND_POINTS);
        List<ReturnLevel> drawn = evidence != null ? evidence.curve().levels(periods) : levels;
        List<Layer> layers = LevelPlots.band(drawn, Colour.BLUE, Wording.interval(result.interval()));
        layers.addAll(
                Model.BAYES.equals(model.method())
                        ? PosteriorPlots.curves(drawn)
                        : List.of(curve(LevelPlots.periods(observedAt[0], longest, 3 * BAND_POINTS))));
        layers.add(Layer.points(Colour.BLACK, tabled != null ? "Table" : "Observed", observedAt, signed(sorted)));
        String caption = tabled != null
                ? "The fitted curve through the table's points."
                : "The observations, at rank / (n + 1), should follow the curve."
                        + (model.change() != null && evidence != null
                                ? " They are moved to the reference, "
                                        + Change.describe(model.change().reference()) + "."
                                : "");
        return Plot.of("Return levels", caption, LevelPlots.PERIOD, level("Level"), layers);
    }

    static double floor(FitResult result) {
        return result.settings().get("minLevel") instanceof Number least
                ? least.doubleValue()
                : Double.NEGATIVE_INFINITY;
    }

    private Layer curve(double[] periods) {
        double floor = floor(result);
        ModelCurve curve = result.model().curve();
        return Layer.line(Colour.BLUE, fitted(), periods, period -> Math.max(floor, curve.level(period)));
    }

    /** When each value of the sample occurred, in years, or else its place. */
    static double[] positions(FitResult result, FitResult.Evidence evidence) {
        double[] values = result.sample().values();
        long[] times = evidence.times();
        Calendar calendar = result.data().calendar() == null
                ? Calendar.STANDARD
                : RecordOptions.CALENDAR.type().parse("calendar", result.data().calendar());
        boolean yearly = times != null && result.sample().times().get(0).length() == 4;
        return times == null
                ? IntStream.rangeClosed(1, values.length).asDoubleStream().toArray()
                : Arrays.stream(times)
                        .mapToDouble(time -> yearly ? calendar.year(time, 1) : calendar.fractionalYear(time))
                        .toArray();
    }

    private Plot record(FitResult.Evidence evidence) {
        List<Layer> layers = new ArrayList<>();
        if (evidence.record() != null) {
            layers.add(envelope(evidence.record()));
        }
        Model model = result.model();
        if (model instanceof Model.OfPeaks peaks) {
            layers.add(Layer.horizontal(Colour.BLUE, "Threshold", peaks.threshold()));
        }

        layers.add(Layer.points(
                Colour.VERMILION,
                extremes(),
                positions(result, evidence),
                result.sample().values()));
        return Plot.of(
                        "The record",
                        "Look for jumps, drifts and gaps, which a fit assumes are absent.",
                        Axis.of(evidence.times() == null ? "Position in the sample" : "Year", Axis.Scale.YEARS),
                        level("Value"),
                        layers)
                .widened();
    }

    /** The lowest and highest value in each column of pixels, so that no peak is lost however long the record. */
    private static Layer envelope(Series series) {
        long first = series.time(0);
        double span = series.time(series.size() - 1) - first + 1.0;
        int columns = Math.min(RECORD_COLUMNS, Math.max(1, series.size() / 3));
        double[] low = new double[columns];
        double[] high = new double[columns];
        Arrays.fill(low, Double.NaN);
        Arrays.fill(high, Double.NaN);
        for (int row = 0; row < series.size(); row++) {
            int column = (int) ((double) (series.time(row) - first) / span * columns);
            double value = series.value(row);
            low[column] = Double.isNaN(low[column]) || value < low[column] ? value : low[column];
            high[column] = Double.isNaN(high[column]) || value > high[column] ? value : high[column];
        }
        double[] at = Points.of(
                columns, column -> series.calendar().fractionalYear(first + (long) ((column + 0.5) * span / columns)));
        return new Layer(Mark.ENVELOPE, Colour.GREY, "Record", at, low, high);
    }

    private Plot quantiles(Distribution distribution, double[] sorted) {
        double[] fitted = Points.of(
                sorted.length,
                i -> sign() * distribution.inverseSurvivalProbability(Empirical.exceedance(i, sorted.length)));
        double[] observed = signed(sorted);
        return diagonal(
                "Q-Q plot",
                "Points on the line mean a good fit. This view shows the tail best.",
                level("Fitted quantile"),
                level("Observed"),
                fitted,
                observed);
    }

    private Plot probabilities(Distribution distribution, double[] sorted) {
        double[] empirical = Points.of(sorted.length, i -> 1 - Empirical.exceedance(i, sorted.length));
        double[] fitted = Points.map(sorted, distribution::cumulativeProbability);
        return diagonal(
                "P-P plot",
                "The same in probabilities, which shows the middle best.",
                Axis.linear("Empirical probability"),
                Axis.linear("Fitted probability"),
                empirical,
                fitted);
    }

    private static Plot diagonal(String title, String caption, Axis x, Axis y, double[] across, double[] up) {
        double[] ends = {across[0], across[across.length - 1]};
        return Plot.of(
                title,
                caption,
                x,
                y,
                List.of(Layer.line(Colour.BLUE, "", ends, ends), Layer.points(Colour.BLACK, "", across, up)));
    }

    private Plot density(Distribution distribution, double[] sorted) {
        double low = distribution instanceof Gpd gpd ? gpd.threshold() : sorted[0];
        int bins = (int) Math.min(30, Math.ceil(1.2 * Math.sqrt(sorted.length)));
        double width = (sorted[sorted.length - 1] - low) / bins;

        double start = distribution instanceof Gpd ? low : low - width;
        double[] at = Points.between(start, low + (bins + 1) * width, 101);
        return Plot.of(
                "Density",
                "The fitted density over a histogram of the sample.",
                level("Value"),
                Axis.linear(
                        result.shown().unit() == null
                                ? "Density"
                                : "Density (per " + Wording.unit(result.shown()) + ")"),
                List.of(
                        new Layer(
                                Mark.BARS,
                                Colour.GREY,
                                "",
                                Points.of(bins + 1, i -> sign() * (low + i * width)),
                                Empirical.density(sorted, low, width, bins)),
                        Layer.line(
                                Colour.BLUE,
                                "",
                                signed(at),
                                Points.map(at, x -> Math.exp(distribution.logDensity(x))))));
    }
}

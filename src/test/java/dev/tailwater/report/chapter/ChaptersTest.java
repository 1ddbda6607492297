package dev.tailwater.report.chapter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailwater.functions.Catalogue;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.result.Bulletin17cResult;
import dev.tailwater.functions.result.CompareResult;
import dev.tailwater.functions.result.DesignResult;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.RegionalResult;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.run.Engine;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.report.plot.Plot;
import dev.tailwater.report.section.Passage;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each chapter's sentences, tables and plots, against published figures, closed forms or the result's own numbers. */
class ChaptersTest {
    /** A result with its passages, which are made while its evidence can still be used. */
    private record Read(Result result, List<Passage> passages, String logLine) {
        <P> Stream<P> all(Class<P> kind) {
            return passages.stream().filter(kind::isInstance).map(kind::cast);
        }

        String prose() {
            return all(Passage.Paragraph.class).map(Passage.Paragraph::content).collect(Collectors.joining(" "));
        }

        String fact(String name) {
            return all(Passage.Facts.class)
                    .map(facts -> facts.byName().get(name))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow();
        }

        /** The first that has this heading over a column. */
        Passage.TextTable table(String column) {
            return all(Passage.TextTable.class)
                    .filter(table -> table.head().contains(column))
                    .findFirst()
                    .orElseThrow();
        }

        /** The figure that a cell starts with. */
        double figure(String column, int row) {
            String cell = table(column).rows().get(row).get(table(column).head().indexOf(column));
            return Double.parseDouble(cell.replace("\u202F", "").replaceFirst(" .*", ""));
        }

        Plot plot(String title) {
            return all(Passage.Plots.class)
                    .flatMap(plots -> plots.plots().stream())
                    .filter(plot -> plot.title().startsWith(title))
                    .findFirst()
                    .orElseThrow();
        }

        Plot.Layer layer(String title, String label) {
            return plot(title).layers().stream()
                    .filter(layer -> layer.label().equals(label))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private static Read read(String function, byte[] file, String query) {
        Map<String, String> options = Stream.of(query.split("&"))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        try (Payload payload = Payload.of(file)) {
            return Calls.engine(2)
                    .run(
                            Catalogue.named(function),
                            Engine.file(payload, Options.ofText(options)),
                            Calls.TIME,
                            result -> new Read(
                                    result,
                                    Chapters.of(result).sections().stream()
                                            .flatMap(section -> section.passages().stream())
                                            .toList(),
                                    Chapters.of(result).logLine()));
        }
    }

    private static byte[] sample(String path) {
        return Samples.bytes(Path.of("events", path));
    }

    private static double last(double[] values) {
        return values[values.length - 1];
    }

    /** Coles (2001) gives 3.87 (0.028), 0.198 (0.020) and -0.050 (0.098). The record has 65 years, up to 4.69 m. */
    @Test
    void aFitToMaxima() {
        Read report = read("fitGev", Samples.portPirie(), "interval=profile&returnPeriods=100");
        assertThat(report.fact("Location")).isEqualTo("3.875 (standard error 0.028)");
        assertThat(report.fact("Scale")).isEqualTo("0.198 (standard error 0.020)");
        assertThat(report.fact("Shape ξ (above 0 is a heavy tail)")).isEqualTo("-0.050 (standard error 0.098)");
        assertThat(report.logLine()).startsWith("100-year level 4.69 (4.49 to 5.26)");
        assertThat(last(report.layer("Return levels", "Observed").x())).isCloseTo(66, within(1e-9));
        assertThat(last(report.layer("Return levels", "Observed").y())).isEqualTo(4.69);
        assertThat(last(report.layer("Return levels", "Fitted GEV").y())).isCloseTo(4.69, within(0.005));
        assertThat(last(report.plot("Q-Q").layers().get(1).x()))
                .isCloseTo(3.875 + 0.198 * Synthetic.gevQuantile(-0.05, 65.0 / 66), within(0.002));
        Plot.Layer bars = report.plot("Density").layers().get(0);
        assertThat(Arrays.stream(bars.y()).sum() * (bars.x()[1] - bars.x()[0])).isCloseTo(1, within(1e-9));
    }

    @Test
    void minimaArePlottedInTheirOwnSign() {
        Read report = read("fitGev", Samples.portPirie(), "tail=lower&interval=none");
        assertThat(report.prose()).startsWith("The 100-year low is 3.");
        assertThat(last(report.layer("Return levels", "Observed").y())).isEqualTo(3.57);
    }

    @Test
    void aFitToPeaks() {
        Read report = read(
                "potAuto",
                Samples.river(),
                "interval=none&testResamples=20&returnPeriods=100&hydrographRise=6h&hydrographRecession=1d");
        FitResult fit = (FitResult) report.result();
        FitResult.Candidate first = fit.peaks().thresholdScan().stream()
                .filter(row -> row.shape() != null)
                .findFirst()
                .orElseThrow();
        Plot.Layer band = report.layer("Stability of the shape", "± 2 standard errors");
        assertThat(band.top()[0])
                .isCloseTo(first.shape() + 2 * (1 + first.shape()) / Math.sqrt(first.exceedances()), within(1e-12));
        double used = ((Model.OfPeaks) fit.model()).threshold();
        assertThat(report.layer("Stability of the scale", "Threshold used").x()).containsExactly(used);
        assertThat(report.layer("Stability of the scale", "").y()[0])
                .isCloseTo(first.scale() + first.shape() * (used - first.threshold()), within(1e-9));
        assertThat(report.layer("Design hydrographs", "100 y").x())
                .hasSize(31)
                .startsWith(0, 1)
                .endsWith(30);
        assertThat(report.layer("Design hydrographs", "100 y").y()[6])
                .isCloseTo(fit.returnLevels().get(0).level(), within(1e-9));
    }

    @Test
    void aDesignLevel() {
        Read report = read("designLevels", Samples.portPirie(), "returnPeriods=100");
        ReturnLevel level = ((DesignResult) report.result()).returnLevels().get(0);
        assertThat(report.figure("Design level (m)", 0)).isCloseTo(level.level(), within(0.005));
        assertThat(report.figure("Median of the true level", 0)).isCloseTo(level.median(), within(0.005));
        assertThat(report.figure("Upper 95 % limit", 0)).isCloseTo(level.upper(), within(0.005));
        assertThat(last(report.layer("Return levels", "Design level").y())).isCloseTo(level.level(), within(0.005));
        Plot.Layer prior = report.layer("The shape", "Prior");
        assertThat(Arrays.stream(prior.y()).sum() * (prior.x()[1] - prior.x()[0]))
                .isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"smevReturnLevels", "designLevels"})
    void anIntensityIsADepthPerHour(String function) {
        Read report = read(function, Samples.rain(), "durations=1440,60&returnPeriods=10&interval=none");
        double[] depths = report.layer("Depth-duration", "10 y").y();
        assertThat(report.layer("Depth-duration", "10 y").x()).containsExactly(60, 1440);
        assertThat(report.figure("24 h", 0)).isCloseTo(depths[1], withinPercentage(0.5));
        assertThat(report.layer("Intensity-duration", "10 y").y())
                .containsExactly(new double[] {depths[0], depths[1] / 24}, within(1e-9));
        assertThat(report.plot("Intensity-duration").y().label()).isEqualTo("Intensity (mm/h)");
    }

    @Test
    void aComparison() {
        Read report =
                read("compare", Samples.river(), "testResamples=20&resamples=20&returnPeriods=10,100&confidence=0.9");
        CompareResult result = (CompareResult) report.result();
        assertThat(report.figure("Block maxima", 1))
                .isCloseTo(result.levelsOf("fitGev").get(1).level(), withinPercentage(0.5));
        assertThat(report.layer("The methods side by side", "Peaks over threshold")
                        .y()[1])
                .isEqualTo(result.levelsOf("potAuto").get(1).level());
        assertThat(report.prose()).contains("with any 90 % limits in brackets");
    }

    /** The Gumbel model's 100-year level is 10 - 2 ln(-ln 0.99) = 19.2003, and its risk in 50 years is 1 - 0.99^50. */
    @Test
    void aGivenModel() {
        Read report = read("evaluate", """
                {"model": {"distribution": "gev", "location": 10, "scale": 2, "shape": 0},
                 "returnPeriods": [100], "levels": [19.2003], "designLife": 50, "risks": [0.395]}
                """.getBytes(UTF_8), "");
        assertThat(report.table("Level").rows()).containsExactly(List.of("100", "19.2"));
        assertThat(report.table("Yearly probability").rows())
                .containsExactly(List.of("19.2003", "0.01", "100", "0.395"));
        assertThat(report.figure("Design life level", 0)).isEqualTo(19.2);
    }

    @Test
    void aChangingClimate() {
        byte[] rising = Synthetic.csv("year,level", 60, i -> (1960 + i) + "," + (Synthetic.evenGev(60, 0)[i] + 0.2 * i))
                .getBytes(UTF_8);
        Read report = read("fitGev", rising, "trend=location&interval=none&returnPeriods=100");
        double slope =
                ((FitResult) report.result()).model().change().effects().get(0).slope();
        assertThat(report.figure("Slope", 0)).isCloseTo(slope, within(0.0005)).isCloseTo(0.2, within(0.03));
        assertThat(report.prose()).contains("The record supports a change", "1 degree of freedom");
        double[] line = report.layer("The record with its changing levels", "100-year level")
                .y();
        assertThat(last(line) - line[0]).isCloseTo(59 * slope, within(1e-6));
    }

    @Test
    void aFloodCurve() {
        Read report = read("bulletin17c", sample("uploads/bulletin17c/synthetic-peaks.txt"), "returnPeriods=2,1000");
        Bulletin17cResult result = (Bulletin17cResult) report.result();
        assertThat(Double.parseDouble(report.fact("Mean of the base-10 logarithms")))
                .isCloseTo(((Model.OfMaxima) result.model()).location(), within(5e-5));
        Plot.Layer curve = report.layer("Probability plot", "Fitted log-Pearson III");
        assertThat(last(curve.x())).isCloseTo(0.1, within(1e-6));
        assertThat(last(curve.y())).isCloseTo(result.returnLevels().get(1).level(), withinPercentage(0.01));
    }

    @Test
    void aRegion() {
        Read report = read(
                "regional",
                sample("uploads/regional/synthetic-region.csv"),
                "siteColumn=site&returnPeriods=100&interval=none");
        RegionalResult result = (RegionalResult) report.result();
        assertThat(report.logLine()).startsWith("12 of 12 sites pooled");
        assertThat(report.figure("Mean", 0) * report.figure("Growth factor", 0))
                .isCloseTo(result.members().get(0).returnLevels().get(0).level(), withinPercentage(1));
        assertThat(report.layer("L-moment", "Region").x())
                .containsExactly(result.region().t3());
        assertThat(report.layer("L-moment", "Gumbel").x()[0]).isCloseTo(0.1699, within(5e-5));
        assertThat(report.layer("L-moment", "Gumbel").y()[0]).isCloseTo(0.1504, within(5e-5));
    }

    @Test
    void aGridsMapHasEveryCellOnce() {
        Read report = read(
                "fitGev",
                sample("uploads/fitGev/synthetic-grid.nc"),
                "interval=none&diagnostics=false&returnPeriods=100");
        List<SitesResult.Entry> sites = ((SitesResult) report.result()).sites();
        long fitted = sites.stream().filter(site -> site.result() != null).count();
        assertThat(report.logLine()).isEqualTo(fitted + " of " + sites.size() + " sites analysed");
        assertThat(report.plot("The 100-year level").layers().stream()
                        .mapToInt(layer -> layer.x().length)
                        .sum())
                .isEqualTo(4 * sites.size());
    }

    @Test
    void aRecordAsRead() {
        Read report = read(
                "inspect",
                "date,flow (m3/s)\n2000-01-01,3\n2000-01-02,\n2000-01-03,1897.4321\n2000-01-04,2\n".getBytes(UTF_8),
                "");
        assertThat(report.fact("Largest")).isEqualTo("1897.432 (3 January 2000)");
        assertThat(report.fact("Values")).isEqualTo("3 valid, 1 missing");
        assertThat(report.logLine()).startsWith("read");
    }
}

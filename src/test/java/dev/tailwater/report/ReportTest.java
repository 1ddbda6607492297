package dev.tailwater.report;

import static dev.tailwater.support.Calls.result;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.net.URLEncoder;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    private static final String HOSTILE = "<img src=x onerror=alert(1)>'\"&{title}</svg>";

    private static Document report(String function, byte[] file, String query) {
        String html = Calls.text(function, file, "format=html&" + query);
        assertThat(html.getBytes(UTF_8).length).isLessThan(1_000_000);
        Document report = Jsoup.parse(html);
        assertThat(report.select("script, img, iframe, [src], [onerror], [style], a, link:not([href^=data])"))
                .isEmpty();
        assertThat(report.select("svg").outerHtml()).doesNotContain("NaN", "Infinity", "undefined");
        return report;
    }

    private static List<String> plots(Document report) {
        return report.select("svg.plot").eachAttr("aria-label");
    }

    @Test
    void opensWithTheLevelsAndEndsWithSettingsThatReproduceThem() {
        Document report = report("fitGev", Samples.portPirie(), "interval=profile");
        assertThat(report.select("h2").eachText())
                .containsExactly(
                        "Design levels",
                        "Warnings",
                        "The largest events",
                        "Plots",
                        "How the data were read",
                        "Method",
                        "The values that were fitted",
                        "For the analyst");
        assertThat(report.select(".headline").text())
                .isEqualTo("The 100-year level is 4.69 m, and with 95 % confidence between 4.49 and 5.26 m.");
        assertThat(plots(report)).containsExactly("Return levels", "The record", "Q-Q plot", "P-P plot", "Density");
        assertThat(report.select("svg.plot").first().select("text").eachText())
                .contains("Level (m)", "Return period (years)", "10", "100", "1000");
        ObjectNode settings =
                (ObjectNode) Calls.parse(report.select("pre").text().getBytes(UTF_8));
        assertThat(result("fitGev", settings.putPOJO("values", Samples.portPirieLevels()))
                        .get("returnLevels"))
                .isEqualTo(Calls.file("fitGev", Samples.portPirie(), "interval=profile")
                        .get("returnLevels"));
    }

    @Test
    void eachAnalysisHasItsPlots() {
        assertThat(plots(report(
                        "potAuto",
                        Samples.river(),
                        "testResamples=50&resamples=100&hydrographRise=6h&hydrographRecession=1d")))
                .contains(
                        "Return levels",
                        "Q-Q plot",
                        "Mean residual life",
                        "Stability of the shape",
                        "Stability of the scale",
                        "Fit against threshold",
                        "Design hydrographs");
        assertThat(plots(report("smevReturnLevels", Samples.rain(), "durations=60,1440")))
                .containsExactly(
                        "Depth-duration-frequency",
                        "Intensity-duration-frequency",
                        "1 h: return levels",
                        "1 h: Weibull plot",
                        "24 h: return levels",
                        "24 h: Weibull plot");
        assertThat(plots(report(
                        "fitGev",
                        Synthetic.csv("returnPeriod,level", 6, i -> (2 << i) + "," + (3 + i / 4.0))
                                .getBytes(UTF_8),
                        "")))
                .containsExactly("Return levels");
        assertThat(plots(report("compare", Samples.river(), "testResamples=50&resamples=100")))
                .startsWith("The methods side by side");
    }

    @Test
    void anOddResultStillHasAReport() {
        byte[] dry = Synthetic.csv(
                        "date,flow", 800, day -> LocalDate.of(2000, 1, 1).plusDays(day) + ",0")
                .getBytes(UTF_8);
        assertThat(report("potAuto", dry, "").text()).contains("The record is all zero");
        assertThat(report("inspect", dry, "").text()).contains("800 valid");
        assertThat(report("potAuto", Samples.river(), "tail=lower&resamples=50&testResamples=20")
                        .select(".headline")
                        .text())
                .contains("100-year low");
        assertThat(report(
                                "evaluate",
                                Calls.text("fitGev", Samples.portPirie(), "").getBytes(UTF_8),
                                "levels=4.5&designLife=50")
                        .text())
                .contains("Risk in 50 years");
    }

    @Test
    void staysUnderAMegabyteForAnyRecord() {
        double[] values = Synthetic.gev(100_000, 0.1, 1);
        assertThat(plots(report(
                        "fitGev",
                        Synthetic.csv("value", values.length, i -> "" + values[i])
                                .getBytes(UTF_8),
                        "interval=delta")))
                .hasSize(5);
        String durations =
                IntStream.rangeClosed(1, 50).mapToObj(hours -> hours + "h").collect(Collectors.joining(","));
        String periods = IntStream.rangeClosed(2, 201).mapToObj(String::valueOf).collect(Collectors.joining(","));
        report(
                "compare",
                Samples.rain(),
                "resamples=10&testResamples=10&censoring=0,1&durations=" + durations + "&returnPeriods=" + periods);
        byte[] sites = Synthetic.csv("site,value", 12_000, i -> "<&>".repeat(15) + i + "," + i)
                .getBytes(UTF_8);
        assertThat(report("fitGev", sites, "siteColumn=site").text()).contains("These are the first");
    }

    @Test
    void usersTextStaysText() {
        String quoted = '"' + HOSTILE.replace("\"", "\"\"") + '"';
        String encoded = URLEncoder.encode(HOSTILE, UTF_8);
        byte[] file = Synthetic.csv("year," + quoted, 30, i -> (1990 + i) + "," + Synthetic.evenGev(30, 0)[i])
                .getBytes(UTF_8);
        Document one = report("fitGev", file, "title=" + encoded + "&unit=" + encoded);
        assertThat(one.select(".subject").text()).isEqualTo(HOSTILE);
        assertThat(one.select("dd").eachText()).contains(HOSTILE);
        assertThat(one.select("svg text").text()).contains("<img src=x");
        Document many = report("fitGev", file, "valueColumns=*");
        assertThat(many.select("h2").first().text()).isEqualTo("Summary");
        assertThat(many.select("td").first().text()).isEqualTo(HOSTILE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"=1+1|'=1+1", "+cmd|'+cmd", "@SUM(A1)|'@SUM(A1)", "-2+3|'-2+3", "a;=1|\"a;'=1\"", "a,b|\"a,b\""})
    void aSitesNameIsNeverAFormula(String name, String cell) {
        byte[] file =
                Synthetic.csv("site,value", 10, i -> '"' + name + "\"," + i * i).getBytes(UTF_8);
        assertThat(Calls.text("fitGev", file, "siteColumn=site&format=csv")
                        .lines()
                        .skip(1))
                .isNotEmpty()
                .allMatch(row -> row.startsWith(cell + ","));
    }
}

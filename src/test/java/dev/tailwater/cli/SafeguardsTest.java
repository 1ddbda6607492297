package dev.tailwater.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the command does for its inputs, its status and its advice when something is amiss. */
class SafeguardsTest {
    private static final String NO_SITE = "site,year,flow\na,1950,1\na,1951,2\nb,1950,3\nb,1951,7\n";
    private static final String GMST = Synthetic.csv("year,gmst", 65, i -> 1923 + i + "," + i * i / 4000.0);

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private Path gauge() throws IOException {
        return write("gauge.csv", new String(Samples.portPirie(), UTF_8));
    }

    private Ran fit(Path table, Object output) throws IOException {
        return Ran.of(
                "fitGev",
                gauge(),
                "--covariateTable=" + table,
                "--locationCovariates=gmst",
                "--interval=none",
                "--diagnostics=false",
                "-o",
                output);
    }

    @Test
    void theFileOfAnOptionIsNeverReplaced() throws IOException {
        Path table = write("gmst.csv", GMST);
        Path among = write("results/gauge.csv/levels.csv", GMST);
        Path model = write("model.json", "{\"distribution\": \"gumbel\", \"location\": 4, \"scale\": 1}");

        fit(table, table).ended(2);
        fit(table, Files.createSymbolicLink(folder.resolve("link.csv"), table)).ended(2);
        fit(among, folder.resolve("results")).ended(2);
        Ran.of("evaluate", "--model=" + model, "-o", model).ended(2);

        assertThat(table).hasContent(GMST);
        assertThat(among).hasContent(GMST);
        assertThat(model).content().contains("gumbel").doesNotContain("returnLevels");
        fit(table, write("old.csv", "old")).ended(0);
        fit(table, folder.resolve("results")).ended(0);
    }

    @Test
    void anInputThatLinksIntoTheResultsIsNeverReplaced() throws IOException {
        Path record = write("results/a.csv/levels.csv", GMST);

        Ran.of("inspect", Files.createSymbolicLink(folder.resolve("a.csv"), record), "-o", folder.resolve("results"))
                .ended(2);

        assertThat(record).hasContent(GMST);
    }

    @Test
    void aFileOfWhichNoSiteCanBeAnalysedIsRefusedEvenInQuiet() throws IOException {
        Path file = write("sites.csv", NO_SITE);

        assertThat(Ran.of(file, "--siteColumn=site", "--quiet").ended(1).err())
                .contains("No site could be analysed, of 2", "[TOO_FEW_VALUES]");
        for (int run = 0; run < 2; run++) {
            assertThat(Ran.of(file, "--siteColumn=site", "--quiet", "-o", folder + "/results/")
                            .ended(1)
                            .err())
                    .contains("No site could be analysed");
        }
    }

    @Test
    void oneSiteIsEnoughForStatus0() throws IOException {
        double[] values = Synthetic.evenGev(20, 0.1);
        Path file = write(
                "sites.csv",
                NO_SITE + Synthetic.csv("c,1949,50", 20, i -> "c," + (1950 + i) + "," + (50 + 9 * values[i])));

        assertThat(Ran.of(file, "--siteColumn=site", "--quiet").ended(0).err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "designLevels | ''",
                "fitGev | {\"values\": [1,",
                "fitGev | {\"seed\": 1}",
                "regional | {\"seed\": 1}"
            })
    void noAdviceIsForAServer(String function, String content) throws IOException {
        assertThat(Ran.of(function, write("record", content)).ended(1).err().replace(folder.toString(), ""))
                .doesNotContain("curl", "/files/", "post", "body");
    }

    @Test
    void theServerStillAdvisesItsOwnWays() {
        assertThat(Calls.file("fitGev", "", "").get("detail").asText()).contains("curl --data-binary");
        assertThat(Calls.call("fitGev", "year,flow").get("detail").asText()).contains("/files/fitGev");
        assertThat(Calls.call("regional", "{}").get("detail").asText()).contains("/files/regional");
    }

    @Test
    void anOptionOfAnotherFunctionNamesItOnEveryWayIn() throws IOException {
        assertThat(List.of(
                        Ran.of(gauge(), "--trend=location").ended(2).err(),
                        Ran.of(write("request.json", "{\"values\": [1], \"trend\": \"location\"}"))
                                .ended(1)
                                .err(),
                        Calls.file("designLevels", Samples.portPirie(), "trend=location")
                                .toString(),
                        Calls.call("designLevels", Calls.request("trend", "location"))
                                .toString()))
                .allSatisfy(
                        told -> assertThat(told).contains("belongs to fitGev").doesNotContain("nearest"));
        assertThat(Ran.of(gauge(), "--thread=1").ended(2).err()).contains("The nearest is --threads");
    }

    @Test
    void minCoverageIsAdvisedOnlyWhereItCanHelp() throws IOException {
        double[] flows = Synthetic.gev(6 * 365, 0.1, 1);
        IntFunction<String> day = i -> LocalDate.of(2001, 1, 1).plusDays(i) + ",";
        Path threeYears = write("short.csv", Synthetic.csv("date,flow", 3 * 365, i -> day.apply(i) + (10 + flows[i])));
        Path gaps = write(
                "gaps.csv",
                Synthetic.csv("date,flow", flows.length, i -> day.apply(i) + (i % 3 == 0 ? "" : 10 + flows[i])));

        assertThat(Ran.of(threeYears).ended(1).err()).contains("potAuto").doesNotContain("minCoverage");
        Ran.of("potAuto", threeYears, "--interval=none").ended(0);
        assertThat(Ran.of(gaps).ended(1).err()).contains("minCoverage");
        Ran.of(gaps, "--minCoverage=0.5").ended(0);
    }
}

package dev.tailwater.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.storage.FolderStore;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command on several files. */
class BatchTest {
    @TempDir
    Path folder;

    private Path gauges;
    private Path results;

    @BeforeEach
    void layOut() throws IOException {
        gauges = folder.resolve("gauges");
        results = folder.resolve("results");
        put("a.csv", Samples.portPirie());
        put("coast/b.csv", Samples.portPirie());
    }

    private Path put(String key, byte[] bytes) throws IOException {
        Files.createDirectories(gauges.resolve(key).getParent());
        return Files.write(gauges.resolve(key), bytes);
    }

    private Ran run(String... options) {
        return Ran.of(
                Stream.concat(Stream.of("fitGev", gauges, "--output", results, "--interval=delta"), Stream.of(options))
                        .toArray());
    }

    private static List<String> files(Path root) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(Files::isRegularFile)
                    .map(file -> root.relativize(file).toString())
                    .filter(name -> !name.startsWith(".tailwater"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void aBadFileDoesNotStopTheRestAndIsStillToldOfNextTime() throws IOException {
        put("bad.csv", "year,level\n2001,3\n".getBytes(UTF_8));
        put(".hidden.csv", new byte[0]);
        Ran ran = run().ended(1);
        assertThat(files(results))
                .containsExactly(
                        "a.csv/levels.csv",
                        "a.csv/report.html",
                        "a.csv/result.json",
                        "bad.csv/error.json",
                        "coast/b.csv/levels.csv",
                        "coast/b.csv/report.html",
                        "coast/b.csv/result.json",
                        "summary.csv");
        assertThat(Files.readString(results.resolve("coast/b.csv/result.json")))
                .isEqualTo(Calls.text("fitGev", Samples.portPirie(), "interval=delta"));
        assertThat(ran.lines()).hasSize(2).allMatch(line -> line.contains("100-year level 4.69"));
        assertThat(ran.err())
                .contains("bad.csv", "[TOO_FEW_VALUES]", "3 files: 2 analysed, 0 skipped as current, 1 refused.")
                .doesNotContain("\r");
        assertThat(run().ended(1).err()).contains("bad.csv", "0 analysed, 2 skipped as current, 1 refused.");

        put("bad.csv", Samples.portPirie());
        assertThat(run().ended(0).err()).contains("1 analysed, 2 skipped");
        assertThat(results.resolve("bad.csv/error.json")).doesNotExist();
    }

    @Test
    void aResultIsCurrentUntilItsBytesOptionsOrFunctionChange() throws IOException {
        run().ended(0);
        FileTime written = Files.getLastModifiedTime(results.resolve("a.csv/result.json"));
        Files.setLastModifiedTime(gauges.resolve("a.csv"), FileTime.fromMillis(0));
        assertThat(run().ended(0).err()).contains("0 analysed, 2 skipped");
        assertThat(Files.getLastModifiedTime(results.resolve("a.csv/result.json")))
                .isEqualTo(written);

        Files.setLastModifiedTime(
                put(
                        "a.csv",
                        new String(Samples.portPirie(), UTF_8)
                                .replace("4.69", "4.96")
                                .getBytes(UTF_8)),
                FileTime.fromMillis(0));
        assertThat(run().lines()).singleElement().asString().startsWith("a.csv: ");
        Files.delete(results.resolve("coast/b.csv/report.html"));
        assertThat(run().lines()).singleElement().asString().startsWith("coast/b.csv: ");
        assertThat(run("--force").ended(0).err()).contains("2 analysed");
        assertThat(run("--confidence=0.9").err()).contains("2 analysed");
        assertThat(Ran.of("compare", gauges, "-o", results, "--interval=delta", "--confidence=0.9")
                        .err())
                .contains("2 analysed");
    }

    @Test
    void theNearestOptionsFileCountsUnderTheCallsOwnOptions() throws IOException {
        put("coast/options.json", "{\"returnPeriods\": [7], \"interval\": \"none\"}".getBytes(UTF_8));
        assertThat(run().ended(0).err()).contains("2 files");
        assertThat(Files.readString(results.resolve("coast/b.csv/result.json")))
                .isEqualTo(Calls.text("fitGev", Samples.portPirie(), "interval=delta&returnPeriods=7"));
        put("coast/options.json", "{\"returnPeriods\": [8]}".getBytes(UTF_8));
        assertThat(run().lines()).singleElement().asString().startsWith("coast/b.csv: 8-year");
    }

    @Test
    void namedFilesGoUnderTheirNamesUnlessTwoClash() throws IOException {
        Ran.of(
                        "inspect",
                        gauges.resolve("a.csv"),
                        gauges.resolve("coast/b.csv"),
                        gauges.resolve("a.csv"),
                        "-o",
                        results)
                .ended(0);
        assertThat(files(results)).hasSize(7).contains("a.csv/result.json", "b.csv/result.json");
        Path other = folder.resolve("other");
        Ran.of("inspect", gauges.resolve("a.csv"), put("coast/a.csv", Samples.portPirie()), "-o", other)
                .ended(0);
        assertThat(files(other)).hasSize(7).contains("a.csv/result.json", "coast/a.csv/result.json");
    }

    @Test
    void resultsMayLieAmongTheInputsButNeverReplaceThem() throws IOException {
        Ran.of(gauges, "-o", gauges).ended(2);
        Ran.of(gauges.resolve("a.csv"), "-o", gauges).ended(2);
        assertThat(files(gauges)).containsExactly("a.csv", "coast/b.csv");
        results = gauges.resolve("results");
        run().ended(0);
        assertThat(run().ended(0).err()).contains("2 files: 0 analysed");
    }

    @Test
    void aMistakeIsFoundBeforeAnythingIsWritten() {
        assertThat(run("--valueColumn=2", "--valueColumns=*").ended(2).err()).hasLineCount(2);
        assertThat(results).doesNotExist();
    }

    @Test
    void aLinkThatLeadsNowhereIsRefusedByName() throws IOException {
        Files.createSymbolicLink(gauges.resolve("gone.csv"), folder.resolve("absent"));
        assertThat(run().ended(1).err()).contains("gone.csv: it is not there", "2 analysed");
    }

    @Test
    void aScreenGetsABarWhichIsWipedAtTheEnd() {
        String err = Ran.with(new byte[0], true, "inspect", gauges, "-o", results, "--threads=1")
                .ended(0)
                .err();
        assertThat(err)
                .contains(
                        "\r[" + "-".repeat(30) + "] 0/2",
                        "\r[" + "#".repeat(15) + "-".repeat(15) + "] 1/2",
                        "] 2/2",
                        " \r2 files: 2 analysed");
    }

    @Test
    void aStopWaitsForAFileWhoseOutputsAreBeingWritten() {
        Writes writes = new Writes();
        new ResultFolder(new FolderStore(results), writes, false)
                .write("a.csv/levels.csv", new byte[1], "text/csv", "", null);
        CompletableFuture<Void> stopped =
                CompletableFuture.runAsync(writes::finishAndStop, work -> new Thread(work).start());
        assertThatThrownBy(() -> stopped.get(200, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        writes.end();
        assertThat(stopped).succeedsWithin(Duration.ofSeconds(20));
    }

    @Test
    void theSummaryHasARowForEveryFileWhetherItWasAnalysedCurrentOrRefused() throws IOException {
        put("bad.csv", "value\n1\n2\n".getBytes(UTF_8));
        run().ended(1);
        List<String> first = Files.readAllLines(results.resolve("summary.csv"));
        assertThat(first).map(line -> line.split(",")[0]).containsExactly("site", "a.csv", "bad.csv", "coast/b.csv");
        assertThat(first.get(2)).contains("TOO_FEW_VALUES: ");
        Files.delete(results.resolve("summary.csv"));
        assertThat(run().ended(1).err()).contains("0 analysed, 2 skipped as current");
        assertThat(Files.readAllLines(results.resolve("summary.csv"))).isEqualTo(first);
        assertThat(Ran.of("fitGev", gauges, "--interval=delta", "--part=summary")
                        .ended(1)
                        .out()
                        .lines())
                .isEqualTo(first);
    }

    @Test
    void aSheetAloneMayLieAmongTheInputsAndNeverReplacesOne() throws IOException {
        for (int run = 0; run < 2; run++) {
            Ran.of("fitGev", gauges, "--interval=none", "-o", gauges.resolve("all.csv"))
                    .ended(0);
            assertThat(files(gauges)).containsExactly("a.csv", "all.csv", "coast/b.csv");
            assertThat(Files.readAllLines(gauges.resolve("all.csv"))).hasSize(3);
        }
        Ran.of("fitGev", gauges, "-o", gauges.resolve("a.csv")).ended(2);
        assertThat(gauges.resolve("a.csv")).hasBinaryContent(Samples.portPirie());
    }

    @Test
    void theSummaryGivesWayToAUsersOwnFile() throws IOException {
        Files.writeString(Files.createDirectories(results).resolve("summary.csv"), "mine");
        assertThat(run().ended(0).err()).contains("_summary.csv");
        assertThat(results.resolve("summary.csv")).hasContent("mine");
    }

    @Test
    void filesThatStateTheirPlacesMakeAMap() throws IOException {
        double[] levels = Samples.portPirieLevels();
        put(
                "a.csv",
                Synthetic.csv("latitude,longitude,year,level", 65, i -> "-33.2,138," + (1923 + i) + "," + levels[i])
                        .getBytes(UTF_8));
        Ran.of("fitGev", gauges, "--interval=none", "-o", folder.resolve("map.geojson"))
                .ended(0);
        assertThat(Calls.parse(Files.readAllBytes(folder.resolve("map.geojson")))
                        .at("/features/0/geometry/coordinates")
                        .toString())
                .isEqualTo("[138.0,-33.2]");
    }

    @Test
    void adviceNamesFlags() throws IOException {
        Path river = put("river.csv", Samples.gauge());
        assertThat(Ran.of(river).ended(0).err()).contains("date in --exclude;", "Set --quantity if");
        run().ended(0);
        assertThat(results.resolve("river.csv/report.html")).content().contains(">--exclude</code>");
    }

    @Test
    void aFolderIsPooledAsOneFileOfItsSitesIsAndAgainWhenANeighbourChanges() throws IOException {
        Path region = Files.createDirectory(folder.resolve("region"));
        IntFunction<String> row = i -> (1980 + i % 30) + "," + (100 + 30 * Synthetic.gev(30, 0.2, i / 30)[i % 30]);
        for (int site = 0; site < 6; site++) {
            int first = 30 * site;
            Files.writeString(region.resolve(site + ".csv"), Synthetic.csv("year,flow", 30, i -> row.apply(first + i)));
        }
        Object[] words = {region, "--pool", "--output", results};
        Path stored = results.resolve("0.csv/result.json");
        Ran.of(words).ended(0);
        JsonNode together = Calls.file(
                "designLevels",
                Synthetic.csv("site,year,flow", 180, i -> "s" + i / 30 + "," + row.apply(i)),
                "siteColumn=site&pool=true");
        assertThat(Calls.parse(Samples.bytes(stored)).get("returnLevels"))
                .isEqualTo(together.at("/sites/0/result/returnLevels"));

        Files.delete(region.resolve("5.csv"));
        Ran.of(words).ended(0);
        assertThat(Calls.number(Calls.parse(Samples.bytes(stored)), "/basis/pooledSites"))
                .isEqualTo(5);
        Files.delete(region.resolve("4.csv"));
        assertThat(Ran.of(words).ended(1).err()).contains("at least 5 usable sites", "there are 4");
    }
}

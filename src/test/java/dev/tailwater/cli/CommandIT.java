package dev.tailwater.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.functions.Catalogue;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.run.Operation;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Needs;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Spawned;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The jar and the binary, each copied to a folder outside the checkout and run from a shell. */
class CommandIT {
    private static final String JAR = "tailwater.jar";
    private static final String BINARY = "tailwater.binary";

    @TempDir
    Path folder;

    /** Puts a build on the shell's PATH as tailwater. */
    private void install(String build) throws IOException {
        Path bin = Files.createDirectories(folder.resolve("bin"));
        Files.copy(Needs.command(build), bin.resolve(build.equals(JAR) ? JAR : "tailwater"));
        // Some toolchains leave the JDK's own libraries beside the binary.
        try (DirectoryStream<Path> libraries =
                Files.newDirectoryStream(Needs.command(build).getParent(), "lib*.so")) {
            for (Path library : libraries) {
                Files.copy(library, bin.resolve(library.getFileName()));
            }
        }
        if (build.equals(JAR)) {
            Files.writeString(
                    bin.resolve("tailwater"),
                    "#!/bin/sh\nexec '" + Spawned.JAVA + "' -XX:TieredStopAtLevel=1 -jar '" + bin.resolve(JAR)
                            + "' \"$@\"\n");
        }
        Files.setPosixFilePermissions(bin.resolve("tailwater"), PosixFilePermissions.fromString("rwx------"));
        Files.write(folder.resolve("gauge.csv"), Samples.portPirie());
    }

    private Spawned shell(String script) throws IOException {
        return Spawned.start(
                folder,
                Map.of("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"), "LC_ALL", "C.UTF-8"),
                Needs.program("bash"),
                "-c",
                script);
    }

    private String sh(String script) throws IOException, InterruptedException {
        try (Spawned shell = shell(script)) {
            return shell.finish();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {JAR, BINARY})
    void everyFunctionWritesWhatTheServerDoes(String build) throws IOException, InterruptedException {
        install(build);
        for (Operation operation : Catalogue.ALL) {
            String name = operation.name();
            byte[] request = Samples.bytes(Path.of("events/requests", name + ".json"));
            Files.write(folder.resolve(name + ".json"), request);
            sh("tailwater " + name + " " + name + ".json --output=results/");
            Path results = folder.resolve("results").resolve(name + ".json");
            assertThat(Files.readString(results.resolve("result.json")))
                    .as(name)
                    .isEqualTo(Calls.text(name, request, ""));
            assertThat(results.resolve("report.html")).content(UTF_8).contains("</html>");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {JAR, BINARY})
    void itReadsEveryFormatWithoutAWordFromItsLibraries(String build) throws IOException, InterruptedException {
        install(build);
        Path files = Files.createDirectories(folder.resolve("files"));
        List<String> names = List.of(
                "layouts/made_flow.xls",
                "layouts/made_flow.ods",
                "layouts/made_total_right.xlsx",
                "layouts/made_period_day.parquet",
                "layouts/jma_tokyo.csv",
                "netcdf/rotated_deflate.nc",
                "layouts/coops_9447130.json.gz",
                "data/berlin_rain_hourly.csv.gz");
        for (String name : names) {
            Files.copy(
                    Needs.conformance().resolve(name),
                    files.resolve(Path.of(name).getFileName()));
        }
        assertThat(sh("tailwater inspect files --output=results --quiet >/dev/null || [ $? = 1 ]")
                        .lines())
                .allMatch(line -> line.endsWith("[AMBIGUOUS_INPUT]"));
        for (String name : names) {
            JsonNode served =
                    Calls.file("inspect", Samples.bytes(Needs.conformance().resolve(name)), "");
            Path written = folder.resolve("results")
                    .resolve(Path.of(name).getFileName())
                    .resolve(served.has("code") ? "error.json" : "result.json");
            assertThat(Calls.parse(Samples.bytes(written))).as(name).isEqualTo(served);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {JAR, BINARY})
    void itWorksInAPipelineWithStatusesThatAScriptCanUse(String build) throws IOException, InterruptedException {
        install(build);
        assertThat(sh("tailwater - --format=json --quiet < gauge.csv"))
                .isEqualTo(Calls.text("designLevels", Samples.portPirie(), ""));
        assertThat(sh("cp gauge.csv Mündung.csv; tailwater fitGev Mündung.csv --unit=m³ --quiet"))
                .startsWith("The 100-year level is 4.69 m³,");
        assertThat(sh("tailwater fitGev <(cat gauge.csv) --quiet --format=csv -o /dev/stdout | cat"))
                .startsWith("period,level,");
        assertThat(sh("tailwater --version; tailwater fitGev --help"))
                .startsWith("tailwater " + Result.VERSION + "\n")
                .contains("--yearStartMonth");
        assertThat(
                        sh(
                                "echo 1 | tailwater - 2>/dev/null; echo $?; tailwater gauge.csv --tail=left 2>/dev/null; echo $?"))
                .isEqualTo("1\n2\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {JAR, BINARY})
    void bashCompletesFunctionsOptionsChoicesAndFiles(String build) throws IOException, InterruptedException {
        install(build);
        String offers = sh("""
                source <(tailwater completion)
                offer() { COMP_WORDS=(tailwater "$@"); COMP_CWORD=$#; COMP_LINE="tailwater $*"; COMPREPLY=(); _tailwater 2>/dev/null; echo "${COMPREPLY[*]}"; }
                offer potA; offer potAuto --decl; offer potAuto --decluster r; offer potAuto --decluster = r; offer potAuto gau; offer gau
                """);
        assertThat(offers.lines()).containsExactly("potAuto", "--decluster", "runs", "runs", "gauge.csv", "gauge.csv");
    }

    @ParameterizedTest
    @ValueSource(strings = {JAR, BINARY})
    void aStoppedRunLeavesOnlyWholeResultsAndTheNextDoesTheRest(String build) throws IOException, InterruptedException {
        install(build);
        int count = 24;
        Path gauges = Files.createDirectories(folder.resolve("gauges"));
        for (int i = 0; i < count; i++) {
            Files.write(gauges.resolve(i + ".csv"), Samples.portPirie());
        }
        String call = "exec tailwater fitGev gauges --output=results --interval=bootstrap --resamples=5000";
        try (Spawned stopped = shell(call)) {
            stopped.await("(\\.csv): 100-year");
            stopped.process().destroy();
            assertThat(stopped.process().waitFor()).isEqualTo(143);
        }
        List<Path> begun;
        try (Stream<Path> all = Files.list(folder.resolve("results"))) {
            begun = all.filter(path -> !path.endsWith(".tailwater")).toList();
        }
        assertThat(begun).hasSizeBetween(1, count - 1);
        for (Path each : begun) {
            assertThat(Calls.parse(Samples.bytes(each.resolve("result.json"))).get("returnLevels"))
                    .hasSize(9);
            assertThat(each.resolve("levels.csv")).content().hasLineCount(10);
            assertThat(each.resolve("report.html")).content(UTF_8).contains("</html>");
        }
        assertThat(sh(call)).contains((count - begun.size()) + " analysed, " + begun.size() + " skipped as current");
    }

    @ParameterizedTest
    @ValueSource(strings = {JAR, BINARY})
    void aFullDiskLeavesTheOldResultsWholeAndNoDraft(String build) throws IOException, InterruptedException {
        install(build);
        sh("tailwater gauge.csv -o results/ --returnPeriods=10; cp -r results before");

        assertThat(
                        sh(
                                "(ulimit -f 8; tailwater gauge.csv -o results/ --returnPeriods=1000 >/dev/null 2>&1); [ $? != 0 ] && diff -r before results"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {JAR, BINARY})
    void standardInputIsAnInputToo(String build) throws IOException, InterruptedException {
        install(build);

        assertThat(sh("tailwater - -o gauge.csv < gauge.csv 2>/dev/null; echo $?"))
                .isEqualTo("2\n");
        assertThat(folder.resolve("gauge.csv")).hasBinaryContent(Samples.portPirie());
    }

    /** A stream of over 1 MB waits in the temporary folder. */
    @Test
    void theBinaryTakesItsTemporaryFolderAtRunTime() throws IOException, InterruptedException {
        install(BINARY);
        String call =
                "(echo value; seq 300000 | awk '{print $1 % 977 / 8}') | tailwater -Djava.io.tmpdir=moved inspect - --format=json 2>&1";

        assertThat(sh(call + "; true")).contains("The temporary folder moved is", "-Djava.io.tmpdir");
        assertThat(sh("mkdir moved; " + call)).contains("\"valid\":300000");
    }

    private static List<String> entries(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> !name.endsWith("/"))
                    .toList();
        }
    }

    @Test
    void theJarHasNoServerAndTheServerNoCommand() throws IOException {
        assertThat(entries(Needs.command(JAR)))
                .contains("dev/tailwater/cli/Tailwater.class")
                .noneMatch(name ->
                        name.matches("(dev/tailwater/(http|lambda)|io/vertx|software/amazon|META-INF/resources)/.*"));
        assertThat(entries(Path.of("target/quarkus-app/app/tailwater-" + Result.VERSION + ".jar")))
                .contains("dev/tailwater/http/Server.class")
                .noneMatch(name -> name.startsWith("dev/tailwater/cli/"));
    }
}

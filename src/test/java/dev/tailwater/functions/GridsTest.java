package dev.tailwater.functions;

import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.succeeded;
import static dev.tailwater.support.NetCdfBuilder.Type.BYTE;
import static dev.tailwater.support.NetCdfBuilder.Type.DOUBLE;
import static dev.tailwater.support.NetCdfBuilder.Type.FLOAT;
import static dev.tailwater.support.NetCdfBuilder.Type.SHORT;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.request.Request;
import dev.tailwater.functions.result.Part;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.run.Call;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.ingest.netcdf.NetCdfContents;
import dev.tailwater.stats.Budget;
import dev.tailwater.storage.FolderStore;
import dev.tailwater.storage.Stores;
import dev.tailwater.storage.Uploads;
import dev.tailwater.support.Calls;
import dev.tailwater.support.NetCdfBuilder;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import dev.tailwater.transport.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every cell of a NetCDF file at once, and the replies that are made of that. */
class GridsTest {
    private static final int YEARS = 12;
    private static final int CELLS = 8;
    private static final String QUICK = "interval=none&returnPeriods=10,100";
    private static final byte[] SAMPLE = Samples.grid();

    /** Half-daily rain from May on. The cells are: whole, masked, with gaps, late, seasonal, seasonal over New Year, a running total, never dry. */
    private static byte[] awkward() {
        int steps = 730 * YEARS;
        SplittableRandom random = new SplittableRandom(5);
        double[] values = new double[steps * CELLS];
        for (int i = 0; i < values.length; i++) {
            int step = i / CELLS;
            double depth = random.nextDouble() < 0.6 ? 0 : Math.rint(-40 * Math.log(random.nextDouble())) / 4;
            values[i] = switch (i % CELLS) {
                case 0 -> depth;
                case 1 -> Double.NaN;
                case 2 -> random.nextDouble() < 0.2 || (step > 2000 && step < 3300) ? Double.NaN : depth;
                case 3 -> step < 900 || step > steps - 400 ? Double.NaN : depth;
                case 4 -> step % 730 < 306 ? depth : Double.NaN;
                case 5 -> step % 730 >= 368 ? depth : Double.NaN;
                case 6 -> depth + (step % 730 == 0 ? 0 : values[i - CELLS]);
                default -> depth + 1;
            };
        }
        return new NetCdfBuilder()
                .axis("time", steps, step -> 12.0 * step, "units", "hours since 1990-05-01", "calendar", "noleap")
                .axis("lat", 2, i -> 50 + i, "units", "degrees_north")
                .axis("lon", 4, i -> i, "units", "degrees_east")
                .variable("pr", FLOAT, "time lat lon", i -> values[i], "units", "mm")
                .bytes();
    }

    private static byte[] daily(int cells, int years) {
        return NetCdfBuilder.over(365 * years, "days since 2001-01-01", "noleap")
                .dimension("cell", cells)
                .variable("v", SHORT, "time cell", i -> (int) (i * 7919L % 30_011))
                .bytes();
    }

    private static Reply reply(String function, byte[] file, String query) {
        return Calls.reply(Calls.engine(2), "/files/" + function, file, query);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {
                "fitGev diagnostics=false",
                "fitGev diagnostics=false&tail=lower",
                "fitGev diagnostics=false&yearStartMonth=10&minCoverage=0.3",
                "fitGev diagnostics=false&months=12,1,2",
                "fitGev diagnostics=false&months=6,8&block=month",
                "fitGev diagnostics=false&block=month&seasons=pool",
                "fitGev diagnostics=false&trend=location&missingValues=0&minCoverage=0.3",
                "fitGev diagnostics=false&movingSum=2d",
                "fitGev diagnostics=false&absentSteps=zero",
                "fitDistribution distribution=glo",
                "designLevels seed=1",
                "designLevels durations=1440",
                "potAuto threshold=30"
            })
    void eachCellGetsTheResultThatItWouldGetAlone(String function, String options) {
        byte[] file = awkward();
        JsonNode sites =
                succeeded(Calls.file(function, file, QUICK + "&" + options)).get("sites");
        assertThat(sites).hasSize(CELLS);
        assertThat(sites.findValues("result")).hasSizeGreaterThan(3);
        for (JsonNode site : sites) {
            assertThat(site.has("result") ? site.get("result") : site.get("error"))
                    .isEqualTo(Calls.file(
                            function,
                            file,
                            QUICK + "&" + options + "&site=" + site.get("site").asText()));
        }
    }

    @Test
    void aCellGivesTheLevelsOfTheSameSeriesAsText() {
        double[] flow = Synthetic.river(Synthetic.days(1990, 20), 3);
        byte[] grid = NetCdfBuilder.over(flow.length, "days since 1990-01-01", "")
                .dimension("cell", 2)
                .variable("v", DOUBLE, "cell time", i -> flow[i % flow.length])
                .bytes();
        JsonNode text = Calls.file(
                "fitGev",
                Synthetic.csv(
                        "date,v", flow.length, day -> LocalDate.of(1990, 1, 1).plusDays(day) + "," + flow[day]),
                "interval=delta");
        JsonNode cell = Calls.file("fitGev", grid, "interval=delta").at("/sites/1/result");
        for (String part : List.of("sample", "model", "returnLevels", "goodnessOfFit", "warnings")) {
            assertThat(cell.get(part)).isNotNull().isEqualTo(text.get(part));
        }
    }

    @Test
    void memoryFollowsTheMaximaAndNotTheValues() {
        AtomicLong used = new AtomicLong();
        AtomicLong peak = new AtomicLong();
        Budget budget = Budget.of(Calls.TIME, 1, bytes -> peak.accumulateAndGet(used.addAndGet(bytes), Math::max));
        Request request = new Request(
                Options.ofText(Map.of("diagnostics", "false", "interval", "none")),
                new Request.Attached(Payload.of(daily(1000, 10))));
        Result result = Catalogue.named("fitGev")
                .call(request, new Call(budget, new Stores(null, null), Call.Output.NETCDF, Part.LEVELS));
        assertThat(result.rows()).isEqualTo(3_650_000);
        assertThat(peak.get()).as("bytes, against 29 MB of doubles").isLessThan(2_000_000);
    }

    @Test
    void theCsvOfAGridHoldsWhatItsJsonDoes() {
        String query = "returnPeriods=10,100&gridRows=0:0";
        JsonNode sites = Calls.file("designLevels", SAMPLE, query).get("sites");
        List<String> lines = Calls.text("designLevels", SAMPLE, query + "&format=csv")
                .lines()
                .toList();
        assertThat(lines.get(0)).isEqualTo("site,latitude,longitude,period,level,lower,upper,median,warnings,error");
        assertThat(lines.get(1)).startsWith("0_0,50.0,4.0,,,,,,,\"TOO_FEW_VALUES");
        JsonNode level = sites.at("/5/result/returnLevels/1");
        assertThat(lines.get(8))
                .startsWith("0_5,50.0,6.0,100,"
                        + Stream.of("level", "lower", "upper", "median")
                                .map(name -> level.get(name).asText())
                                .collect(Collectors.joining(",")));
    }

    @Test
    void theNetCdfOfAGridHoldsWhatItsJsonDoesOnAnyNumberOfThreads() {
        String query =
                "returnPeriods=10,100&interval=delta&diagnostics=false&gridRows=2:3&trend=both&resamples=50&eventPeriod=20"
                        + "&scenarios=%7B%22year%22:[2030,2040]%7D&counterfactual=%7B%22year%22:1980%7D";
        JsonNode sites = succeeded(Calls.file("fitGev", SAMPLE, query)).get("sites");
        byte[] file = reply("fitGev", SAMPLE, query + "&format=netcdf").body();
        assertThat(Calls.reply(Calls.engine(1), "/files/fitGev", SAMPLE, query + "&format=netcdf")
                        .body())
                .isEqualTo(file);
        Map<String, double[]> variables = NetCdfContents.of(file);
        assertThat(variables.get("lat")).containsExactly(50.5, 50.75);
        assertThat(variables.get("return_period")).containsExactly(10, 100);
        assertThat(Arrays.copyOf(variables.get("status"), 3)).containsExactly(1, 1, 0);
        BiFunction<String, Integer, double[]> layer =
                (name, index) -> Arrays.copyOfRange(variables.get(name), 28 * index, 28 * index + 28);
        Function<String, double[]> json = pointer -> IntStream.range(0, 28)
                .mapToDouble(site -> sites.at("/" + site + "/result/" + pointer).asDouble(Double.NaN))
                .toArray();
        Map.of(
                        "model_location",
                        "model/location",
                        "model_shape",
                        "model/shape",
                        "sample_size",
                        "sample/size",
                        "slope_location_year",
                        "model/effects/0/slope",
                        "slope_logScale_year",
                        "model/effects/1/slope",
                        "probability_ratio",
                        "attribution/probabilityRatio/value",
                        "intensity_change_upper",
                        "attribution/intensityChange/upper")
                .forEach((name, pointer) ->
                        assertThat(layer.apply(name, 0)).as(name).containsExactly(json.apply(pointer)));
        assertThat(layer.apply("return_level_upper", 1)).containsExactly(json.apply("returnLevels/1/upper"));
        assertThat(layer.apply("scenario_level", 2)).containsExactly(json.apply("scenarios/1/returnLevels/0/level"));
        assertThat(layer.apply("scenario_level", 2)[5]).isPositive();
    }

    @Test
    void otherRecordsHaveADimensionOfSitesAndOtherFunctionsNoNetCdf() {
        JsonNode json = Calls.file("potAuto", Samples.river(), QUICK + "&threshold=60");
        Map<String, double[]> variables =
                NetCdfContents.of(reply("potAuto", Samples.river(), QUICK + "&threshold=60&format=netcdf")
                        .body());
        assertThat(variables.get("return_level")).containsExactly(Calls.numbers(json.get("returnLevels"), "level"));
        assertThat(variables.get("model_rate")).containsExactly(number(json, "/model/rate"));
        assertThat(variables.get("return_level_lower")).containsOnly(Double.NaN);
        assertThat(Calls.file("compare", SAMPLE, "format=netcdf").path("field").asText())
                .isEqualTo("format");
        assertThat(Calls.file("fitGev", SAMPLE, "format=netcdf&months=1")
                        .path("detail")
                        .asText())
                .startsWith("No site could be fitted. months needs a series");
    }

    @Test
    void anUploadGetsItsLevelsAsNetCdfAndALargeGridNoJson(@TempDir Path folder) throws IOException {
        byte[] large = NetCdfBuilder.over(6, "days since 2001-01-01", "")
                .dimension("cell", 10_001)
                .variable("v", BYTE, "time cell", i -> 0, "_FillValue", (byte) 0)
                .bytes();
        assertThat(Calls.file("fitGev", large, "").path("detail").asText()).contains("10,000", "format=netcdf", "csv");
        Uploads uploads = new Uploads(
                new FolderStore(folder.resolve("in")), new FolderStore(folder.resolve("out")), Calls.engine(2));
        Path input = Files.createDirectories(folder.resolve("in/fitGev")).resolve("a.nc");
        Files.writeString(input.resolveSibling("options.json"), "{\"diagnostics\": false, \"interval\": \"none\"}");
        Path output = folder.resolve("out/fitGev/a.nc");
        Files.write(input, SAMPLE);
        assertThat(uploads.process("fitGev/a.nc", Calls.TIME, true).result()).endsWith("result.json");
        assertThat(output.toFile().list())
                .containsExactlyInAnyOrder("result.json", "report.html", "levels.csv", "levels.nc", "summary.csv");
        assertThat(output.resolve("levels.nc"))
                .hasBinaryContent(reply("fitGev", SAMPLE, "diagnostics=false&interval=none&format=netcdf")
                        .body());
        Files.write(input, large);
        for (Uploads.Status status : List.of(Uploads.Status.ANALYSED, Uploads.Status.UNCHANGED)) {
            Uploads.Outcome outcome = uploads.process("fitGev/a.nc", Calls.TIME, true);
            assertThat(outcome.status()).isEqualTo(status);
            assertThat(outcome.result()).endsWith("levels.nc");
            assertThat(output.toFile().list()).containsExactlyInAnyOrder("levels.csv", "levels.nc");
        }
    }

    @Test
    void theReportMapsEveryCellAndKeepsNamesAsText() {
        org.jsoup.nodes.Document report =
                org.jsoup.Jsoup.parse(Calls.text("fitGev", SAMPLE, QUICK + "&diagnostics=false&format=html"));
        org.jsoup.nodes.Element map = report.selectFirst("figure");
        assertThat(map.text()).contains("The 100-year level (mm)", "no level", "Longitude");
        List<Long> cells = map.select("svg svg path").stream()
                .map(path -> path.attr("d").chars().filter(c -> c == 'z').count())
                .toList();
        assertThat(cells.stream().mapToLong(count -> count).sum()).isEqualTo(140);
        assertThat(cells).hasSizeGreaterThan(4).endsWith(10L);
        String stations = Calls.text("inspect", Samples.resource("netcdf/stations.nc"), "format=html");
        assertThat(stations).contains("&lt;b&gt;").doesNotContain("<b>");
    }

    @Test
    void aRegionCanBeTheCellsOfAGrid() {
        JsonNode region = succeeded(Calls.file("regional", SAMPLE, "gridRows=0:0&interval=none"));
        assertThat(region.get("sites")).hasSize(14);
        assertThat(region.get("sites").findValues("error")).hasSize(4);
    }
}

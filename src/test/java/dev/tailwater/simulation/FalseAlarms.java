package dev.tailwater.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.functions.request.Json;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** How often each rule for awkward records fires on records that have no such fault. */
final class FalseAlarms {
    static final List<String> CODES = List.of(
            "MISSING_YEARS",
            "SEASONAL_RECORD",
            "SEASONAL_BLOCKS",
            "SLOW_EVENTS",
            "ROUNDED_VALUES",
            "ZERO_BLOCKS",
            "LEVEL_FLOORED",
            "IMPLAUSIBLE_LEVEL",
            "DURATION_OVER_SEPARATION",
            "PRIOR_CONFLICT",
            "COARSE_STEP",
            "DOUBTFUL_READING");

    /** The findings that share a code with others, each with the words that tell it. */
    private static final Map<String, String> FINDINGS = Map.of(
            "spike", "beside", "outliers together", "The most extreme values,", "season lacking", "season in which");

    private static final String QUICK = "resamples=200&testResamples=100";

    private FalseAlarms() {}

    /** What a reply shows: its new warnings, a refusal, or that the record was changed. */
    static List<String> alarms(JsonNode reply) {
        if (reply.has("code")) {
            return List.of("refused " + reply.get("code").asText() + " "
                    + reply.path("field").asText());
        }
        List<String> alarms = new ArrayList<>(Calls.warnings(reply));
        alarms.removeIf(code -> !CODES.contains(code)
                && !(code.equals("TREND") && reply.get("function").asText().equals("potAuto")));
        FINDINGS.forEach((name, words) -> {
            if (reply.get("warnings").toString().contains(words)) {
                alarms.add(name);
            }
        });
        if (reply.at("/settings/rainKind").asText("").matches("cumulative|intensity")
                || reply.at("/data/calendar").asText("").matches("noleap|360_day")) {
            alarms.add("converted");
        }
        return alarms;
    }

    private static void row(String records, String function, List<byte[]> files, String query) {
        Map<String, Long> counts = files.parallelStream()
                .flatMap(file ->
                        alarms(Calls.parse(Calls.reply(Studies.ONE_THREAD, "/files/" + function, file, query)
                                        .body()))
                                .stream())
                .collect(Collectors.groupingBy(alarm -> alarm, TreeMap::new, Collectors.counting()));
        Simulations.row(
                records,
                files.size(),
                "`" + function + "`",
                counts.isEmpty()
                        ? "none"
                        : counts.entrySet().stream()
                                .map(alarm -> "`" + alarm.getKey() + "` " + alarm.getValue())
                                .collect(Collectors.joining(", ")));
    }

    private static List<byte[]> simulated(int count, String step, IntFunction<double[]> values) {
        return IntStream.range(0, count)
                .mapToObj(seed ->
                        Json.write(Calls.request("series", Synthetic.series("1980-01-01", step, values.apply(seed)))))
                .toList();
    }

    static void print() {
        Simulations.row("Records", "Count", "Function", "Alarms");
        for (double shape : new double[] {-0.2, 0, 0.15}) {
            List<byte[]> maxima = simulated(
                    500,
                    "P1Y",
                    seed -> Synthetic.map(Synthetic.gev(20 + 30 * (seed % 2), shape, seed), x -> 100 + 30 * x));
            row("20 or 50 maxima of shape " + shape, "fitGev", maxima, "resamples=200");
            row("", "designLevels", maxima, "");
        }
        List<byte[]> rivers = simulated(200, "1d", seed -> Synthetic.river(Synthetic.days(1980, 30), seed));
        row("30 years of a daily river without seasons", "potAuto", rivers, QUICK);
        row(
                "30 years of daily wind, by month",
                "fitGev",
                simulated(200, "1d", seed -> Synthetic.wind(Synthetic.days(1980, 30), 0.1, seed)),
                "block=month&resamples=200");
        row(
                "15 years of hourly rain",
                "smevReturnLevels",
                simulated(100, "1h", seed -> Synthetic.rain(24 * Synthetic.days(1980, 15), seed)),
                "resamples=200");
        Path real = Path.of(System.getProperty("tailwater.conformance", "../shared/conformance"));
        if (Files.isDirectory(real)) {
            printReal(real);
        }
    }

    private static void printReal(Path folder) {
        Function<String, List<byte[]>> data = names -> Stream.of(names.split(" "))
                .map(name -> Samples.bytes(folder.resolve("data/" + name)))
                .toList();
        String rain =
                "berlin_rain_hourly.csv.gz florida_rain_hourly.csv.gz swiss_rain_10min.csv.gz swengland_rain_daily.csv";
        List<byte[]> series = data.apply(
                rain
                        + " fortcollins_rain_daily.csv choptank_flow_daily.csv ray_flow_daily.csv stjohn_flow_daily.csv mude_buoy_hs.csv.gz ndbc44007_hs_hourly.csv.gz");
        row("Real series of rain, flow and waves", "fitGev", series, "resamples=200");
        row("", "potAuto", series, QUICK);
        row("Those of rain in millimetres", "smevReturnLevels", data.apply(rain), "resamples=200");
        row(
                "Real annual maxima",
                "fitGev",
                data.apply("fortcollins_am.csv lisbon_am.csv oxford_am.csv portpirie_am.csv potomac_am.csv"),
                "resamples=200");
        try (Stream<Path> panels = Files.list(folder.resolve("climates"))) {
            List<byte[]> gauges = panels.filter(file -> file.toString().endsWith(".gz"))
                    .flatMap(file -> sites(file).stream())
                    .toList();
            row("Annual maxima of twelve climates", "fitGev", gauges, "interval=none&diagnostics=false");
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        for (String panel : List.of("uk_floods", "swiss_rain", "dutch_gusts", "danube_daily")) {
            List<byte[]> sites = sites(folder.resolve("panels/" + panel + ".csv.gz"));
            row(panel, "fitGev", sites, "resamples=200");
            row("", "designLevels", sites, panel.startsWith("danube") ? "quantity=flow" : "");
            if (panel.startsWith("danube")) {
                row("", "potAuto", sites, QUICK);
            }
        }
    }

    /** A file for each site of a panel, which has either a row for each site and year, or a column for each site. */
    private static List<byte[]> sites(Path panel) {
        List<String[]> rows;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(panel))) {
            rows = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split(",", -1))
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        String[] head = rows.get(0);
        Map<String, StringBuilder> files = new LinkedHashMap<>();
        for (String[] row : rows.subList(1, rows.size())) {
            if (head[0].equals("site")) {
                files.computeIfAbsent(row[0], site -> new StringBuilder("year," + head[2] + "\n"))
                        .append(row[1] + "," + row[2] + "\n");
                continue;
            }
            for (int site = 1; site < head.length; site++) {
                files.computeIfAbsent(head[site], name -> new StringBuilder("time,value\n"))
                        .append(row[0] + "," + row[site] + "\n");
            }
        }
        return files.values().stream()
                .map(text -> text.toString().getBytes(UTF_8))
                .toList();
    }
}

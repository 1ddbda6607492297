package dev.tailwater.ingest;

import static dev.tailwater.support.Calls.succeeded;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tailwater.ingest.container.Payload;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Containers;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import dev.tailwater.transport.Reply;
import dev.tailwater.transport.Route;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A sample, two series and a table, saved in the ways that people and spreadsheets save them, read as their clean twins. */
class RespeltTest {
    private static final Pattern DATE = Pattern.compile("(\\d{4})-(\\d\\d)-(\\d\\d)");
    private static final LocalDateTime START = LocalDateTime.of(1999, 12, 1, 0, 0);

    private static final Map<String, String> CLEAN = Map.of(
            "sample", Synthetic.csv("year,value", 40, i -> (1970 + i) + "," + value(i)),
            "daily", Synthetic.csv("date,value", 400, i -> START.toLocalDate().plusDays(i) + "," + value(i)),
            "hourly", Synthetic.csv("time,value", 600, i -> START.plusHours(i) + "," + value(i)),
            "table", Synthetic.csv("return period,value", 7, i -> (2 << i) + "," + (800.5 + 170.25 * i)));

    private static double value(int row) {
        return 700.5 + row * 37 % 101 * 12.25;
    }

    private static String body(String text, UnaryOperator<List<String>> change) {
        List<String> lines = text.lines().toList();
        return lines.get(0) + "\n" + String.join("\n", change.apply(new ArrayList<>(lines.subList(1, lines.size()))))
                + "\n";
    }

    private static String european(String text) {
        return text.replace(',', ';').replace('.', ',');
    }

    private static String dates(String text, String pattern) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
        return DATE.matcher(text)
                .replaceAll(date -> format.format(LocalDate.parse(date.group())))
                .replaceAll("T(\\d\\d:)", " $1");
    }

    private static Map<String, UnaryOperator<String>> habits() {
        Map<String, UnaryOperator<String>> habits = new LinkedHashMap<>();
        habits.put("CRLF", text -> text.replace("\n", "\r\n"));
        habits.put("bare CR", text -> text.replace('\n', '\r'));
        habits.put("no last line end", String::strip);
        habits.put("semicolons", text -> text.replace(',', ';'));
        habits.put("tabs", text -> text.replace(',', '\t'));
        habits.put("spaces", text -> text.replace(",", "    "));
        habits.put("padding", text -> text.replace(",", " ,  ").replace("\n", " \n "));
        habits.put("quotes", text -> text.replaceAll("[^,\n]+", "\"$0\""));
        habits.put("decimal commas", RespeltTest::european);
        habits.put("quoted decimal commas", text -> text.replaceAll("(\\d+)\\.(\\d+)", "\"$1,$2\""));
        habits.put("thousands by comma", text -> text.replaceAll(",(\\d)(\\d{3}\\.\\d+)", ",\"$1,$2\""));
        habits.put("thousands by point", text -> european(text).replaceAll(";(\\d)(\\d{3},)", ";$1.$2"));
        habits.put("thousands by space", text -> european(text).replaceAll(";(\\d)(\\d{3},)", ";$1\u00A0$2"));
        habits.put("thousands by apostrophe", text -> text.replaceAll(",(\\d)(\\d{3}\\.)", ",$1'$2"));
        habits.put("title rows", text -> "Gauge 1234, Mill Brook\nExported 2020-01-05\n\n" + text);
        habits.put("delimiter hint", text -> "sep=;\n" + european(text));
        habits.put("unit row", text -> text.replaceFirst("\n", "\n,m3/s\n"));
        habits.put("empty rows", text -> text.replaceAll("5\n", "5\n\n,\n"));
        habits.put("empty columns", text -> text.replaceAll("(?m)^(.+),(.+)$", ",$1,,$2,,,"));
        habits.put("footer", text -> text + "\nMean,1312.5\nSource: the water board\n");
        habits.put("summary beside the data", text -> text.replaceFirst("(\n.*\n.*)", "$1,,max,1925.5"));
        habits.put("capitals", text -> text.toUpperCase(Locale.ROOT));
        habits.put("columns swapped", text -> text.replaceAll("(?m)^(.+),(.+)$", "$2,$1"));
        habits.put(
                "newest first",
                text -> body(text, rows -> {
                    Collections.reverse(rows);
                    return rows;
                }));
        habits.put(
                "a repeated row",
                text -> text.startsWith("year")
                        ? text
                        : body(text, rows -> {
                            rows.add(3, rows.get(3));
                            return rows;
                        }));
        habits.put(
                "header repeated",
                text -> body(text, rows -> {
                    rows.add(5, text.lines().findFirst().orElseThrow());
                    return rows;
                }));
        for (String pattern : List.of(
                "dd/MM/yyyy",
                "M/d/yyyy",
                "dd.MM.yyyy",
                "yyyy/MM/dd",
                "d MMM yyyy",
                "dd-MMM-yy",
                "MMMM d yyyy",
                "dd/MM/yy")) {
            habits.put("dates as " + pattern, text -> dates(text, pattern));
        }
        habits.put("packed dates", text -> text.replaceAll("(?<=\\d)[-T:](?=\\d)", ""));
        habits.put(
                "dates in columns",
                text -> text.replaceAll("(?<=\\d)[-T:](?=\\d)", ",")
                        .replace("date,", "Year,Month,Day,")
                        .replace("time,", "Year,Month,Day,Hour,Minute,"));
        habits.put(
                "clock in its own column",
                text -> text.replace("time,", "date,time,").replace('T', ','));
        habits.put("zone offsets", text -> text.replaceAll("T\\d\\d:\\d\\d", "$0:00+05:30"));
        habits.put("UTC marks", text -> text.replaceAll("T\\d\\d:\\d\\d", "$0:00.000Z"));
        return habits;
    }

    private static Map<String, Function<String, byte[]>> containers() {
        Map<String, Function<String, byte[]>> containers = new LinkedHashMap<>();
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
            containers.put(charset + " with its mark", text -> ("\uFEFF" + text).getBytes(Charset.forName(charset)));
        }
        containers.put("UTF-16 without a mark", text -> text.getBytes(StandardCharsets.UTF_16LE));
        containers.put(
                "Windows-1252", text -> ("Pegel Köln – Rhein\n" + text).getBytes(Charset.forName("windows-1252")));
        containers.put("gzip", text -> Synthetic.gzip(text.getBytes(UTF_8)));
        containers.put(
                "gzip in two members",
                text -> (new String(Synthetic.gzip(text.substring(0, 50).getBytes(UTF_8)), ISO_8859_1)
                                + new String(Synthetic.gzip(text.substring(50).getBytes(UTF_8)), ISO_8859_1))
                        .getBytes(ISO_8859_1));
        containers.put(
                "zip with notes",
                text -> Containers.zip("README.txt", "Notes", "__MACOSX/._a.csv", "x", "data/a.csv", text));
        containers.put("workbook", text -> Containers.workbook("Data", text));
        containers.put(
                "workbook with notes and a title",
                text -> Containers.workbook(
                        "About",
                        "Made in,2020",
                        "Data",
                        "Mill Brook\n\n" + text.replaceAll("(?m)^", ",") + "\nSource: the water board"));
        containers.put(
                "workbook of text cells",
                text -> Containers.workbook("Data", dates(text, "dd.MM.yyyy").replaceAll("(?m)^|(?<=,)", " ")));
        containers.put("workbook in a zip", text -> Containers.zip("a.xlsx", Containers.workbook("Data", text)));
        return containers;
    }

    @TestFactory
    Stream<DynamicTest> readsAsItsCleanTwin() {
        Map<String, Function<String, byte[]>> ways = containers();
        habits().forEach((name, habit) ->
                ways.put(name, text -> habit.apply(text).getBytes(UTF_8)));
        return new TreeMap<>(CLEAN)
                .entrySet().stream()
                        .flatMap(clean -> ways.entrySet().stream()
                                .filter(way -> !Arrays.equals(
                                        way.getValue().apply(clean.getValue()),
                                        clean.getValue().getBytes(UTF_8)))
                                .map(way -> dynamicTest(clean.getKey() + ", " + way.getKey(), () -> {
                                    List<String> expected = clean.getValue()
                                            .lines()
                                            .skip(1)
                                            .map(line -> line.replace(
                                                    ",", clean.getKey().equals("table") ? ".0=" : "="))
                                            .toList();
                                    assertThat(Reading.rows(
                                                    Reading.of(way.getValue().apply(clean.getValue()))))
                                            .as(clean.getKey() + ", " + way.getKey())
                                            .isEqualTo(expected);
                                })));
    }

    @ParameterizedTest
    @ValueSource(strings = {"uncompressed", "snappy", "gzip", "zstd", "lz4_raw"})
    void parquetReadsAsItsCleanTwin(String codec) {
        assertThat(Reading.rows(Reading.of(Samples.resource("parquet/" + codec + ".parquet"))))
                .isEqualTo(IntStream.range(0, 400)
                        .mapToObj(day -> LocalDate.of(1960, 1, 1).plusDays(day) + "="
                                + (day == 7 ? Double.NaN : day * 37 % 101 / 4.0))
                        .toList());
    }

    @Test
    void aFormCarriesAFileAndOptions() {
        Reply reply = Route.of("POST", "/files/fitGev")
                .answer(
                        Calls.engine(1),
                        Payload.of(Containers.form("interval", "delta", Synthetic.gzip(Samples.portPirie()))),
                        Containers.FORM_TYPE,
                        null,
                        Calls.TIME);
        assertThat(Calls.parse(reply.body()))
                .isEqualTo(succeeded(Calls.file("fitGev", Samples.portPirie(), "interval=delta")));
    }
}

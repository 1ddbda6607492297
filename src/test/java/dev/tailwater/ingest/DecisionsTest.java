package dev.tailwater.ingest;

import static dev.tailwater.ingest.Records.START;
import static dev.tailwater.ingest.Records.joined;
import static dev.tailwater.ingest.Records.lines;
import static dev.tailwater.ingest.Records.value;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Containers;
import dev.tailwater.support.Samples;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@code inspect} says of its guesses. The files are synthetic. */
class DecisionsTest {
    private static final String TWO_DATES = "date,revised,flow,stage\n"
            + lines(
                    40,
                    row -> START.plusDays(row) + "," + START.plusDays(400 + row) + "," + value(row) + "," + row / 4.0);

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    private static byte[] daily(String title, IntFunction<Object> cell) {
        return bytes(title + "date,flow\n" + lines(40, row -> START.plusDays(row) + "," + cell.apply(row)));
    }

    private static String sheet(String name, int rows) {
        return "<table name='" + name + "'>"
                + joined(
                        rows,
                        "",
                        row -> "<table-row><table-cell value-type='float' value='" + value(row) + "'/></table-row>")
                + "</table>";
    }

    private static String run(int rows) {
        return "[" + joined(rows, ",", row -> "[\"" + START.plusDays(row) + "\"," + value(row) + "]") + "]";
    }

    private static JsonNode data(byte[] file, String query) {
        return Calls.succeeded(Calls.file("inspect", file, query)).get("data");
    }

    private static JsonNode decision(JsonNode data, String topic) {
        return data.get("decisions")
                .valueStream()
                .filter(decision -> decision.get("topic").asText().equals(topic))
                .findFirst()
                .orElseThrow();
    }

    /** Topic, file, query, choice, first rival, and a field of the data with what the rival reading makes of it. */
    static Stream<Arguments> rivals() {
        byte[] leapless = bytes("date,flow\n"
                + START.datesUntil(START.plusYears(9))
                        .filter(day -> day.getMonthValue() != 2 || day.getDayOfMonth() != 29)
                        .map(day -> day + ",1.5\n")
                        .collect(Collectors.joining()));
        byte[] named = Containers.zip("a.csv", "flow\n1\n2\n", "b.csv", "flow\n1\n2\n3\n");
        return Stream.of(
                arguments("TIME_COLUMN", bytes(TWO_DATES), "", "date", "revised", "start=2002-02-05"),
                arguments("VALUE_COLUMN", bytes(TWO_DATES), "", "flow", "stage", "max=9.75"),
                arguments("KIND", bytes(TWO_DATES), "kind=sample", "sample", "series", "step=P1D"),
                arguments(
                        "KIND",
                        bytes("date,flow\n" + lines(9, row -> START.plusYears(row) + ",1" + row)),
                        "",
                        "sample",
                        "series",
                        "kind=series"),
                arguments(
                        "DELIMITER",
                        bytes("flow\n" + lines(9, row -> "7," + (row + 1))),
                        "valueColumn=1",
                        "none",
                        "comma",
                        "max=7.0"),
                arguments(
                        "DATE_ORDER",
                        bytes("date;flow\n01.02.2001;1\n01.03.2001;2\n01.04.2001;3\n"),
                        "",
                        "day first",
                        "month first",
                        "end=2001-01-04"),
                arguments(
                        "DECIMAL_MARK",
                        bytes("year;flow\n2001;1,250\n2002;2,125\n"),
                        "",
                        "comma",
                        "point",
                        "max=2125.0"),
                arguments("CALENDAR", leapless, "", "noleap", "standard", "calendar=standard"),
                arguments("UNIT", bytes("# unit: cm\nyear,level (m)\n2001,1\n2002,2\n"), "", "m", "cm", "unit=cm"),
                arguments(
                        "MISSING_MARKER",
                        daily("", row -> row == 5 ? "-999" : value(row)),
                        "",
                        "-999 means missing",
                        "-999 is a measurement",
                        "min=-999.0"),
                arguments(
                        "MISSING_MARKER",
                        daily("", row -> row == 5 ? 999 : 20 * row),
                        "",
                        "999 is a measurement",
                        "999 means missing",
                        "max=780.0"),
                arguments(
                        "MISSING_MARKER",
                        daily("# gaps were filled, see 777\n", row -> row == 5 ? "777" : value(row)),
                        "",
                        "777 means missing",
                        "777 is a measurement",
                        "max=777.0"),
                arguments(
                        "SHEET",
                        Containers.zip("content.xml", "<d>" + sheet("Notes", 2) + sheet("Record", 9) + "</d>"),
                        "",
                        "Record",
                        "Notes",
                        "valid=2"),
                arguments("ZIP_MEMBER", named, "sheet=a.csv", "a.csv", "b.csv", "valid=3"),
                arguments(
                        "JSON_RECORD",
                        bytes("{\"forecast\":" + run(5) + ",\"observed\":" + run(9) + "}"),
                        "",
                        "observed",
                        "forecast",
                        "valid=5"),
                arguments("VALUE_COLUMN", bytes(Formatted.dly()), "", "PRCP", "TMAX", "max=-1.5"));
    }

    @ParameterizedTest(name = "{0}: {3} or {4}")
    @MethodSource("rivals")
    void aRivalsValueGivesThatReading(
            String topic, byte[] file, String query, String choice, String rival, String effect) {
        JsonNode decision = decision(data(file, query), topic);
        assertThat(decision.get("choice").asText()).isEqualTo(choice);
        assertThat(decision.at("/rivals/0/choice").asText()).isEqualTo(rival);
        assertThat(List.of(
                        decision.get("reason").asText(),
                        decision.at("/rivals/0/reason").asText()))
                .allMatch(reason -> reason.endsWith("."));

        String option = decision.get("option").asText();
        JsonNode other = data(
                file,
                (query.startsWith(option) ? "" : query) + "&" + option + "="
                        + decision.at("/rivals/0/value").asText());
        String field = effect.substring(0, effect.indexOf('='));
        assertThat(field + "=" + other.get(field).asText()).isEqualTo(effect);
    }

    @Test
    void decisionsComeInTheOrderOfReading() {
        JsonNode decisions = data(bytes("Brook at the mill\n" + TWO_DATES), "").get("decisions");
        assertThat(decisions
                        .valueStream()
                        .map(decision -> decision.get("topic").asText() + " "
                                + decision.get("choice").asText() + " "
                                + decision.get("option").asText()))
                .containsExactly(
                        "PUBLISHER none null",
                        "DELIMITER comma delimiter",
                        "HEADER line 2 null",
                        "TIME_COLUMN date timeColumn",
                        "VALUE_COLUMN flow valueColumn",
                        "KIND series kind");
    }

    @Test
    void formatsThatStoreTheirCellsExplainTheirColumns() {
        for (String name : List.of("parquet/snappy.parquet", "written/period-days.parquet")) {
            JsonNode data = data(Samples.resource(name), "");
            assertThat(decision(data, "TIME_COLUMN").get("choice")).isEqualTo(data.get("timeColumn"));
            assertThat(decision(data, "VALUE_COLUMN").get("choice")).isEqualTo(data.get("valueColumn"));
        }
        JsonNode cell =
                Calls.file("inspect", Samples.resource("netcdf/classic.nc"), "").at("/sites/0/result/data");
        assertThat(decision(cell, "VARIABLE").get("choice")).isEqualTo(cell.get("variable"));
    }

    @Test
    void thirtyFebruaryShowsAModelsCalendarUnlessA31stHasAValue() {
        String model =
                "date,flow\n" + lines(90, row -> "2001-%02d-%02d,%s".formatted(row / 30 + 1, row % 30 + 1, value(row)));
        assertThat(decision(data(bytes(model), ""), "CALENDAR").get("choice").asText())
                .isEqualTo("360_day");
        JsonNode refusal = Calls.file("inspect", model + "2001-03-31,1\n", "");
        assertThat(refusal.get("detail").asText()).contains("\"2001-02-29\" is not a valid date");
    }

    @Test
    void aStatedMarkerHasNoRival() {
        JsonNode marker = decision(
                data(daily("# missing value code: -1\n", row -> row == 5 ? "-1" : value(row)), ""), "MISSING_MARKER");
        assertThat(marker.get("choice").asText()).isEqualTo("-1 means missing");
        assertThat(marker.get("rivals")).isEmpty();
    }

    @Test
    void onlyInspectGivesDecisionsAndOnlyForTheFirstSites() {
        assertThat(Calls.succeeded(Calls.file("fitGev", Samples.portPirie(), ""))
                        .get("data")
                        .has("decisions"))
                .isFalse();
        String file = "site,year,flow\n" + lines(180, row -> "s" + row / 3 + "," + (2001 + row % 3) + "," + value(row));
        JsonNode sites = Calls.file("inspect", file, "siteColumn=site").get("sites");
        assertThat(sites).hasSize(60);
        assertThat(sites.findValues("decisions")).hasSize(50);
    }

    @Test
    void theReportShowsRivalsAndKeepsHeadingsAsText() {
        String report = Calls.text("inspect", bytes(TWO_DATES.replace("stage", "<b>stage</b>")), "format=html");
        assertThat(report)
                .contains(
                        "Time column: date",
                        "(timeColumn=revised), since it holds dates, though headed as those of a revision.",
                        "valueColumn=&lt;b&gt;stage")
                .doesNotContain("<b>stage");
    }
}

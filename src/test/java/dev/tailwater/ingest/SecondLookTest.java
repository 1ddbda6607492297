package dev.tailwater.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.problem.Warning;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Containers;
import dev.tailwater.support.Synthetic;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are cut short, that hold a rival record, or that only resemble a known kind; and their healthy twins. */
class SecondLookTest {
    private static final String MAXIMA =
            "year,flow\n" + Records.lines(30, row -> 1965 + row + "," + Records.value(row));

    private static List<String> doubts(String file, Object... options) {
        return Reading.of(file, options).warnings().stream()
                .filter(warning -> warning.code() == Warning.Code.DOUBTFUL_READING)
                .map(Warning::message)
                .toList();
    }

    private static String refusal(byte[] file) {
        JsonNode problem = Calls.file("inspect", file, "");
        assertThat(problem.path("code").asText()).as(problem.toString()).isEqualTo("UNREADABLE_FILE");
        return problem.get("detail").asText();
    }

    private static String run(int days, int factor) {
        return "["
                + Records.joined(
                        days,
                        ",",
                        day -> "{\"date\": \"%s\", \"value\": %s}"
                                .formatted(Records.START.plusDays(day), factor * Records.value(day)))
                + "]";
    }

    @Test
    void nulBytesInThePlaceOfRowsAreWarnedOf() {
        assertThat(doubts(MAXIMA + "\0".repeat(9))).singleElement().asString().contains("9 NUL bytes");
        assertThat(doubts(MAXIMA + "\0".repeat(200_000)))
                .singleElement()
                .asString()
                .contains("200000 NUL bytes");
        for (int shift = 0; shift < 64; shift++) {
            assertThat(doubts(MAXIMA.replace("1980,", " ".repeat(shift) + "\0".repeat(64) + "\n1980,")))
                    .hasSize(1);
        }
        assertThat(Reading.of(Synthetic.gzip((MAXIMA + "\0".repeat(99)).getBytes(UTF_8)))
                        .warnings())
                .hasSize(1);
    }

    @Test
    void paddingAndWideEncodingsAreNoHoles() {
        assertThat(doubts(MAXIMA + "\0")).isEmpty();
        assertThat(Reading.of(MAXIMA.getBytes(StandardCharsets.UTF_16)).warnings())
                .isEmpty();
        assertThat(Reading.of(Containers.workbook("Data", MAXIMA)).warnings()).isEmpty();
    }

    @Test
    void nrfaMaximaWithoutTheirLastMarkAreWarnedOf() {
        String cut = "[STATION NUMBER]\n1\n[END]\n[AM Values]\n26 Jan 1973, 5.5, 1.0\n22 Oct 1973, 7.5, 1.2\n";
        assertThat(doubts(cut)).singleElement().asString().contains("[END]");
        assertThat(doubts(cut + "[End]\r\n")).isEmpty();
    }

    @Test
    void theNrfasYearTurnsAtNine() {
        String file =
                "[AM Rejected]\n1984,1984\n[END]\n[AM Values]\n1984-01-24 16:00:00Z,5,1\n1985-10-01 %s:00Z,9,1\n1987-02-01 08:00:00Z,7,1\n[END]\n";
        assertThat(Records.read(file.formatted("08:45")))
                .containsExactly("1984-01-24T16:00=5.0", "1987-02-01T08:00=7.0");
        assertThat(Records.read(file.formatted("08:45"), "flagged", "keep")).contains("1985-09-30T23:59=9.0");
        assertThat(Records.read(file.formatted("09:00"))).contains("1985-10-01T09:00=9.0");
    }

    @Test
    void withoutAClockTheOtherPeaksShowItsYear() {
        String file = "[AM Values]\n24 Jan %d,5,1\n01 Oct 1985,9,1\n01 Feb %d,7,1\n[END]\n";
        assertThat(Records.read(file.formatted(1984, 1986))).contains("1985-09-30=9.0");
        assertThat(Records.read(file.formatted(1985, 1987))).contains("1985-10-01=9.0");
        assertThat(Records.read(file.formatted(1984, 1987))).contains("1985-10-01=9.0");
    }

    @ParameterizedTest
    @CsvSource({"observed,simulated,61", "q_obs,q_sim,60", "measuredFlow,revised,600"})
    void anObservedRecordOutranksALongerOneThatIsNot(String observed, String other, int days) {
        String file = "{\"%s\": %s, \"%s\": %s}".formatted(other, run(days, 8), observed, run(60, 1));
        assertThat(Records.read(file)).isEqualTo(Records.days(60));
        assertThat(Reading.of(file).summary().notes()).anyMatch(note -> note.contains(other));
        assertThat(doubts(file)).isEmpty();
        assertThat(Records.read(file, "sheet", other)).hasSize(days).contains("2001-01-01=0.8");
    }

    @Test
    void whereNoNameDecidesTheLongerRecordIsReadWithADoubt() {
        String file = "{\"upper\": %s, \"lower\": %s}".formatted(run(40, 8), run(60, 1));
        assertThat(Records.read(file)).isEqualTo(Records.days(60));
        assertThat(doubts(file)).singleElement().asString().contains("upper", "lower", "sheet");
        assertThat(doubts(file, "sheet", "lower")).isEmpty();
        String aside = "{\"latest_observations\": %s, \"data\": %s}".formatted(run(3, 8), run(60, 1));
        assertThat(Records.read(aside)).isEqualTo(Records.days(60));
        assertThat(doubts(aside)).isEmpty();
    }

    @Test
    void threeCommonHeadingsNameNoPublisher() {
        String file = "station,date,prcp\n%1$s,03/08/1972,4\n%1$s,06/05/1973,8\n";
        assertThat(Records.read(file.formatted("Mill"))).containsExactly("1972-03-08=4.0", "1973-06-05=8.0");
        assertThat(Reading.of(file.formatted("Mill")).summary().layout()).isNull();
        assertThat(doubts(file.formatted("Mill"))).singleElement().asString().contains("dateFormat");
        assertThat(doubts(file.formatted("Mill"), "dateFormat", "dd/MM/yyyy")).isEmpty();
        assertThat(doubts(file.formatted("Mill") + "Mill,25/05/1974,8\n")).isEmpty();
        assertThat(Reading.of(file.formatted("USC00000001")).summary().layout()).isEqualTo("GHCN-Daily");
        assertThat(doubts(file.formatted("USC00000001"))).isEmpty();
    }

    @Test
    void grdcsColumnsAreDischargeUnlessTheFileSaysOtherwise() {
        String table = "YYYY-MM-DD;hh:mm; Value\n2001-03-01;--:--; 1.5\n2001-03-02;--:--; 2.5\n";
        assertThat(Reading.of(table).summary().unit()).isEqualTo("m3/s");
        assertThat(Reading.of("# Unit of measure: l/s\n" + table).summary().unit())
                .isEqualTo("l/s");
        assertThat(Reading.of("date,original,calculated\n2001-03-01,1,2\n2001-03-02,3,4\n")
                        .summary()
                        .unit())
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"tide\" <-\nstructure(list(h = c(",
                "# Levels\ntide<-c(",
                "structure(list(h = c(",
                "c(",
                "`tide` = c("
            })
    void rSourceIsNoTable(String start) {
        assertThat(refusal((start + "1.5, 1.25,\n1.75, 1.5,\n1.5, 2.25))\n").getBytes(UTF_8)))
                .contains("R source");
    }

    @Test
    void aHeadingOrACommentThatLooksLikeRIsRead() {
        assertThat(Records.read("# x <- c(1, 2)\nc(mg/l)\n1.5\n2.5\n")).containsExactly("=1.5", "=2.5");
    }

    @Test
    void kindsThatAreNotReadAreNamed() {
        assertThat(refusal(Containers.zip("xl/workbook.bin", "1", "xl/worksheets/sheet1.bin", "2")))
                .contains(".xlsb");
        String peaks =
                "[STATION NUMBER]\n1\n[END]\n[POT Details]\nThreshold,2.000\n[END]\n[POT Values]\n26 Jan 1973, 5.5, 1.0\n[END]\n";
        assertThat(refusal(peaks.getBytes(UTF_8))).contains(".pt", ".am");
    }

    @ParameterizedTest
    @ValueSource(strings = {"out/_SUCCESS", "_common_metadata", "out/_committed_17", "provenance.json"})
    void aWritersOwnFilesInAZipAreNoData(String name) {
        assertThat(Reading.rows(Reading.of(Containers.zip(name, "{}", "out/_flow.csv", MAXIMA))))
                .hasSize(30);
    }

    @Test
    void aTextThatAnOdsRepeatsAsItsValueIsAText() {
        BinaryOperator<String> cell = "<table-cell value-type='%1$s' value='%2$s'><p>%2$s</p></table-cell>"::formatted;
        String rows = Records.lines(
                6,
                row -> "<table-row>"
                        + (row == 0
                                ? cell.apply("string", "year") + cell.apply("string", "flow")
                                : cell.apply("float", "197" + row)
                                        + (row == 3 ? cell.apply("string", "") : cell.apply("float", row + ".5")))
                        + "</table-row>");
        Dataset read =
                Reading.of(Containers.zip("content.xml", "<document><table name='a'>" + rows + "</table></document>"));
        assertThat(Reading.rows(read)).containsExactly("1971=1.5", "1972=2.5", "1974=4.5", "1975=5.5");
    }

    @ParameterizedTest
    @CsvSource({
        "2001-01-01T00:00:00Z,P1D,2001-01-01 2001-01-02 2001-01-04",
        "2001-01-31,P1M,2001-01-31 2001-02-28 2001-04-30",
        "2001-01-01T23:30:00+10:00,PT15M,2001-01-01T23:30 2001-01-01T23:45 2001-01-02T00:15"
    })
    void equidistantWaterMlCountsItsPointsFromTheBaseTime(String base, String spacing, String times) {
        String point = "<point><MeasurementTVP><value>1.5</value></MeasurementTVP></point>";
        String file =
                "<Collection xmlns='http://www.opengis.net/waterml/2.0'><MeasurementTimeseries><metadata><baseTime>%s</baseTime><spacing>%s</spacing></metadata>"
                                .formatted(base, spacing)
                        + point + point + "<point/>" + point + "</MeasurementTimeseries></Collection>";
        assertThat(String.join(" ", Records.read(file)).replace("=1.5", "")).isEqualTo(times);
        assertThat(refusal(file.replace(spacing, "P0D").getBytes(UTF_8))).contains("damaged");
    }
}

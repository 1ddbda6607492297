package dev.tailwater.ingest;

import static dev.tailwater.ingest.PublisherFiles.THREE_DAYS;
import static dev.tailwater.support.Calls.number;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.ingest.publisher.Publisher;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Synthetic;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic files in each publisher's layout. The expected rows are time=value, where the times lack "2001-". */
class PublishersTest {

    private static Dataset check(String file, String unit, String rows, Object... options) {
        Dataset dataset = Reading.of(file.getBytes(ISO_8859_1), options);
        assertThat(String.join(" ", Reading.rows(dataset)).replace("2001-", "")).isEqualTo(rows);
        assertThat(dataset.summary().unit()).isEqualTo(unit);
        assertThat(dataset.summary().layout()).isNotNull();
        return dataset;
    }

    @ParameterizedTest
    @MethodSource("dev.tailwater.ingest.PublisherFiles#all")
    void aFixtureIsReadAsItsPublisherMeansIt(PublisherFiles.Fixture fixture) {
        Dataset dataset = fixture.read();
        assertThat(String.join(" ", Reading.rows(dataset)).replace("2001-", "")).isEqualTo(fixture.rows());
        assertThat(dataset.summary().unit()).isEqualTo(fixture.unit());
    }

    @Test
    void everyPublisherHasAFixture() {
        assertThat(PublisherFiles.all().stream()
                        .map(fixture -> fixture.read().summary().layout())
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(
                        Publisher.all().stream().map(Publisher::name).toList());
    }

    @Test
    void eachUsgsSiteIsReadByItsOwnHeader() {
        BiFunction<String, List<String>, String> site = (number, columns) -> "#\nagency_cd\tsite_no\tdatetime\t"
                + columns.get(0) + "\n5s\t15s\t20d\t14n\n"
                + Synthetic.csv("", 3, day -> "USGS\t" + number + "\t2001-03-0" + (day + 1) + "\t" + columns.get(1));
        String second = site.apply("02", List.of("21_00010_00003\t22_00060_00003", "15.1\t133"));
        String file = site.apply("01", List.of("11_00060_00003\t12_00065_00003", "66\t1.29"))
                + second
                + site.apply("03", List.of("31_00065_00003", "2.5"));
        JsonNode sites = Calls.file("inspect", file, "siteColumn=site_no").get("sites");
        assertThat(number(sites, "/0/result/data/max")).isEqualTo(66);
        assertThat(number(sites, "/1/result/data/max")).isEqualTo(133);
        assertThat(sites.at("/1/result/data/valueColumn").asText()).isEqualTo("22_00060_00003");
        assertThat(sites.at("/2/error/code").asText()).isEqualTo("UNREADABLE_FILE");
    }

    @Test
    void maximaThatTheNrfaRejectsAreLeftOutByTheYearOfTheirOctober() {
        String file =
                "[AM Rejected]\n1972,1972\n[END]\n[AM Values]\n26 Jan 1973, 5.5, 1.0\n22 Oct 1973, 7.5, 1.2\n[END]\n";
        assertThat(Reading.rows(Reading.of(file))).containsExactly("1973-10-22=7.5");
        assertThat(Reading.warnings(Reading.of(file))).contains("FLAGGED_VALUES");
        assertThat(Reading.rows(Reading.of(file, "flagged", "keep")))
                .containsExactly("1973-01-26=5.5", "1973-10-22=7.5");
    }

    @Test
    void usgsPeaksStayOneForEachWaterYear() {
        Dataset peaks =
                check("""
                agency_cd\tsite_no\tpeak_dt\tpeak_tm\tpeak_va\tpeak_cd\tgage_ht
                #5s\t15s\t10d\t6s\t8s\t33s\t8s
                USGS\t01000001\t1844-06-00\t\t900\t7\t
                USGS\t01000001\t1858-00-00\t\t800\t7\t
                USGS\t01000001\t1869-07\t\t\t\t31.2
                USGS\t01000001\t1939\t\t700\t2\t
                USGS\t01000001\t03/04/2001\t06:30\t600\t5,6\t12.1
                USGS\t01000001\t2001-11-05\t\t500\t\t11.0
                """, "ft3/s", "1844-06-01=900.0 1858-01-01=800.0 1939-01-01=700.0 03-04=600.0 11-05=500.0");
        assertThat(peaks.summary().kind()).isEqualTo("sample");
    }

    @Test
    void ndbcMarksMissingValuesColumnByColumn() {
        String current = """
                #YY  MM DD hh mm WDIR WSPD  WVHT
                #yr  mo dy hr mn degT m/s      m
                2001 03 01 00 10   99  4.0 99.00
                2001 03 01 00 20  999 99.0  1.25
                """;
        check(current, "m", "03-01T00:10=NaN 03-01T00:20=1.25", "valueColumn", "wvht");
        check(current, "degT", "03-01T00:10=99.0 03-01T00:20=NaN", "valueColumn", "WDIR");
        check(
                current.replace("#YY", "YY").replaceFirst("#yr.*\n", ""),
                "m/s",
                "03-01T00:10=4.0 03-01T00:20=NaN",
                "valueColumn",
                "WSPD");
        assertThatThrownBy(() -> Reading.of(current)).hasMessageContaining("\"WDIR\", \"WSPD\", \"WVHT\"");
    }

    @Test
    void grdcInBothLayouts() {
        String head = "# Station: MÜHLE\n# Unit of measure:                  m³/s\n# Data lines: 9000\n# DATA\n";
        check(head + """
                YYYY-MM-DD;hh:mm; Value
                2001-03-01;--:--;      1.500
                2001-03-02;--:--;   -999.000
                2001-03-03;--:--;     20.000
                """, "m³/s", THREE_DAYS);
        check(head + """
                YYYY-MM-DD;hh:mm; Original; Calculated; Flag
                2001-03-01;--:--;      1.500;   -999.000; -999
                2001-03-02;--:--;   -999.000;   -999.000; -999
                2001-03-03;--:--;     19.000;     20.000;    1
                """, "m³/s", THREE_DAYS);
    }

    @Test
    void knmiCountsInTenthsAndEndsItsHoursAt24() {
        String station = """
                RH = hourly rain, in 0.1 mm (-1 for <0.05 mm)
                # STN,YYYYMMDD,   HH,   FH,   RH

                  260,20010301,   22,   55,   -1
                  260,20010301,   23,   60,
                  260,20010301,   24,     ,   24
                """;
        check(station, "mm", "03-01T22:00=0.0 03-01T23:00=NaN 03-02T00:00=2.4", "valueColumn", "RH");
        check(station, "m/s", "03-01T22:00=5.5 03-01T23:00=6.0 03-02T00:00=NaN", "valueColumn", "FH");
        check("""
                RD = 24-hour sum, in tenths of a millimetre
                STN,YYYYMMDD,   RD,   SX,
                550,20010301,   15,    0,
                550,20010302,     ,  997,
                550,20010303,  200,    0,
                """, "mm", THREE_DAYS);
    }

    @Test
    void hydatFromTheDesktopAndTheWeb() {
        check("""
                 ID,PARAM,Date,Flow,SYM
                01AA001,1,2001/03/01,1.5,B
                01AA001,1,2001/03/02,,
                01AA001,1,2001/03/03,20,E

                DISCLAIMER
                Use these data at your own risk, 2020.
                """, "m3/s", THREE_DAYS);
        String mark = new String("\uFEFF".getBytes(UTF_8), ISO_8859_1);
        String web = mark + "Daily Discharge (m3/s) (PARAM = 1) and Daily Water Level (m) (PARAM = 2)\n" + mark + """
                 ID,PARAM,YEAR,DD,Value,SYM
                01AA001,2,2001,60,300.1,
                01AA001,2,2001,61,300.2,
                01AA001,1,2001,60,1.5,B
                01AA001,1,2001,61,,
                01AA001,1,2001,62,20,
                """;
        check(web, "m3/s", THREE_DAYS);
        check(web, "m", "03-01=300.1 03-02=300.2", "siteColumn", "PARAM");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void rijkswaterstaat(boolean clockMisplaced) {
        String row = clockMisplaced
                ? "Pier;WATHTE;cm;%2$s;%1$s;;%3$s;-999999999\r"
                : "Pier;WATHTE;cm;;%s;%s;%s;-999999999\r";
        String file =
                "MEETPUNT_IDENTIFICATIE;GROOTHEID_ CODE;EENHEID_CODE;REFERENTIE;WAARNEMINGDATUM;WAARNEMINGTIJD;NUMERIEKEWAARDE;BEMONSTERINGSHOOGTE\r"
                        + row.formatted("01-03-2001", "00:20:00", "-62,5")
                        + row.formatted("01-03-2001", "00:10:00", "999999999")
                        + row.formatted("01-03-2001", "00:00:00", "14");
        check(file, "cm", "03-01T00:00=14.0 03-01T00:10=NaN 03-01T00:20=-62.5");
        for (String other : List.of("Dam;WATHTE", "Pier;Q")) {
            assertThatThrownBy(() -> Reading.of(
                            file + row.formatted("01-03-2001", "00:30:00", "1").replace("Pier;WATHTE", other)))
                    .hasMessageContaining("siteColumn");
        }
    }
}

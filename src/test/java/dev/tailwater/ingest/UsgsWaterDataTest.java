package dev.tailwater.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Synthetic downloads from the USGS Water Data API, beside the same peaks as RDB. */
class UsgsWaterDataTest {
    private static final int YEARS = 40;
    private static final Map<Integer, List<String>> QUALIFIERS = Map.of(
            0, List.of("DAYUNKNOWN", "ESTIMATED", "GHNOTASSCPKQ", "REVISED", "HISTORIC"),
            5, List.of("DAMFAILURE"),
            9, List.of("ESTIMATED", "REGULATED"),
            12, List.of("URBAN"),
            15, List.of("LESSTHAN"),
            18, List.of("GREATERTHAN"),
            21, List.of("OPPORTUNISTIC"),
            24, List.of("UNKNOWNREGULATION"));
    private static final Map<Integer, String> CODES =
            Map.of(0, "2,R,7", 5, "3", 9, "2,6", 12, "C", 15, "4", 18, "8", 21, "O", 24, "5");

    private static int flow(int row) {
        return 1000 + row * 37 % 101 * 90;
    }

    private static String list(int row, String open, String quote, String between, String close) {
        return QUALIFIERS.getOrDefault(row, List.of()).stream()
                .map(word -> quote + word + quote)
                .collect(Collectors.joining(between, open, close));
    }

    private static String feature(String parameter, String unit, Object value, int row) {
        return """
                {"type": "Feature", "properties": {"monitoring_location_id": "USGS-01000001", "parameter_code": "%s",
                 "unit_of_measure": "%s", "value": "%s", "last_modified": "2025-01-01T10:00:00+00:00", "time": "%d-04-01",
                 "water_year": %d, "peak_since": null, "qualifier": %s}, "id": "f%s%d",
                 "geometry": {"type": "Point", "coordinates": [-80.5, 35.5]}}""".formatted(
                        parameter, unit, value, 1960 + row, 1960 + row, list(row, "[", "\"", ",", "]"), parameter, row);
    }

    private static String geoJson(String rel) {
        return "{\"type\": \"FeatureCollection\", \"features\": ["
                + Records.joined(
                        YEARS,
                        ",",
                        row -> feature("00065", "ft", 3.5 + row, row) + ","
                                + feature("00060", "ft^3/s", flow(row), row))
                + "], \"links\": [{\"rel\": \"" + rel + "\", \"href\": \"https://example.org\"}]}";
    }

    private static void isAnsweredAsRdb(String file) {
        String rdb = "site_no\tpeak_dt\tpeak_va\tpeak_cd\n"
                + Records.lines(
                        YEARS,
                        row -> "01000001\t%d-04-01\t%d\t%s"
                                .formatted(1960 + row, flow(row), CODES.getOrDefault(row, "")));
        JsonNode result = Calls.succeeded(Calls.file("bulletin17c", file, "interval=none"));
        JsonNode expected = Calls.file("bulletin17c", rdb, "interval=none");
        assertThat(result.at("/record/exact").asInt()).isEqualTo(YEARS - 7);
        assertThat(result.get("returnLevels")).isEqualTo(expected.get("returnLevels"));
        assertThat(Calls.warnings(result))
                .isEqualTo(Calls.warnings(expected))
                .contains("HISTORIC_PEAKS", "PEAKS_LEFT_OUT");
    }

    @Test
    void geoJsonGivesTheDischargesWithAllTheirQualifiers() {
        isAnsweredAsRdb(geoJson("self"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"[|'|`, `|]|00060", "[|\"\"|,|]|00060", "{|``|,|}|60", "``|``|` `|``|60"})
    void soDoesATableHoweverItSpellsAList(String open, String quote, String between, String close, String parameter) {
        isAnsweredAsRdb("qualifier,time,water_year,value,parameter_code,monitoring_location_id\n"
                + Records.lines(
                        YEARS,
                        row -> "\"%s\",%d-04-01,%d,%d,%s,USGS-01000001"
                                .formatted(
                                        list(row, open, quote, between, close),
                                        1960 + row,
                                        1960 + row,
                                        flow(row),
                                        parameter)));
    }

    @Test
    void theWaterYearOutweighsADateInUtc() {
        String file =
                "monitoring_location_id,time,water_year,value\nUSGS-1,1990-10-01,1990,5\nUSGS-1,1990-10-01,1991,7\n";
        assertThat(Records.read(file)).containsExactly("1990-09-30=5.0", "1990-10-01=7.0");
        assertThat(Reading.of(file).summary().notes()).anyMatch(note -> note.contains("water_year"));
        assertThat(Records.read(
                        "monitoring_location_id,water_year,month,day,value\nUSGS-1,1990,11,5,5\nUSGS-1,1991,3,7,7\n"))
                .containsExactly("1990=5.0", "1991=7.0");
    }

    @Test
    void thePeaksOfTwoStationsAreNotPooled() {
        Records.refusal(
                "monitoring_location_id,time,water_year,value\nUSGS-1,1990-03-01,1990,5\nUSGS-2,1991-03-01,1991,7\n",
                "AMBIGUOUS_INPUT",
                "siteColumn");
    }

    @Test
    void onePageOfSeveralIsWarnedOf() {
        assertThat(Reading.of(geoJson("next")).warnings())
                .singleElement()
                .matches(warning -> warning.message().contains("next page"));
        assertThat(Reading.of(geoJson("self")).warnings()).isEmpty();
    }

    @Test
    void dailyValuesAreASeriesEvenBesideTheirWaterYear() {
        String json = "{\"features\": ["
                + Records.joined(400, ",", day -> """
                {"properties": {"monitoring_location_id": "USGS-1", "parameter_code": "00060", "statistic_id": "00003", "time": "%s",
                 "value": "%s", "unit_of_measure": "ft^3/s", "approval_status": "Approved", "qualifier": ["ESTIMATED"]},
                 "geometry": {"coordinates": [-80.5, 35.5]}}""".formatted(Records.START.plusDays(day), Records.value(day)))
                + "]}";
        String table = "monitoring_location_id,parameter_code,time,water_year,value\n"
                + Records.lines(
                        200,
                        day -> "USGS-1,00060,%s,2001,%s".formatted(Records.START.plusDays(day), Records.value(day)));
        assertThat(Records.read(json)).isEqualTo(Records.days(400));
        assertThat(Reading.of(json).warnings()).isEmpty();
        assertThat(Reading.of(table).summary().kind()).isEqualTo("series");
    }
}

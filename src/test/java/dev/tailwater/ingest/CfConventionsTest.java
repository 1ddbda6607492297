package dev.tailwater.ingest;

import static dev.tailwater.support.NetCdfBuilder.Type.BYTE;
import static dev.tailwater.support.NetCdfBuilder.Type.DOUBLE;
import static dev.tailwater.support.NetCdfBuilder.Type.INT;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.problem.Warning;
import dev.tailwater.support.Calls;
import dev.tailwater.support.NetCdfBuilder;
import dev.tailwater.support.Samples;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Flags, ragged arrays, bounds and coarse times, as the CF conventions and the usual writers have them. */
class CfConventionsTest {
    private static final String DAYS = "days since 2001-01-01";

    private static List<String> rows(NetCdfBuilder file, Object... options) {
        return Reading.rows(Reading.of(file.bytes(), options));
    }

    /** Six days of the values 0 to 5, with these flags. */
    private static NetCdfBuilder flagged(int[] flags, Object... attributes) {
        return NetCdfBuilder.over(6, DAYS, "")
                .variable("level", DOUBLE, "time", i -> i, "ancillary_variables", "error check")
                .variable("error", DOUBLE, "time", i -> 0.5)
                .variable("check", BYTE, "time", i -> flags[i], attributes);
    }

    private static double[] values(NetCdfBuilder file, Object... options) {
        return ((Dataset.Observations) Reading.of(file.bytes(), options).content())
                .series()
                .values()
                .toArray();
    }

    private static int[] leftOut(NetCdfBuilder file) {
        double[] values = values(file);
        return IntStream.range(0, values.length)
                .filter(day -> Double.isNaN(values[day]))
                .toArray();
    }

    private static List<Byte> bytes(int... numbers) {
        return IntStream.of(numbers).mapToObj(number -> (byte) number).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "good_data no_qc_performed probably_bad_data bad_data interpolated_value",
                "PASS NOT_EVALUATED SUSPECT FAIL no_spike",
                "quality_good value_changed sensor_nonfunctional outside_valid_range missing_value_filled",
                "GoodData NotBad NotValid MissingValue Estimated"
            })
    void valuesThatTheirFlagsDoubtAreLeftOut(String meanings) {
        NetCdfBuilder file =
                flagged(new int[] {1, 2, 3, 4, 5, 1}, "flag_values", bytes(1, 2, 3, 4, 5), "flag_meanings", meanings);
        assertThat(leftOut(file)).containsExactly(2, 3);
        assertThat(Reading.of(file.bytes()).warnings())
                .singleElement()
                .matches(warning -> warning.code() == Warning.Code.FLAGGED_VALUES
                        && warning.message().contains("The largest is 3."));
        assertThat(values(file, "flagged", "keep")).containsExactly(0, 1, 2, 3, 4, 5);
    }

    @Test
    void masksAreBitsAloneOrWithValues() {
        assertThat(leftOut(flagged(
                        new int[] {0, 1, 2, 3, -128, 1},
                        "flag_masks",
                        bytes(1, 2, -128),
                        "flag_meanings",
                        "low_battery disk_fault rejected")))
                .containsExactly(2, 3, 4);
        assertThat(leftOut(flagged(
                        new int[] {0, 4, 8, 12, 9, 13},
                        "flag_masks",
                        bytes(1, 12, 12, 12),
                        "flag_values",
                        bytes(1, 4, 8, 12),
                        "flag_meanings",
                        "low_battery good bad estimated")))
                .containsExactly(2, 4);
    }

    @Test
    void goodFlagsSayNothingAndBrokenOnesAreWarnedOf() {
        int[] good = {1, 1, 1, 1, 1, 1};
        assertThat(Reading.of(flagged(good, "flag_values", bytes(1, 4), "flag_meanings", "good bad")
                                .bytes())
                        .warnings())
                .isEmpty();
        NetCdfBuilder unpaired = flagged(good, "flag_values", bytes(1, 4), "flag_meanings", "not bad bad");
        assertThat(leftOut(unpaired)).isEmpty();
        assertThat(Reading.of(unpaired.bytes()).warnings())
                .singleElement()
                .matches(warning -> warning.code() == Warning.Code.DOUBTFUL_READING);
    }

    @ParameterizedTest
    @CsvSource({"time station,1201,0", "station time,4983,0", "time,600,1"})
    void eachSiteOfAGridIsFittedWithoutItsOwnFlaggedValues(String along, int flagged, int ofFirst) {
        int days = 4383;
        IntToDoubleFunction level = i -> i / 2 == 600 ? 900 : Records.value(i) + i / 730 * 7 % 12;
        byte[] file = NetCdfBuilder.over(days, DAYS, "")
                .dimension("station", 2)
                .variable("level", DOUBLE, "time station", level)
                .variable(
                        "level_qc",
                        BYTE,
                        along,
                        i -> i == flagged ? 4 : 1,
                        "flag_values",
                        bytes(1, 4),
                        "flag_meanings",
                        "good bad")
                .bytes();
        String query = "method=lmoments&interval=none&diagnostics=false";
        JsonNode sites = Calls.file("fitGev", file, query).get("sites");
        assertThat(sites.at("/0/result/data/valid").asInt()).isEqualTo(days - ofFirst);
        assertThat(sites.at("/1/result/data/valid").asInt()).isEqualTo(days - 1);
        assertThat(sites.at("/1/result/data/max").asDouble()).isLessThan(40);
        assertThat(Calls.warnings(sites.at("/1/result"))).contains("FLAGGED_VALUES");
        assertThat(Calls.file("fitGev", file, query + "&site=1").get("returnLevels"))
                .isEqualTo(sites.at("/1/result/returnLevels"));
    }

    private static NetCdfBuilder stations() {
        return new NetCdfBuilder()
                .dimension("station", 2)
                .variable("id", INT, "station", i -> 71 + i, "cf_role", "timeseries_id")
                .variable("lat", DOUBLE, "station", i -> 50 + i, "units", "degrees_north")
                .variable("lon", DOUBLE, "station", i -> 4, "units", "degrees_east");
    }

    /** Station 71 has days 0 to 2, and station 72 four half days from day 1. A value is ten times its time, plus its station. */
    private static byte[] withSamples(NetCdfBuilder file, String along, double... times) {
        IntPredicate second = i -> times[i] > 100;
        IntToDoubleFunction time = i -> times[i] % 100;
        return file.variable("time", DOUBLE, along, time, "units", DAYS, "_FillValue", -1.0)
                .variable(
                        "flow",
                        INT,
                        along,
                        i -> 10 * time.applyAsDouble(i) + (second.test(i) ? 1 : 0),
                        "ancillary_variables",
                        "qc")
                .variable(
                        "qc",
                        BYTE,
                        along,
                        i -> times[i] == 102 ? 1 : 0,
                        "flag_values",
                        bytes(0, 1),
                        "flag_meanings",
                        "good bad")
                .bytes();
    }

    static byte[] indexed() {
        int[] stations = {1, 0, 0, 1, -1, 1, 0, 1};
        return withSamples(
                stations()
                        .dimension("obs", 8)
                        .variable(
                                "of", INT, "obs", i -> stations[i], "instance_dimension", "station", "_FillValue", -1),
                "obs",
                101,
                0,
                1,
                101.5,
                -1,
                102,
                2,
                102.5);
    }

    private static byte[] contiguous(int first) {
        return withSamples(
                stations()
                        .dimension("obs", 8)
                        .variable("rows", INT, "station", i -> i == 0 ? first : 4, "sample_dimension", "obs"),
                "obs",
                0,
                1,
                2,
                101,
                101.5,
                102,
                102.5,
                -1);
    }

    static Stream<byte[]> layouts() {
        return Stream.of(
                indexed(),
                contiguous(3),
                withSamples(stations().dimension("obs", 4), "station obs", 0, 1, 2, -1, 101, 101.5, 102, 102.5),
                withSamples(stations().dimension("obs", 4), "obs station", 0, 101, 1, 101.5, 2, 102, -1, 102.5));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void eachStationHasItsOwnTimes(byte[] file) {
        assertThat(Reading.rows(Reading.of(file, "site", "71")))
                .containsExactly("2001-01-01=0.0", "2001-01-02=10.0", "2001-01-03=20.0");
        assertThat(Reading.rows(Reading.of(file, "latitude", 51, "longitude", 4)))
                .containsExactly(
                        "2001-01-02T00:00=11.0",
                        "2001-01-02T12:00=16.0",
                        "2001-01-03T00:00=NaN",
                        "2001-01-03T12:00=26.0");
        JsonNode sites = Calls.file("inspect", file, "").get("sites");
        assertThat(sites.findValuesAsText("site")).containsSubsequence("71", "72");
        assertThat(sites.at("/1/result/data/max").asDouble()).isEqualTo(26);
        assertThat(Calls.file("fitGev", file, "").at("/sites/1/error/code").asText())
                .isEqualTo("TOO_FEW_VALUES");
    }

    @Test
    void countsBeyondTheArrayAreDamage() {
        assertThat(Calls.file("inspect", contiguous(2_000_000_000), "")
                        .get("detail")
                        .asText())
                .contains("damaged", "rows");
    }

    /** Three periods from a start, each stamped at a share of its length. */
    @ParameterizedTest
    @CsvSource({
        "2001-01-01T00:00,12,0,1,2001-12-31",
        "2001-10-01T00:00,12,0,1,2002-09-30",
        "2001-12-01T00:00,1,0,1,2001-12-01",
        "2001-12-31T00:00,0,24,1,2001-12-31",
        "2001-12-31T22:00,0,1,1,2001-12-31T22:00",
        "2001-12-31T09:00,0,24,1,2002-01-01T09:00",
        "2001-10-01T00:00,12,0,0,2001-10-01",
        "2001-12-31T00:00,0,24,0.5,2001-12-31T12:00"
    })
    void onlyAStampThatNamesTheNextPeriodIsMoved(
            LocalDateTime start, int months, int hours, double share, String first) {
        IntToDoubleFunction edge = i -> (double) Duration.between(
                        Records.START.atStartOfDay(),
                        start.plusMonths((long) i * months).plusHours((long) i * hours))
                .toHours();
        NetCdfBuilder file = new NetCdfBuilder()
                .axis(
                        "time",
                        3,
                        i -> (1 - share) * edge.applyAsDouble(i) + share * edge.applyAsDouble(i + 1),
                        "units",
                        "hours since 2001-01-01",
                        "bounds",
                        "edges")
                .dimension("two", 2)
                .variable("edges", DOUBLE, "time two", i -> edge.applyAsDouble((i + 1) / 2))
                .variable("v", INT, "time", i -> i);
        assertThat(rows(file).get(0)).isEqualTo(first + "=0.0");
    }

    @ParameterizedTest
    @CsvSource({
        "years since 1991-1-1 00:00:00,standard,0,1,1991-01-01 1992-01-01 1993-01-01",
        "years since 0-7-1,standard,1991,1,1991-07-01 1992-07-01 1993-07-01",
        "years since 1991-1-1,noleap,0,0.0833333,1991-01-01 1991-02-01 1991-03-01",
        "months since 1991-12-15,proleptic_gregorian,-1,1,1991-11-15 1991-12-15 1992-01-15",
        "months since 1991-01-01,standard,0.5,1,1991-01-16T12:00 1991-02-15T00:00 1991-03-16T12:00"
    })
    void monthsAndYearsAreThoseOfTheCalendar(String units, String calendar, double first, double step, String times) {
        NetCdfBuilder file = new NetCdfBuilder()
                .axis("time", 3, i -> first + i * step, "units", units, "calendar", calendar)
                .variable("v", INT, "time", i -> 1);
        assertThat(String.join(" ", rows(file)).replace("=1.0", "")).isEqualTo(times);
    }

    @Test
    void bareYearsDateASampleButNumberedStepsDoNot() {
        BiFunction<String, Integer, NetCdfBuilder> file = (name, first) ->
                new NetCdfBuilder().axis(name, 2, i -> first + i).variable("v", INT, name, i -> i);
        assertThat(rows(file.apply("year", 1991))).containsExactly("1991=0.0", "1992=1.0");
        assertThat(rows(file.apply("time", 1991))).containsExactly("1991=0.0", "1992=1.0");
        assertThat(Calls.file("inspect", file.apply("time", 1).bytes(), "")
                        .get("code")
                        .asText())
                .isEqualTo("UNREADABLE_FILE");
    }

    @Test
    void era5sVersionsAreOneRecordInWhichTheFinalOneCounts() {
        int[] stored = {2, 12, -1, -1, 4, 14, 90, 90, -1, -1, 6, 16};
        NetCdfBuilder file = NetCdfBuilder.over(3, DAYS, "")
                .axis("expver", 2, i -> 1 + 4 * i)
                .dimension("x", 2)
                .variable("tp", INT, "time expver x", i -> stored[i], "_FillValue", -1, "scale_factor", 0.5);
        assertThat(Calls.file("inspect", file.bytes(), "").get("sites")).hasSize(2);
        assertThat(values(file, "site", "1")).containsExactly(6, 7, 8);
        assertThat(values(file, "site", "1_0")).containsExactly(Double.NaN, 45, 3);
    }

    @Test
    void chunksMayBeCompressedByZstandard() {
        assertThat(Reading.rows(Reading.of(Samples.resource("netcdf/zstd.nc"), "site", "0_0")))
                .isEqualTo(Records.rows(101, Records.START::plusDays, day -> 37 * day % 101 / 4.0));
    }
}

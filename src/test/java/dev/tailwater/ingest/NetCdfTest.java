package dev.tailwater.ingest;

import static dev.tailwater.support.Calls.succeeded;
import static dev.tailwater.support.NetCdfBuilder.Type.BYTE;
import static dev.tailwater.support.NetCdfBuilder.Type.CHAR;
import static dev.tailwater.support.NetCdfBuilder.Type.DOUBLE;
import static dev.tailwater.support.NetCdfBuilder.Type.FLOAT;
import static dev.tailwater.support.NetCdfBuilder.Type.INT;
import static dev.tailwater.support.NetCdfBuilder.Type.SHORT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.functions.request.Json;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Containers;
import dev.tailwater.support.NetCdfBuilder;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading NetCDF. The files in netcdf/ were written by netCDF4 and h5py; the script beside them says how. */
class NetCdfTest {
    private static final String DAYS = "days since 2001-01-01";
    private static final double GAP = Double.NaN;

    private static byte[] written(String name) {
        return Samples.resource("netcdf/" + name + ".nc");
    }

    private static List<String> expected(int site) {
        return Records.rows(101, Records.START::plusDays, day -> (37 * day + 11 * site) % 101 / 4.0);
    }

    private static List<String> names(byte[] file, String query) {
        return Calls.file("inspect", file, query).get("sites").findValuesAsText("site");
    }

    private static String refusal(byte[] file, String query, String code, String field) {
        JsonNode problem = Calls.file("inspect", file, query);
        assertThat(problem.path("code").asText() + " " + problem.path("field").asText())
                .as(problem.toString())
                .isEqualTo(code + " " + field);
        return problem.get("detail").asText();
    }

    private static double[] values(NetCdfBuilder.Type type, double[] stored, Object... attributes) {
        byte[] file = NetCdfBuilder.over(stored.length, DAYS, "")
                .variable("v", type, "time", i -> stored[i], attributes)
                .bytes();
        return ((Dataset.Observations) Reading.of(file).content())
                .series()
                .values()
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "classic",
                "offset64",
                "data64",
                "lone-record",
                "chunks",
                "stations",
                "hdf5-earliest",
                "hdf5-1.10"
            })
    void everyKindOfStorageGivesEachSiteItsOwnValues(String name) {
        for (byte[] file :
                List.of(written(name), Synthetic.gzip(written(name)), Containers.zip("a.nc", written(name)))) {
            JsonNode sites = Calls.file("inspect", file, "").get("sites");
            assertThat(sites).hasSize(6);
            assertThat(sites.at("/4/error/code").asText()).isEqualTo("TOO_FEW_VALUES");
            for (int site : new int[] {0, 1, 2, 3, 5}) {
                Dataset alone =
                        Reading.of(file, "site", sites.get(site).get("site").asText());
                assertThat(Reading.rows(alone)).isEqualTo(expected(site));
                assertThat(alone.summary().unit()).isEqualTo("mm");
                assertThat(sites.at("/" + site + "/result/data")).isEqualTo(Calls.parse(Json.write(alone.explained())));
            }
        }
    }

    @Test
    void aSiteIsNamedByItsLabelsOrIndices() {
        assertThat(names(written("stations"), "")).containsExactly("Aa", "Köln", "C_1", "<b>", "Masked", "F");
        assertThat(names(written("chunks"), "gridRows=1:9")).containsExactly("1_0", "1_1", "1_2");
        byte[] members = NetCdfBuilder.over(3, DAYS, "")
                .dimension("member", 2)
                .dimension("height", 1)
                .dimension("station", 2)
                .dimension("letter", 2)
                .variable("id", INT, "station", i -> 6_335_020 + i, "cf_role", "timeseries_id")
                .variable("member", CHAR, "member letter", i -> "r1r2".charAt(i))
                .variable("v", INT, "member time height station", i -> i)
                .bytes();
        assertThat(names(members, "")).containsExactly("r1_6335020", "r1_6335021", "r2_6335020", "r2_6335021");
        assertThat(Reading.rows(Reading.of(members, "site", "r2_6335020")))
                .containsExactly("2001-01-01=6.0", "2001-01-02=8.0", "2001-01-03=10.0");
        assertThat(refusal(members, "site=r3", "INVALID_REQUEST", "site")).contains("r1_6335020");
    }

    @Test
    void aPointIsTheNearestSiteByGreatCircle() {
        Dataset west = Reading.of(written("chunks"), "latitude", 52.4, "longitude", -1.2);
        assertThat(Reading.rows(west)).isEqualTo(expected(1));
        assertThat(west.summary().cell()).isEqualTo(new Dataset.Cell("pr", 52.5, 359.0));
        assertThat(refusal(written("chunks"), "latitude=54&longitude=0", "INVALID_REQUEST", "latitude"))
                .contains("167 km");
        refusal(written("chunks"), "latitude=52&longitude=-1", "TOO_FEW_VALUES", "");
        refusal(written("chunks"), "latitude=52", "INVALID_REQUEST", "longitude");
        refusal(written("hdf5-earliest"), "latitude=52&longitude=0", "INVALID_REQUEST", "latitude");
        // Stations have no neighbours that say how far is too far, so the distance is a note.
        assertThat(Reading.of(written("stations"), "latitude", 40, "longitude", 4)
                        .summary()
                        .notes())
                .singleElement()
                .asString()
                .contains("\"Aa\"", "1110 km");
    }

    @Test
    void theVariableIsTheOnlyOneAlongTimeOrIsAskedFor() {
        NetCdfBuilder file = NetCdfBuilder.over(3, DAYS, "")
                .dimension("ends", 2)
                .variable("time_bnds", DOUBLE, "time ends", i -> i)
                .variable("lead", INT, "time", i -> i)
                .variable("height", INT, "", i -> 2)
                .variable("tas", INT, "time", i -> 7, "coordinates", "lead height");
        assertThat(succeeded(Calls.file("inspect", file.bytes(), ""))
                        .at("/data/variable")
                        .asText())
                .isEqualTo("tas");
        byte[] two = file.variable("pr", INT, "time", i -> 9).bytes();
        assertThat(refusal(two, "", "AMBIGUOUS_INPUT", "variable")).endsWith("\"tas\", \"pr\".");
        assertThat(Reading.of(two, "variable", "pr").summary().max()).isEqualTo(9);
        refusal(two, "variable=height", "INVALID_REQUEST", "variable");
        refusal(two, "variable=pr&siteColumn=a", "INVALID_REQUEST", "siteColumn");
        refusal(Samples.portPirie(), "variable=pr", "INVALID_REQUEST", "variable");
    }

    @Test
    void whatIsMissingIsToldInTheStoredTypeAndNeverGuessed() {
        assertThat(values(SHORT, new double[] {-32_767, 10, -999}, "scale_factor", 0.5f, "add_offset", 1.0))
                .containsExactly(GAP, 6, -498.5);
        assertThat(values(
                        SHORT,
                        new double[] {-32_767, 10, 7, 8},
                        "_FillValue",
                        (short) 10,
                        "missing_value",
                        List.of((short) 7, (short) 8)))
                .containsExactly(-32_767, GAP, GAP, GAP);
        assertThat(values(FLOAT, new double[] {1e20, 9.969209968386869e36, GAP, -9999, 3}, "missing_value", 1e20))
                .containsExactly(GAP, GAP, GAP, -9999, 3);
        assertThat(values(
                        SHORT,
                        new double[] {-1, 0, 50, 51},
                        "valid_range",
                        List.of((short) 0, (short) 50),
                        "scale_factor",
                        2.0))
                .containsExactly(GAP, 0, 100, GAP);
        assertThat(values(SHORT, new double[] {-1, 0, 50, 51}, "valid_range", List.of(0f, 100f), "scale_factor", 2f))
                .containsExactly(GAP, 0, 100, GAP);
        assertThat(values(FLOAT, new double[] {0.1, 0.2, 0}, "valid_max", 0.1, "valid_min", 0.05))
                .containsExactly(0.1f, GAP, GAP);
        assertThat(values(BYTE, new double[] {-127, 5})).containsExactly(-127, 5);
        assertThat(values(BYTE, new double[] {-127, -1, 5}, "_Unsigned", "true", "_FillValue", (byte) -1))
                .containsExactly(129, GAP, 5);
    }

    /** The expected times are those of cftime 1.6. */
    @ParameterizedTest
    @CsvSource({
        "days since 2046-1-1,noleap,424,2047-03-01",
        "days since 1988-01-01,360_day,59,1988-02-30",
        "months since 1988-01-16,360_day,13,1989-02-16",
        "days since 2001-01-01,366_day,59,2001-02-29",
        "days since 1900-01-01,julian,59,1900-02-29",
        "hours since 1-1-1 00:00:0.0,Gregorian,17312472,1975-12-30",
        "hours since 1-1-1 00:00:0.0,proleptic_gregorian,17312472,1976-01-01",
        "days since 1582-10-04,standard,1,1582-10-15",
        "days since 0000-01-01,365_day,365,0001-01-01",
        "minutes since 2041-01-01T00:00:00Z,standard,90,2041-01-01T01:30",
        "seconds since 1992-10-8 15:15:42.5 -06:00,standard,17.5,1992-10-08T21:16",
        "hours since 2000-01-01 00:00 +0530,standard,0,1999-12-31T18:30",
        "days since 2000-01-01,standard,0.041666664,2000-01-01T01:00"
    })
    void timesFollowTheEpochAndTheCalendar(String units, String calendar, double first, String start) {
        byte[] file = new NetCdfBuilder()
                .axis(
                        "t",
                        2,
                        step -> first + step * (units.matches("(days|months).*") ? 1 : 1440),
                        "units",
                        units,
                        "calendar",
                        calendar)
                .variable("v", INT, "t", i -> i)
                .bytes();
        assertThat(Reading.of(file).summary().start()).isEqualTo(start);
    }

    @Test
    void whatCannotBeReadIsRefusedWithItsCause() {
        Function<NetCdfBuilder, byte[]> filled =
                file -> file.variable("v", INT, "time", i -> i).bytes();
        Map.of(
                        "no time axis", filled.apply(NetCdfBuilder.over(3, "days", "")),
                        "which are not read", filled.apply(NetCdfBuilder.over(3, "moons since 2001-01-01", "")),
                        "epoch", filled.apply(NetCdfBuilder.over(3, "days since 2001-02-29", "")),
                        "calendar", filled.apply(NetCdfBuilder.over(3, DAYS, "none")),
                        "do not rise, first at step 3",
                                filled.apply(new NetCdfBuilder().axis("time", 3, step -> step % 2, "units", DAYS)),
                        "filter 32000", written("lzf"),
                        "no variable", written("link"),
                        "ends before", Arrays.copyOf(written("classic"), 2000),
                        "header says", Arrays.copyOf(written("chunks"), 9000))
                .forEach((cause, file) ->
                        assertThat(refusal(file, "", "UNREADABLE_FILE", "")).contains("NetCDF", cause));
        refusal(filled.apply(NetCdfBuilder.over(3, DAYS, "noleap")), "calendar=360_day", "INVALID_REQUEST", "calendar");
    }

    @Test
    void aDamagedChunkFailsTheFileAndIsNeverAHoleInTheGrid() {
        byte[] file = written("chunks");
        int lastChunk = new String(file, ISO_8859_1).lastIndexOf("x^");
        file[lastChunk + 20] ^= 1;
        assertThat(refusal(file, "", "UNREADABLE_FILE", "")).contains("chunk");
        assertThat(Calls.file("fitGev", file, "").path("code").asText()).isEqualTo("UNREADABLE_FILE");
        assertThat(Reading.rows(Reading.of(file, "site", "0_0")))
                .as("a point reads only its own chunks")
                .isEqualTo(expected(0));
    }

    @ParameterizedTest
    @CsvSource({"20000001,1,1,time steps", "10,1001,1000,sites", "36500,300,200,values"})
    void aHeaderThatPromisesTooMuchIsRefusedBeforeAnythingIsRead(int steps, int rows, int columns, String what) {
        byte[] header = NetCdfBuilder.over(steps, DAYS, "")
                .dimension("y", rows)
                .dimension("x", columns)
                .variable("v", FLOAT, "time y x", i -> 0)
                .headerAlone();
        assertThat(refusal(header, "", "TOO_LARGE", "")).contains(what);
    }
}

package dev.tailwater.report;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.functions.result.Label;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.result.Table;
import dev.tailwater.ingest.netcdf.NetCdfContents;
import dev.tailwater.problem.Problem;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Tabled;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetCdfReplyTest {
    private static Table levels(double level, String unit) {
        return Table.levels(
                List.of(new ReturnLevel(10, level, level - 1, null), new ReturnLevel(100, 2 * level, level, 3 * level)),
                unit);
    }

    private static SitesResult sites(SitesResult.Entry... entries) {
        return new SitesResult(
                "fitGev", List.of(entries), Map.of("returnPeriods", List.of(10, 100)), Result.VERSION, null);
    }

    private static SitesResult.Entry site(String name, Table table) {
        return new SitesResult.Entry(name, 50.0, 8.0, Tabled.of(table), null);
    }

    private static SitesResult.Entry failed(Problem.Code code) {
        return new SitesResult.Entry(
                "failed", 51.0, 9.0, null, Problem.of(code, "Why.").details());
    }

    @Test
    void levelsLieByPeriodAndThenBySite() {
        Map<String, double[]> file = NetCdfContents.of(NetCdfReply.of(
                sites(site("A", levels(5, "m")), failed(Problem.Code.NO_MLE), site("C", levels(7, "m")))));
        assertThat(file.get("return_period")).containsExactly(10, 100);
        assertThat(file.get("return_level")).isEqualTo(new double[] {5, NaN, 7, 10, NaN, 14});
        assertThat(file.get("return_level_upper")).isEqualTo(new double[] {NaN, NaN, NaN, 15, NaN, 21});
        assertThat(file.get("status")).containsExactly(0, 2, 0);
        assertThat(file.get("latitude")).containsExactly(50, 51, 50);
    }

    @Test
    void twoLabelsAreTwoDimensions() {
        Label summer = Label.of("season", "JJA", "Summer");
        Map<String, double[]> file = NetCdfContents.of(NetCdfReply.of(Tabled.of(
                levels(1, "mm").under(List.of(Label.of("season", "DJF", "Winter"), Label.duration(60))),
                levels(3, "mm").under(List.of(summer, Label.duration(60))),
                levels(4, "mm").under(List.of(summer, Label.duration(1440))))));
        assertThat(file.get("duration")).containsExactly(60, 1440);
        assertThat(file.get("return_level")).isEqualTo(new double[] {1, 2, NaN, NaN, 3, 6, 4, 8});
    }

    @Test
    void aUnitIsGivenOnlyIfAllSitesShareIt() {
        SitesResult.Entry first = site("A", levels(5, "furlong"));
        assertThat(new String(NetCdfReply.of(sites(first, site("B", levels(6, "furlong")))), UTF_8))
                .contains("furlong");
        assertThat(new String(NetCdfReply.of(sites(first, site("B", levels(6, "m")))), UTF_8))
                .doesNotContain("furlong");
    }

    @Test
    void emptyCellsMakeAFileButAProblemOfAllSitesIsTheAnswer() {
        Map<String, double[]> file = NetCdfContents.of(NetCdfReply.of(sites(failed(Problem.Code.TOO_FEW_VALUES))));
        assertThat(file.get("return_period")).containsExactly(10, 100);
        assertThat(file.get("return_level_lower")).isEqualTo(new double[] {NaN, NaN});
        assertThat(file.get("status")).containsExactly(1);
        assertThatThrownBy(() -> NetCdfReply.of(sites(failed(Problem.Code.AMBIGUOUS_INPUT))))
                .hasMessage("No site could be fitted. Why.");
    }

    /** The estimates are those of Coles (2001) for Port Pirie. */
    @Test
    void aFitHasItsParameters() {
        Map<String, double[]> file = NetCdfContents.of(Calls.reply(
                        Calls.engine(1),
                        "/files/fitGev",
                        Samples.portPirie(),
                        "format=netcdf&interval=none&returnPeriods=100")
                .body());
        assertThat(file.get("model_location")[0]).isCloseTo(3.87, within(0.005));
        assertThat(file.get("model_scale")[0]).isCloseTo(0.198, within(0.0005));
        assertThat(file.get("model_shape")[0]).isCloseTo(-0.050, within(0.0005));
        assertThat(file.get("return_level")[0]).isCloseTo(4.69, within(0.005));
        assertThat(file.get("sample_size")).containsExactly(65);
    }

    /** By the format's grammar: the magic number, no records, a dimension, no attributes, and a variable whose data start at 80. */
    @Test
    void theWriterFollowsTheClassicFormat() {
        ClassicWriter file = new ClassicWriter();
        file.dimension("x", 3);
        file.variable("v", ClassicWriter.DataType.BYTE, List.of("x"), Map.of(), i -> 7 + i);
        assertThat(HexFormat.of().formatHex(file.write(Map.of())))
                .isEqualTo(("43444601 00000000 0000000a 00000001 00000001 78000000 00000003 00000000 00000000"
                                + " 0000000b 00000001 00000001 76000000 00000001 00000000 00000000 00000000 00000001 00000004 00000050 07080900")
                        .replace(" ", ""));
    }

    @ParameterizedTest
    @CsvSource({"lat,lat", "sea level (m),sea_level__m_", "2m,x2m"})
    void aUsersNameBecomesOneThatNetCdfAllows(String given, String word) {
        assertThat(SiteDimensions.word(given)).isEqualTo(word);
    }
}

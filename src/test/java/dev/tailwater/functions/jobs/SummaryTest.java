package dev.tailwater.functions.jobs;

import static dev.tailwater.support.Calls.file;
import static dev.tailwater.support.Calls.warnings;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.ClientWords;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import dev.tailwater.transport.Reply;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Many gauges on one sheet, and the other parts. */
class SummaryTest {
    private static final double[] MAXIMA = Synthetic.evenGev(40, 0);
    private static final String QUICK = "siteColumn=id&valueColumn=flow&diagnostics=false&";

    /** The last site has one value. The flag changes within the first. */
    private static final byte[] GAUGES = Synthetic.csv(
                    "id,name,lat,lon,code,flag,year,flow (m3/s)",
                    81,
                    i -> List.of("a,\"=Mill, upper\",52.5,-3.25,007,", "b,<b>Ford,-41,354,012,", "c,Weir,,,013,")
                                    .get(i / 40)
                            + (i == 0 ? "E" : "") + "," + (1981 + i % 40) + "," + (1 + i / 40) * MAXIMA[i % 40])
            .getBytes(UTF_8);

    private static List<String> sheet(String function, String query) {
        return Calls.text(function, GAUGES, QUICK + "format=csv&" + query)
                .lines()
                .toList();
    }

    @Test
    void eachSiteHasOneRowWithWhatIsConstantInIt() {
        List<String> lines = sheet("designLevels", "part=summary&returnPeriods=10,100&offset=1");
        JsonNode own = file("designLevels", GAUGES, QUICK + "returnPeriods=10,100&offset=1")
                .at("/sites/0/result");
        String levels = own.get("returnLevels")
                .valueStream()
                .flatMap(row -> Stream.of("level", "lower", "upper", "withAllowance")
                        .map(name -> row.get(name).toString()))
                .collect(Collectors.joining(","));
        assertThat(lines).hasSize(4);
        assertThat(lines.get(0))
                .isEqualTo(
                        "site,name,lat,lon,code,unit,years,start,end,max,maxTime,level10,lower10,upper10,withAllowance10,level100,lower100,upper100,withAllowance100,warnings,error");
        assertThat(lines.get(1))
                .isEqualTo("a,\"'=Mill, upper\",52.5,-3.25,007,m3/s,40,1981,2020," + own.at("/data/max") + ","
                        + own.at("/data/maxTime").asText() + "," + levels + ",,");
        assertThat(lines.get(3)).startsWith("c,Weir,,,013,,,,,,,,,,,,,,,,\"TOO_FEW_VALUES: ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {",5|a,52.09,-1.94,2.21", "~~|a,52.09,-1.94,\"2,210\""})
    void aDecimalCommaBecomesAPointUnlessItMayGroupThousands(String decimals, String start) {
        byte[] text = Synthetic.csv(
                        "id;lat;lon;area;year;flow",
                        40,
                        i -> "a;52,09;-1,94;2,210;" + (1981 + i) + ";" + Math.round(100 * MAXIMA[i]) + decimals)
                .getBytes(UTF_8);
        assertThat(Calls.text("fitGev", text, QUICK + "interval=none&part=summary")
                        .lines()
                        .toList()
                        .get(1))
                .startsWith(start);
    }

    @Test
    void theSameRowsArePoints() {
        Reply reply = Calls.reply(Calls.engine(2), "/files/fitGev", GAUGES, QUICK + "format=geojson&interval=none");
        JsonNode features = Calls.parse(reply.body()).get("features");
        assertThat(reply.headers()).containsEntry("Content-Type", "application/geo+json");
        assertThat(features.valueStream()
                        .map(feature -> feature.at("/geometry/coordinates").toString()))
                .containsExactly("[-3.25,52.5]", "[-6.0,-41.0]", "");
        assertThat(features.at("/0/properties").toString())
                .startsWith("{\"site\":\"a\",\"name\":\"=Mill, upper\",\"lat\":52.5,\"lon\":-3.25,\"code\":\"007\"");
        assertThat(String.join(",", (Iterable<String>) features.at("/0/properties")::fieldNames))
                .isEqualTo(sheet("fitGev", "part=summary&interval=none").get(0));
        assertThat(file("fitGev", Samples.portPirie(), "format=geojson")
                        .get("detail")
                        .asText())
                .contains("latitude and longitude");
    }

    @Test
    void aGridAndARegionHaveTheirPlacesToo() {
        byte[] grid = Samples.grid();
        String query = "diagnostics=false&interval=none&";
        assertThat(Calls.text("fitGev", grid, query + "part=summary")).startsWith("site,latitude,longitude,unit,");
        assertThat(file("fitGev", grid, query + "format=geojson").at("/features/0/geometry/coordinates/1"))
                .isEqualTo(file("fitGev", grid, query).at("/sites/0/latitude"));
        assertThat(Calls.text("regional", GAUGES, "siteColumn=id&valueColumn=flow&resamples=50&part=summary"))
                .contains("\nb,<b>Ford,-41,354,012,m3/s,40,1981,2020,");
    }

    /** Of so many sites only the part's own figures are kept. */
    @ParameterizedTest
    @ValueSource(strings = {"summary", "exceedance", "sample", "largest"})
    void manySitesGiveTheRowsThatFewDo(String part) {
        IntFunction<List<String>> lines = sites -> Calls.text(
                        "fitGev",
                        Synthetic.csv(
                                        "id,year,flow",
                                        40 * sites,
                                        i -> "s" + i / 40 + "," + (1981 + i % 40) + "," + (i / 40 + MAXIMA[i % 40]))
                                .getBytes(UTF_8),
                        QUICK + "interval=none&levels=13&part=" + part)
                .lines()
                .toList();
        assertThat(lines.apply(120))
                .startsWith(lines.apply(3).toArray(String[]::new))
                .last()
                .asString()
                .startsWith("s119,");
    }

    @Test
    void aWarningAboutLongerPeriodsDoesNotStandBesideTheHundredYearLevel() {
        String query = "interval=none&returnPeriods=100,1000&minLevel=0&tail=lower&shape=0.1";
        assertThat(warnings(file("fitGev", GAUGES, QUICK + query).at("/sites/0/result")))
                .contains("LONG_EXTRAPOLATION", "LEVEL_FLOORED");
        assertThat(sheet("fitGev", query + "&part=summary").get(1))
                .contains("LEVEL_FLOORED@1000")
                .doesNotContain("LONG_EXTRAPOLATION");
        Document report = Jsoup.parse(Calls.text("fitGev", GAUGES, QUICK + query + "&format=html"));
        assertThat(report.selectFirst("tbody tr").text()).endsWith("m³/s").doesNotContain("extrapolation", "floored");
        ClientWords.assertNoOptionIn(report);
        assertThat(sheet("fitGev", "interval=none&returnPeriods=100&from=2001&part=summary")
                        .get(1))
                .contains("LONG_EXTRAPOLATION");
    }

    @Test
    void aPartThatAResultLacksIsRefusedWithThoseThatItHas() {
        JsonNode reply = file("fitGev", Samples.portPirie(), "format=csv&part=hydrographs");
        assertThat(reply.get("field").asText() + reply.get("choices"))
                .isEqualTo("part[\"levels\",\"sample\",\"largest\",\"summary\"]");
        assertThat(file("fitGev", Samples.portPirie(), "format=html&part=sample")
                        .get("field")
                        .asText())
                .isEqualTo("part");
        assertThat(Calls.text("compare", Samples.portPirie(), "format=csv&part=recommended"))
                .isEqualTo(Calls.text("designLevels", Samples.portPirie(), "format=csv"));
    }
}

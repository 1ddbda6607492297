package dev.tailwater.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.cli.TextReport;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.result.Column;
import dev.tailwater.functions.result.IntervalInfo;
import dev.tailwater.functions.result.Label;
import dev.tailwater.functions.result.PackedResult;
import dev.tailwater.functions.result.Part;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.result.Table;
import dev.tailwater.ingest.netcdf.NetCdfContents;
import dev.tailwater.problem.Problem;
import dev.tailwater.report.chapter.Chapters;
import dev.tailwater.report.section.LevelTables;
import dev.tailwater.report.section.Passage;
import dev.tailwater.report.section.Section;
import dev.tailwater.support.Tabled;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

/** A result that no writer has heard of reaches each of them whole. */
class NewTableTest {
    private static final List<ReturnLevel> WINTER =
            List.of(new ReturnLevel(10, 120.0, 110.0, 140.0), new ReturnLevel(100, 210.0, 180.0, 290.0));
    private static final List<ReturnLevel> SUMMER =
            List.of(new ReturnLevel(10, 60.0, 50.0, 70.0), new ReturnLevel(100, 95.0, 80.0, null));
    private static final Column ALLOWANCE = Column.of("withAllowance", Column.Role.DERIVED, "with allowance", "m3/s");

    private static final Result SEASONS = new Tabled(List.of(
            Table.levels(WINTER, "m3/s").under(Label.of("season", "DJF", "Winter")),
            Table.levels(SUMMER, "m3/s").under(Label.of("season", "JJA", "Summer"))));
    private static final Result ALLOWED =
            new Tabled(List.of(Table.levels(WINTER, "m3/s").with(ALLOWANCE, WINTER, level -> 1.5 * level.level())));

    /** One site in full, one as a grid keeps it, and one that failed. */
    private static Result sites(Result whole, Result packed) {
        return new SitesResult(
                "seasonal",
                List.of(
                        new SitesResult.Entry("A", null, null, whole, null),
                        new SitesResult.Entry(
                                "B",
                                null,
                                null,
                                null,
                                Problem.of(Problem.Code.TOO_FEW_VALUES, "Too few.")
                                        .details()),
                        new SitesResult.Entry(
                                "C", null, null, PackedResult.of(packed, Part.LEVELS, form -> form), null)),
                Map.of(),
                Result.VERSION,
                null);
    }

    private static List<String> text(Result result) {
        return TextReport.of(result)
                .lines()
                .map(line -> line.replaceAll(" +", " "))
                .toList();
    }

    private static List<String> html(Result result) {
        return Jsoup.parse(HtmlReport.of(result, "", "")).select("tr, p.text").eachText();
    }

    private static String bytes(Result result) {
        return new String(NetCdfReply.of(result), ISO_8859_1);
    }

    @Test
    void aNewLabelReachesEveryWriter() {
        assertThat(Csv.of(SEASONS, Table.LEVELS)).isEqualTo("""
                season,period,level,lower,upper
                DJF,10,120.0,110.0,140.0
                DJF,100,210.0,180.0,290.0
                JJA,10,60.0,50.0,70.0
                JJA,100,95.0,80.0,
                """);
        String[] shown = {"Return period (years) Winter Summer", "100 210 (180 to 290) 95.0 (80.0 to –)"};
        assertThat(text(SEASONS)).contains(shown);
        assertThat(html(SEASONS)).contains(shown);
        assertThat(Chapters.of(SEASONS).logLine())
                .isEqualTo("Winter 100-year level 210 (180 to 290); Summer 100-year level 95.0 (80.0 to none)");
        assertThat(NetCdfContents.of(NetCdfReply.of(SEASONS)).get("return_level"))
                .containsExactly(120, 210, 60, 95);
        assertThat(bytes(SEASONS)).contains("season", "DJFJJA");
    }

    @Test
    void aNewColumnReachesEveryWriter() {
        assertThat(Csv.of(ALLOWED, Table.LEVELS)).isEqualTo("""
                period,level,lower,upper,withAllowance
                10,120.0,110.0,140.0,180.0
                100,210.0,180.0,290.0,315.0
                """);
        assertThat(text(ALLOWED)).containsSubsequence("With allowance (m³/s):", "10 180", "100 315");
        assertThat(html(ALLOWED)).containsSubsequence("With allowance (m³/s):", "10 180", "100 315");
        assertThat(NetCdfContents.of(NetCdfReply.of(ALLOWED)).get("return_level_withAllowance"))
                .containsExactly(180, 315);
        Section section = new Section("");
        LevelTables.first(section, ALLOWED, "Peak", IntervalInfo.of(LevelOptions.Interval.PROFILE, 0.9));
        assertThat(section.passages())
                .containsExactly(new Passage.TextTable(
                        List.of(
                                "Return period (years)",
                                "Peak (m³/s)",
                                "Lower 90 % limit",
                                "Upper 90 % limit",
                                "With allowance (m³/s)"),
                        List.of(
                                List.of("10", "120", "110", "140", "180"),
                                List.of("100", "210", "180", "290", "315"))));
    }

    @Test
    void bothSurviveManySitesAndAGridsPacking() {
        Result summerOnly = new Tabled(SEASONS.tables().subList(1, 2));
        assertThat(Csv.of(sites(SEASONS, summerOnly), Table.LEVELS).lines())
                .containsSubsequence(
                        "site,season,period,level,lower,upper,warnings,error",
                        "A,DJF,10,120.0,110.0,140.0,,",
                        "B,,,,,,,TOO_FEW_VALUES: Too few.",
                        "C,JJA,100,95.0,80.0,,,");
        assertThat(text(sites(SEASONS, summerOnly)))
                .contains("A Winter 100 210 180 290 m³/s", "C Summer 10 60.0 50.0 70.0 m³/s");
        assertThat(html(sites(SEASONS, summerOnly)))
                .contains("Site Values 100-year level, Winter 100-year level, Summer Warnings");
        double none = Double.NaN;
        assertThat(NetCdfContents.of(NetCdfReply.of(sites(SEASONS, summerOnly))).get("return_level"))
                .isEqualTo(new double[] {120, none, none, 210, none, none, 60, none, 60, 95, none, 95});
        assertThat(text(sites(ALLOWED, ALLOWED))).contains("C 100 210 180 290 315 m³/s");
        assertThat(NetCdfContents.of(NetCdfReply.of(sites(ALLOWED, ALLOWED))).get("return_level_withAllowance"))
                .isEqualTo(new double[] {180, none, 180, 315, none, 315});
    }

    @Test
    void aNewTableIsACsvOfItsOwnAndIsShown() {
        Result result = new Tabled(List.of(
                Table.levels(WINTER, null),
                Table.of("storms", Column.of("minutes", Column.Role.KEY, "start", "min"), List.of(0, 5))
                        .with(
                                Column.of("depth", Column.Role.NUMBER, "depth", "mm"),
                                List.of(1.23456, 7.0),
                                depth -> depth)));
        assertThat(Csv.of(result, "storms")).isEqualTo("minutes,depth\n0,1.23456\n5,7.0\n");
        assertThat(Csv.of(result, Table.LEVELS)).doesNotContain("depth");
        assertThat(text(result)).containsSubsequence("Start (min) Depth (mm)", "0 1.235", "5 7");
        assertThat(html(result)).containsSubsequence("Start (min) Depth (mm)", "0 1.235", "5 7");
    }
}

package dev.tailwater.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.functions.result.Label;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.result.Table;
import dev.tailwater.problem.Problem;
import dev.tailwater.support.Tabled;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvTest {
    private static final List<ReturnLevel> ONE = List.of(new ReturnLevel(2.5, 0.1 + 0.2, null, 1e21));

    private static String csv(Table... tables) {
        return Csv.of(Tabled.of(tables), Table.LEVELS);
    }

    @Test
    void keepsEveryDigitAndLeavesNoFigureEmpty() {
        assertThat(csv(Table.levels(ONE, "m")))
                .isEqualTo("period,level,lower,upper\n2.5,0.30000000000000004,,1.0E21\n");
    }

    @Test
    void aResultWithoutLevelsHasOnlyTheHeader() {
        assertThat(csv()).isEqualTo("period,level,lower,upper\n");
    }

    @Test
    void aBayesianFigureFollowsTheLimits() {
        assertThat(csv(Table.levels(List.of(new ReturnLevel(10, 2.0, 1.0, 3.0, 2.5, null)), null)))
                .isEqualTo("period,level,lower,upper,predictive\n10,2.0,1.0,3.0,2.5\n");
        assertThat(csv(Table.levels(List.of(new ReturnLevel(10, 2.0, 1.0, 3.0, null, 1.5)), null)))
                .isEqualTo("period,level,lower,upper,median\n10,2.0,1.0,3.0,1.5\n");
    }

    @Test
    void labelsComeFirstAndRemarksLastThoughTheFirstSiteFailed() {
        Result rain = Tabled.of(
                Table.levels(List.of(new ReturnLevel(10, 2.0, 1.0, 3.0)), null).under(Label.duration(60)));
        Result sites = new SitesResult(
                "smev",
                List.of(
                        new SitesResult.Entry(
                                "A",
                                null,
                                null,
                                null,
                                Problem.of(Problem.Code.NO_MLE, "None, sorry.").details()),
                        new SitesResult.Entry("B", null, null, rain, null)),
                Map.of(),
                Result.VERSION,
                null);
        assertThat(Csv.of(sites, Table.LEVELS).lines())
                .containsExactly(
                        "site,minutes,period,level,lower,upper,warnings,error",
                        "A,,,,,,,\"NO_MLE: None, sorry.\"",
                        "B,60,10,2.0,1.0,3.0,,");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "Köln|Köln",
                "a,b|\"a,b\"",
                "the \"old\" weir|\"the \"\"old\"\" weir\"",
                "`a\nb`|a b",
                "` =1`|`' =1`",
                "＝1|'＝1",
                "a;@b|\"a;'@b\"",
                "a-b|a-b"
            })
    void aLabelIsOneCellOfText(String label, String cell) {
        assertThat(csv(Table.levels(ONE, null).under(Label.of("site", label, label)))
                        .lines()
                        .skip(1))
                .singleElement()
                .asString()
                .startsWith(cell + ",2.5,");
    }

    @Test
    void aNegativeNumberIsNoFormula() {
        assertThat(csv(Table.levels(ONE, null).under(Label.of("longitude", -3.5, ""))))
                .contains("\n-3.5,2.5,");
    }
}

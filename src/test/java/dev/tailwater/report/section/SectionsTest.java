package dev.tailwater.report.section;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.functions.result.Label;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.Table;
import dev.tailwater.report.plot.Plot;
import dev.tailwater.support.Tabled;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SectionsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1953-02-01|1 February 1953", "2001-02-30T06:30|30 February 2001, 06:30", "1953|1953"})
    void aTimeIsInWords(String iso, String words) {
        assertThat(Wording.time(iso)).isEqualTo(words);
    }

    @Test
    void unitsSpansAndDurationsAreInWords() {
        assertThat(Wording.inUnit("Peak", "ft3/s")).isEqualTo("Peak (ft³/s)");
        assertThat(Stream.of("P1M", "P7D", "PT90M").map(Wording::span)).containsExactly("1 month", "7 days", "90 min");
        assertThat(Stream.of(7.5, 90, 1440, null)
                        .map(minutes -> Label.duration(minutes).title()))
                .containsExactly("7.5 min", "90 min", "24 h", "Events");
    }

    @Test
    void aUsersTextIsCutBetweenCharacters() {
        assertThat(Wording.brief("a\t🌊🌊", 3)).isEqualTo("a 🌊…");
    }

    @ParameterizedTest
    @CsvSource({"2,0.125,0.13", "-2,141477,141\u202F500", "0,-9999.4,-9999", "1,-0.01,0.0", "-12,1.23456e15,1.235E+15"})
    void aFixedPrecisionRoundsHalfUpAndGroupsLongFigures(int decimals, double value, String written) {
        assertThat(new Precision(decimals).write(value)).isEqualTo(written);
    }

    @Test
    void manyTablesStandInEvenGroupsAndLongOnesAreCut() {
        List<ReturnLevel> levels = IntStream.rangeClosed(2, 46)
                .mapToObj(period -> new ReturnLevel(period, 100.0 + period, null, null))
                .toList();
        Section section = new Section("");
        LevelTables.sideBySide(
                section,
                new Tabled(IntStream.rangeClosed(1, 5)
                        .mapToObj(hours -> Table.levels(levels, "mm").under(Label.duration(60 * hours)))
                        .toList()));
        Passage.TextTable second = (Passage.TextTable) section.passages().get(1);
        assertThat(((Passage.TextTable) section.passages().get(0)).head())
                .containsExactly("Return period (years)", "1 h", "2 h", "3 h");
        assertThat(second.head()).containsExactly("Return period (years)", "4 h", "5 h");
        assertThat(second.rows()).hasSize(40).last().isEqualTo(List.of("41", "141", "141"));
        assertThat(section.passages().get(2).data().get("content"))
                .isEqualTo("These are the first 40 of 45 periods. The CSV and the JSON have all.");
    }

    @Test
    void aBandRisesWithThePeriodAndRunsOffWhereALimitIsMissing() {
        List<Plot.Layer> layers = LevelPlots.curve(
                List.of(new ReturnLevel(100, 5.0, 4.0, null), new ReturnLevel(10, 3.0, 2.0, 4.0)),
                Plot.Colour.BLUE,
                "",
                "");
        assertThat(layers.get(0).x()).containsExactly(10, 100);
        assertThat(layers.get(0).y()).containsExactly(2, 4);
        assertThat(layers.get(0).top()).containsExactly(4, Double.MAX_VALUE);
        assertThat(layers.get(1).y()).containsExactly(3, 5);
    }

    @Test
    void theSettingsAreARequestWithoutThoseThatAreNull() {
        Map<String, Object> settings = new LinkedHashMap<>(Map.of("returnPeriods", List.of(10, 100)));
        settings.put("shape", null);
        settings.put("unit", "m");
        assertThat(Closing.settings(new Section(""), "fitGev", settings)
                        .passages()
                        .get(1)
                        .data()
                        .get("content"))
                .isEqualTo("{\"returnPeriods\": [10,100], \"unit\": \"m\"}");
    }
}

package dev.tailwater.stats.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeasonTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "4 5 6 7 8 9 | 1 | true | 183 | April to September",
                "11 12 1 2 | 11 | true | 120.25 | November to February",
                "12 1 | 12 | true | 62 | December and January",
                "1 6 12 | 1 | false | 92 | January, June, December",
                "1 2 3 4 5 6 7 8 9 10 11 12 | 1 | true | 365.25 | January to December"
            })
    void onlyAnUnbrokenSeasonOverNewYearMovesTheYearsStart(
            String listed, int start, boolean unbroken, double days, String words) {
        int[] months = Stream.of(listed.split(" ")).mapToInt(Integer::parseInt).toArray();
        Season season = Season.of(IntStream.of(months));
        assertThat(season.months().toArray()).containsExactly(months);
        assertThat(season.startMonth()).isEqualTo(start);
        assertThat(season.isUnbroken()).isEqualTo(unbroken);
        assertThat(season.days(Calendar.STANDARD)).isEqualTo(days);
        assertThat(season.inWords()).isEqualTo(words);
    }
}

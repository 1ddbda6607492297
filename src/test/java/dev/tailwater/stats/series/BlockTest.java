package dev.tailwater.stats.series;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.stats.Budget;
import dev.tailwater.support.Rows;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlockTest {
    private static List<Block> cut(Series series, int months, int startMonth, Season season, int sign) {
        return Block.cut(
                series,
                ObservedDays.of(series, 1, Budget.unlimited()),
                new Block.Rules(months, startMonth, season, sign));
    }

    @Test
    void aWaterYearHasItsEarliestExtremeAndItsShareOfDays() {
        Series series = Rows.every(Times.DAY, "2003-09-28", 5, 9, 9, 2, NaN, 8, 1);
        assertThat(cut(series, 12, 10, Season.WHOLE_YEAR, 1))
                .containsExactly(
                        new Block(new Calendar.Day(2002, 10, 1), 2003, 3 / 365.0, 1),
                        new Block(new Calendar.Day(2003, 10, 1), 2004, 3 / 366.0, 5));
        assertThat(cut(series, 12, 10, Season.WHOLE_YEAR, -1))
                .extracting(Block::extremeRow)
                .containsExactly(0, 6);
    }

    @Test
    void aBlockWithoutRowsIsListedButNeverComplete() {
        List<Block> months = cut(Rows.ones(Times.DAY, IntStream.of(0, 60)), 1, 1, Season.WHOLE_YEAR, 1);
        assertThat(months).extracting(Block::extremeRow).containsExactly(0, -1, 1);
        assertThat(months).extracting(block -> block.isComplete(0)).containsExactly(true, false, true);
        assertThat(months.get(0).isComplete(1 / 31.0)).isTrue();
        assertThat(months.get(0).isComplete(0.04)).isFalse();
    }

    /** The first and third quarters have a month in season. */
    @Test
    void onlyDaysInSeasonCountAndABlockWithoutAnyIsNone() {
        Season season = Season.of(IntStream.of(2, 9));
        Series series = Rows.ones(Times.DAY, IntStream.range(0, 243 + 15)).within(season, Budget.unlimited());
        assertThat(cut(series, 3, 1, season, 1))
                .containsExactly(
                        new Block(new Calendar.Day(2001, 1, 1), 2001, 1, 0),
                        new Block(new Calendar.Day(2001, 7, 1), 2001, 0.5, 28));
    }
}

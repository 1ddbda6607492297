package dev.tailwater.stats.series;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.stats.Budget;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@link Times} and {@link Values}, across the edges of their pages. */
class ColumnsTest {
    private static final int PAGE = Values.PAGE;
    private static final int SIZE = 5 * PAGE + 7;

    private final AtomicLong held = new AtomicLong();
    private final Budget budget = Budget.of(Duration.ofHours(1), 1, held::addAndGet);

    private Times times(long... stamps) {
        Times times = new Times(budget);
        Arrays.stream(stamps).forEach(times::add);
        return times;
    }

    private Values counting() {
        Values values = new Values(budget);
        IntStream.range(0, SIZE).forEach(values::add);
        return values;
    }

    /** A gap before a page's first row costs nothing, and one anywhere else costs that page alone. */
    @ParameterizedTest
    @CsvSource({"2, 0, 0", "2, 1, 1", "2, 2, 1", "2, -1, 1", "5, 6, 1"})
    void timesAreKeptExactlyWhereverAGapFalls(int page, int slot, int stored) {
        int gap = page * PAGE + slot;
        long[] stamps = LongStream.range(0, SIZE)
                .map(row -> 60 * row + (row < gap ? -1000 : 0))
                .toArray();
        Times times = times(stamps);
        assertThat(IntStream.range(0, times.size()).mapToLong(times::get).toArray())
                .isEqualTo(stamps);
        assertThat(times.isRising()).isTrue();
        assertThat(held).hasValue(8L * PAGE * stored);
        times.discard();
        assertThat(held).hasValue(0);
    }

    @Test
    void aRepeatedOrEarlierTimeIsNotRising() {
        assertThat(times(5, 5, 5).isRising()).isFalse();
        assertThat(times(1, 2, 3, 2, 9).isRising()).isFalse();
    }

    @Test
    void theFirstRowFromATimeIsAtOrAfterIt() {
        Times times = times(10, 20, 35);
        assertThat(LongStream.of(9, 10, 11, 35, 36).mapToInt(times::firstFrom).toArray())
                .containsExactly(0, 0, 1, 2, 3);
    }

    @Test
    void aTimeBefore1970BelongsToTheDayThatHasBegun() {
        assertThat(Times.date(-1)).isEqualTo("1969-12-31");
    }

    @Test
    void valuesAreSearchedAndCountedWithinARange() {
        Values values = counting();
        values.set(2 * PAGE, NaN);
        assertThat(values.firstAtLeast(2 * PAGE, 5, SIZE)).isEqualTo(2 * PAGE + 1);
        assertThat(values.firstAtLeast(3 * PAGE, 5, PAGE + 9)).isEqualTo(PAGE + 9);
        assertThat(values.countAtLeast(0, PAGE - 3, 3 * PAGE + 4)).isEqualTo(2 * PAGE + 6);
        assertThat(values.countAtLeast(10, 5, 20)).isEqualTo(10);
    }

    @Test
    void aScanSeesEachRowOnceAndNoneThatWasCutOff() {
        Values values = counting();
        values.truncate(PAGE + 2);
        double[] seen = new double[SIZE];
        values.scan((page, first, count) -> IntStream.range(0, count).forEach(i -> seen[first + i] += page[i]));
        assertThat(seen)
                .isEqualTo(IntStream.range(0, SIZE)
                        .mapToDouble(row -> row < PAGE + 2 ? row : 0)
                        .toArray());
    }

    @Test
    void aCopyHasPagesOfItsOwnAndGivesThemBack() {
        Values values = counting();
        Values copy = values.copy();
        copy.set(3, -1);
        assertThat(values.get(3)).isEqualTo(3);
        assertThat(copy.get(SIZE - 1)).isEqualTo(SIZE - 1);
        assertThat(held).hasValue(2 * 6 * 8L * PAGE);
        copy.discard();
        assertThat(held).hasValue(6 * 8L * PAGE);
    }
}

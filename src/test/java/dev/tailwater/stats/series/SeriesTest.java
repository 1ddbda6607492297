package dev.tailwater.stats.series;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.stats.Budget;
import dev.tailwater.support.Rows;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesTest {
    private static final Series HALF_DAYS = Rows.every(12 * Rows.HOUR, "1969-12-30", 1, 4, NaN, NaN, NaN, -2, 7);

    @Test
    void aDayWithoutAValueHasNoMaximum() {
        Series maxima = HALF_DAYS.dailyMaxima(1, Budget.unlimited());
        assertThat(maxima.values().toArray()).containsExactly(4, -2, 7);
        assertThat(IntStream.range(0, 3).mapToLong(maxima::time).toArray())
                .containsExactly(-2 * Times.DAY, 0, Times.DAY);
        assertThat(HALF_DAYS.dailyMaxima(-1, Budget.unlimited()).values().toArray())
                .containsExactly(-1, 2, -7);
    }

    @Test
    void validRowsKeepTheirTimes() {
        Series valid = HALF_DAYS.valid(-1, Budget.unlimited());
        assertThat(valid.values().toArray()).containsExactly(-1, -4, 2, -7);
        assertThat(valid.time(2)).isEqualTo(12 * Rows.HOUR);
    }

    @Test
    void aSeasonKeepsTheRowsOfItsMonths() {
        assertThat(HALF_DAYS
                        .within(Season.of(IntStream.of(1)), Budget.unlimited())
                        .values()
                        .toArray())
                .containsExactly(NaN, -2, 7);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noDayIsSkippedHoweverUnevenItsRows(boolean withValue) {
        SplittableRandom random = new SplittableRandom(1);
        long[] times = random.longs(600, -100 * Times.DAY, 100 * Times.DAY)
                .distinct()
                .sorted()
                .toArray();
        double[] values =
                random.doubles(times.length).map(u -> u < 0.5 ? NaN : u).toArray();
        assertThat(Rows.at(times, values).days(withValue))
                .containsExactly(IntStream.range(0, times.length)
                        .filter(row -> !withValue || !Double.isNaN(values[row]))
                        .map(row -> (int) Math.floorDiv(times[row], 86_400))
                        .distinct()
                        .toArray());
    }

    @Test
    void yearsWithoutARowAreListedToo() {
        Series series = Rows.at(
                Stream.of("2000-09-30", "2000-10-01", "2001-05-01", "2003-01-01")
                        .mapToLong(Rows::time)
                        .toArray(),
                1,
                2,
                3,
                4);
        assertThat(series.years(10))
                .containsExactly(
                        new Series.Year(2000, 0, 1),
                        new Series.Year(2001, 1, 3),
                        new Series.Year(2002, 3, 3),
                        new Series.Year(2003, 3, 4));
    }
}

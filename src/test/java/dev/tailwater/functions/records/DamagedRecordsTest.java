package dev.tailwater.functions.records;

import static dev.tailwater.functions.records.Typed.QUICK;
import static dev.tailwater.functions.records.Typed.START;
import static dev.tailwater.functions.records.Typed.days;
import static dev.tailwater.functions.records.Typed.message;
import static dev.tailwater.functions.records.Typed.years;
import static dev.tailwater.support.Calls.file;
import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Synthetic;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Records with slips, gaps in the wrong season or a break, and the healthy ones that they resemble. */
class DamagedRecordsTest {
    private static final int DAYS = Synthetic.days(1981, 30);
    private static final double[] MAXIMA = Synthetic.evenGev(40, 0.1);

    private static double[] river(long seed) {
        return Synthetic.river(DAYS, seed);
    }

    /** The first day from one on that lies in a dry spell. */
    private static int quietDay(double[] flow, int from) {
        return IntStream.range(from, DAYS)
                .filter(day -> IntStream.rangeClosed(day - 2, day + 3).allMatch(near -> flow[near] < 3))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"fitGev", "designLevels", "potAuto", "inspect"})
    void spikesThatHideEachOtherAreEachNamedWithTheirDate(String function) {
        double[] flow = river(1);
        int[] slips = IntStream.of(900, 930, 4000, 7000, 9000)
                .map(day -> quietDay(flow, day))
                .toArray();
        Arrays.stream(slips).forEach(day -> flow[day] *= 200);
        String message = message(
                file(function, days("flow", flow), function.equals("inspect") ? "" : "interval=none"), "OUTLIER");
        assertThat(message)
                .contains("5 values")
                .contains(Arrays.stream(slips)
                        .mapToObj(day -> START.plusDays(day).toString())
                        .toList());
    }

    @Test
    void aFaultOfTwoStepsAndOneThatPointsDownAreSpikesToo() {
        double[] flow = river(2);
        int day = quietDay(flow, 5000);
        Arrays.fill(flow, day, day + 2, 2500);
        assertThat(message(file("inspect", days("flow", flow), ""), "OUTLIER"))
                .contains("2500 on " + START.plusDays(day));
        double[] lake = Synthetic.lake(DAYS, 60, 1);
        lake[5000] = 10.05;
        assertThat(message(file("fitGev", days("level", lake), QUICK + "tail=lower"), "OUTLIER"))
                .contains("far below", "10.05 on " + START.plusDays(5000));
        assertThat(warnings(file("fitGev", days("level", lake), QUICK))).doesNotContain("OUTLIER");
    }

    @Test
    void aFlashFloodADaysRainAndAGustAreNoSpikes() {
        double[] flash = river(3);
        int day = quietDay(flash, 5000);
        flash[day] = 3000;
        flash[day + 1] = 200;
        double[] dry = Synthetic.map(river(3), flow -> flow < 4 ? 0 : flow);
        dry[day] = 3000;
        double[] rain = river(3);
        rain[day] = 3000;
        for (String healthy : List.of(days("flow", flash), days("flow", dry), days("rain", rain))) {
            assertThat(warnings(file("inspect", healthy, ""))).isEmpty();
        }
        for (int seed = 0; seed < 20; seed++) {
            assertThat(warnings(file("inspect", days("flow", river(seed)), ""))).isEmpty();
            assertThat(warnings(file("inspect", days("flow", Arrays.copyOf(river(seed), 1461)), "")))
                    .isEmpty();
            assertThat(warnings(file("inspect", days("gust", Synthetic.wind(DAYS, 1, seed)), "")))
                    .isEmpty();
        }
    }

    @Test
    void slipsInAListOfMaximaAreNamedWithTheirYears() {
        double[] maxima = MAXIMA.clone();
        IntStream.of(4, 17, 30).forEach(i -> maxima[i] *= 10);
        assertThat(message(file("fitGev", years("flow", maxima), QUICK), "OUTLIER"))
                .contains(" in 1985", " in 1998", " in 2011");
        assertThat(warnings(file("fitGev", years("flow", MAXIMA), QUICK))).isEmpty();
    }

    /** A river whose floods come in July and August, and that lacks two months of every third year. */
    private static double[] monsoon(int firstLacking) {
        double[] flow = river(4);
        Arrays.setAll(flow, day -> {
            LocalDate date = START.plusDays(day);
            boolean lacking = date.getYear() % 3 == 0 && (date.getMonthValue() - firstLacking + 12) % 12 < 2;
            return lacking ? Double.NaN : flow[day] * (date.getMonthValue() == 7 || date.getMonthValue() == 8 ? 10 : 1);
        });
        return flow;
    }

    @Test
    void aYearWithoutItsFloodSeasonIsDropped() {
        double[] flow = monsoon(7);
        double[] whole = IntStream.rangeClosed(1981, 2010)
                .filter(year -> year % 3 != 0)
                .mapToDouble(year -> IntStream.range(0, DAYS)
                        .filter(day -> START.plusDays(day).getYear() == year)
                        .mapToDouble(day -> flow[day])
                        .max()
                        .orElseThrow())
                .toArray();
        JsonNode fit = file("fitGev", days("flow", flow), QUICK);
        assertThat(message(fit, "INCOMPLETE_BLOCKS")).contains("(10): 1983, 1986", "minSeasonCoverage=0");
        assertThat(numbers(fit.at("/sample/values"), "")).isEqualTo(whole);
        assertThat(fit.at("/sample/dropped")).hasSize(10);
        for (String keeping : List.of("minSeasonCoverage=0", "minCoverage=0")) {
            assertThat(number(file("fitGev", days("flow", flow), QUICK + keeping), "/sample/size"))
                    .isEqualTo(30);
        }
    }

    @Test
    void gapsInAQuietSeasonOrInARiverWithoutSeasonsCostNoYear() {
        assertThat(number(file("fitGev", days("flow", monsoon(1)), QUICK), "/sample/size"))
                .isEqualTo(30);
        for (int seed = 0; seed < 20; seed++) {
            double[] flow = Synthetic.river(Synthetic.days(1981, 12), seed);
            Arrays.fill(flow, 800 + 15 * seed, 865 + 15 * seed, Double.NaN);
            assertThat(number(file("fitGev", days("flow", flow), QUICK), "/sample/size"))
                    .isEqualTo(12);
        }
    }

    @ParameterizedTest
    @CsvSource({"12, 1993", "20, 2001", "30, 2011"})
    void aStepIsNamedWithTheFromThatLeavesTheEarlierYearsOut(int before, int year) {
        double[] maxima = IntStream.range(0, 40)
                .mapToDouble(i -> MAXIMA[i] + (i < before ? 8 : 0))
                .toArray();
        assertThat(message(file("fitGev", years("level", maxima), "interval=none"), "TREND"))
                .contains("steps from", "from=" + year + ".");
        JsonNode later = file("fitGev", years("level", maxima), "interval=none&from=" + year);
        assertThat(warnings(later)).doesNotContain("TREND");
        assertThat(numbers(later.at("/sample/values"), "")).isEqualTo(Arrays.copyOfRange(maxima, before, 40));
    }

    @Test
    void aClearRiseIsNoStepAndAWeakOneKeepsItsSlope() {
        for (int seed = 0; seed < 12; seed++) {
            double[] noise = Synthetic.gev(50, 0, seed);
            Function<Double, String> trend = slope -> message(
                    file(
                            "fitGev",
                            years(
                                    "level",
                                    IntStream.range(0, 50)
                                            .mapToDouble(i -> 10 + noise[i] + slope * i)
                                            .toArray()),
                            "interval=none"),
                    "TREND");
            assertThat(trend.apply(0.2)).contains("a year").doesNotContain("from=");
            assertThat(trend.apply(0.06)).contains("a year", "trend=location");
        }
    }
}

package dev.tailwater.functions.records;

import static dev.tailwater.functions.records.Typed.QUICK;
import static dev.tailwater.functions.records.Typed.START;
import static dev.tailwater.functions.records.Typed.days;
import static dev.tailwater.functions.records.Typed.message;
import static dev.tailwater.functions.records.Typed.refusal;
import static dev.tailwater.functions.records.Typed.years;
import static dev.tailwater.support.Calls.file;
import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.succeeded;
import static dev.tailwater.support.Calls.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Synthetic;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Records that would pass for something that they are not. */
class MeaningTest {
    private static final double[] MAXIMA = Synthetic.evenGev(40, 0.1);
    private static final double[] RIVER = Synthetic.river(Synthetic.days(1981, 20), 3);

    private static double[] fitted(String text, String query) {
        return numbers(succeeded(file("fitGev", text, QUICK + query)).at("/sample/values"), "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"flow", "value (m3/s)", "stage (m)", "tide (cm)", "gust"})
    void durationsDoNotSumWhatIsNoRain(String heading) {
        JsonNode refused = file("designLevels", days(heading, RIVER), "durations=1d,7d");
        assertThat(refusal(refused)).isEqualTo("INVALID_REQUEST durations");
        assertThat(refused.get("detail").asText()).contains("movingMean", "quantity=rain");
        assertThat(succeeded(file("designLevels", days(heading, RIVER), "durations=1d&quantity=rain&diagnostics=false"))
                        .get("durations"))
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"value", "rain", "snowfall", "runoff (mm)"})
    void durationsSumWhatCanHaveFallen(String heading) {
        double[] showers = Synthetic.map(RIVER, flow -> flow < 5 ? 0 : flow);
        assertThat(succeeded(file("designLevels", days(heading, showers), "durations=2d&diagnostics=false"))
                        .get("durations"))
                .hasSize(1);
    }

    @Test
    void aUnitThatContradictsTheFileIsWarnedOfAndConvertsNothing() {
        String feet = years("flow (cfs)", MAXIMA);
        assertThat(message(file("fitGev", feet, QUICK + "unit=m3/s"), "DOUBTFUL_READING"))
                .contains("\"cfs\"", "\"m3/s\"");
        assertThat(fitted(feet, "unit=m3/s")).isEqualTo(MAXIMA);
        assertThat(warnings(file("fitGev", feet, QUICK + "unit=ft3/s"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"designLevels", "fitGev", "fitDistribution", "compare"})
    void minimaAskForTheirTail(String function) {
        String lows = years("annual minimum flow", MAXIMA);
        assertThat(refusal(file(function, lows, ""))).isEqualTo("AMBIGUOUS_INPUT tail");
        assertThat(warnings(file(function, lows, "tail=upper&interval=none"))).doesNotContain("DOUBTFUL_READING");
        JsonNode plain = succeeded(file(function, years("flow", MAXIMA), "tail=lower&interval=none"));
        assertThat(succeeded(file(function, lows, "tail=lower&interval=none")).findValues("level"))
                .isEqualTo(plain.findValues("level"));
    }

    @Test
    void minimaThatMayBeMeantAsTheyStandKeepTheirNumbers() {
        assertThat(message(file("fitGev", years("tmin", MAXIMA), QUICK), "DOUBTFUL_READING"))
                .contains("tail=lower");
        assertThat(warnings(file("bulletin17c", years("Qmin", MAXIMA), "interval=none")))
                .contains("DOUBTFUL_READING");
        assertThat(warnings(file("fitGev", days("minimum flow", RIVER), QUICK))).doesNotContain("DOUBTFUL_READING");
    }

    /** Days of peaks that come three times a year on average. */
    private static List<LocalDate> floods(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return START.datesUntil(START.plusYears(30))
                .filter(day -> random.nextDouble() < 3 / 365.0)
                .toList();
    }

    private static String listed(List<LocalDate> dates, Function<LocalDate, Object> time) {
        double[] peaks = Synthetic.gpd(dates.size(), 0.1, 5);
        return Synthetic.csv("date,flow", dates.size(), i -> time.apply(dates.get(i)) + "," + (100 + 20 * peaks[i]));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void aListOfPeaksAsksForItsYears(long seed) {
        List<LocalDate> dates = floods(seed);
        for (String list : List.of(listed(dates, day -> day), listed(dates, LocalDate::getYear))) {
            assertThat(refusal(file("designLevels", list, ""))).isEqualTo("AMBIGUOUS_INPUT years");
            assertThat(fitted(list, "kind=sample")).hasSize(dates.size());
        }
    }

    @Test
    void peaksThatShareTheirYearsDateAllCount() {
        List<LocalDate> dates = floods(1);
        String list = listed(dates, day -> day.withDayOfYear(180));
        JsonNode fit = succeeded(file("potAuto", list, "years=30&threshold=100&interval=none&testResamples=100"));
        assertThat(number(fit, "/sample/size")).isEqualTo(dates.size());
        assertThat(refusal(file("potAuto", list, ""))).isEqualTo("AMBIGUOUS_INPUT repeatedTimes");
    }

    @Test
    void membersOfAModelAndWintersNamedByTheirDateAreNoListOfPeaks() {
        double[] values = Synthetic.gev(300, 0, 1);
        String members =
                Synthetic.csv("year,flow", 300, i -> (1981 + i % 30 + (i % 30 < 15 ? 0 : 20)) + "," + (10 + values[i]));
        assertThat(fitted(members, "")).hasSize(300);
        String winters = Synthetic.csv("year,flow", 40, i -> (1981 + i - i % 2) + "," + MAXIMA[i]);
        assertThat(fitted(winters, "")).hasSize(40);
    }

    @ParameterizedTest
    @CsvSource({"1981-11-17, 0", "1981-03-09, 0", "1981-06-20, 365"})
    void rowsThatAreOneToEachTwelveMonthsAreASample(LocalDate start, int daysOfABlock) {
        IntFunction<LocalDate> first =
                i -> daysOfABlock == 0 ? start.plusYears(i) : start.plusDays((long) i * daysOfABlock);
        String text = Synthetic.csv(
                "date,flow",
                40,
                i -> (i % 2 == 0 ? first.apply(i + 1).minusDays(1) : first.apply(i)) + "," + MAXIMA[i]);
        assertThat(fitted(text, "")).isEqualTo(MAXIMA);
        assertThat(warnings(file("fitGev", text, QUICK))).isEmpty();
    }

    @Test
    void aMaximumThatIsListedTwiceCountsOnceAndOneThatRecursCountsTwice() {
        double[] values = MAXIMA.clone();
        values[21] = values[20];
        IntFunction<String> row = i -> START.plusYears(i).plusDays(i * 97L % 360) + "," + values[i];
        String tie = START.plusYears(7).plusDays(7 * 97 % 360 + 1) + "," + values[7] + "\n";
        JsonNode fit = succeeded(file("fitGev", Synthetic.csv("date,flow", 40, row) + tie, QUICK));
        assertThat(numbers(fit.at("/sample/values"), "")).isEqualTo(values);
        assertThat(fit.at("/data/notes").toString()).contains("counts once", tie.substring(0, 10));
    }

    @ParameterizedTest
    @CsvSource({
        "flow, upper, true",
        "monthly max flow, upper, false",
        "monthly max flow, lower, true",
        "monthly min flow, lower, false"
    })
    void monthlyValuesShowNoPeakUnlessTheyAreHeadedAsPeaks(String heading, String tail, boolean warned) {
        String months =
                Synthetic.csv("date," + heading, 240, i -> START.plusMonths(i) + "," + Synthetic.wind(240, 0, 1)[i]);
        assertThat(warnings(file("fitGev", months, QUICK + "tail=" + tail)).contains("COARSE_STEP"))
                .isEqualTo(warned);
    }

    @ParameterizedTest
    @CsvSource({"1.0, 1.4, 1.3, true", "1.0, 1.4, 1.5, false", "4.0, 2.8, 1.3, true", "4.0, 2.8, 1.5, false"})
    void columnsOfDepthsOrIntensitiesThatCrossAreWarnedOf(
            double ofQuarter, double ofHalf, double ofHour, boolean cross) {
        String table = Synthetic.csv(
                "year,1h,15min,30min",
                40,
                i -> (1981 + i) + "," + ofHour * MAXIMA[i] + "," + ofQuarter * MAXIMA[i] + "," + ofHalf * MAXIMA[i]);
        JsonNode sites =
                succeeded(file("fitGev", table, QUICK + "valueColumns=*")).get("sites");
        assertThat(message(sites.at("/0/result"), "DURATIONS_CROSS").contains("\"30min\""))
                .isEqualTo(cross);
        assertThat(List.of(warnings(sites.at("/1/result")), warnings(sites.at("/2/result"))))
                .allMatch(List::isEmpty);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2-yr,10-yr,100-yr", "T2,T10,T100", "Q5,Q20,Q50", "2 years,25 years,500 years"})
    void aFinishedTableIsNoSample(String periods) {
        String table = Synthetic.csv(
                "duration," + periods,
                9,
                i -> 5 * (i + 1) + "," + 90.0 / (i + 1) + "," + 120.0 / (i + 1) + "," + 170.0 / (i + 1));
        assertThat(refusal(file("designLevels", table, "valueColumn=4"))).isEqualTo("AMBIGUOUS_INPUT kind");
        assertThat(fitted(table, "valueColumn=4&kind=sample")).hasSize(9);
        String gauges = Synthetic.csv(
                "code," + periods, 20, i -> "a," + MAXIMA[i] + "," + MAXIMA[i + 10] + "," + MAXIMA[i + 20]);
        assertThat(fitted(gauges, "valueColumn=4")).hasSize(20);
    }

    @ParameterizedTest
    @ValueSource(ints = {24, 720})
    void wetStepsWithASignOfLifeAskWhatTheOthersAre(int hoursBetweenZeros) {
        double[] rain = Synthetic.rain(24 * Synthetic.days(1981, 8), 1);
        Function<IntPredicate, String> log = listed -> IntStream.range(0, rain.length)
                .filter(listed)
                .mapToObj(hour -> START.atStartOfDay().plusHours(hour) + "," + rain[hour])
                .collect(Collectors.joining("\n", "time,rain (mm)\n", "\n"));
        String wet = log.apply(hour -> rain[hour] > 0 || hour % hoursBetweenZeros == 0);
        assertThat(refusal(file("fitGev", wet, QUICK + "movingSum=2h&minCoverage=0")))
                .isEqualTo("AMBIGUOUS_INPUT absentSteps");
        assertThat(fitted(wet, "movingSum=6h&absentSteps=zero"))
                .isEqualTo(fitted(log.apply(hour -> true), "movingSum=6h"));
        String gappy = log.apply(hour -> hour / 24 % 7 < 3);
        assertThat(fitted(gappy, "movingSum=2h&minCoverage=0")).hasSize(8);
    }
}

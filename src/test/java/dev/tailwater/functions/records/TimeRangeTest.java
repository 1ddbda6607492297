package dev.tailwater.functions.records;

import static dev.tailwater.functions.records.Typed.QUICK;
import static dev.tailwater.functions.records.Typed.START;
import static dev.tailwater.functions.records.Typed.days;
import static dev.tailwater.functions.records.Typed.refusal;
import static dev.tailwater.functions.records.Typed.years;
import static dev.tailwater.support.Calls.file;
import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.succeeded;
import static dev.tailwater.support.Calls.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Synthetic;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code from}, {@code to} and {@code exclude}, held against the same record cut by hand. */
class TimeRangeTest {
    private static final double[] RIVER = Synthetic.river(Synthetic.days(1981, 30), 1);
    private static final double[] MAXIMA = Synthetic.evenGev(40, 0.1);

    private static String between(String first, String last) {
        IntPredicate kept = day -> !START.plusDays(day).isBefore(LocalDate.parse(first))
                && !START.plusDays(day).isAfter(LocalDate.parse(last));
        return days(
                "flow",
                IntStream.range(0, RIVER.length)
                        .mapToDouble(day -> kept.test(day) ? RIVER[day] : Double.NaN)
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "fitGev, from=1990&to=2005, '', 1990-01-01, 2005-12-31",
        "fitGev, from=1990&to=2005, yearStartMonth=10, 1989-10-01, 2005-09-30",
        "fitGev, from=1990&to=2005, 'months=12,1,2', 1989-12-01, 2005-11-30",
        "bulletin17c, from=1990&to=2005, '', 1989-10-01, 2005-09-30",
        "designLevels, from=1985-03-07, '', 1985-03-07, 2010-12-31",
        "potAuto, to=2001-06-30, threshold=60, 1981-01-01, 2001-06-30"
    })
    void aSeriesGivesWhatItsPartWould(String function, String range, String options, String first, String last) {
        JsonNode part = succeeded(file(function, days("flow", RIVER), range + "&interval=none&" + options));
        JsonNode cut = succeeded(file(function, between(first, last), "interval=none&" + options));
        assertThat(part.get("returnLevels")).isEqualTo(cut.get("returnLevels"));
        assertThat(part.get("warnings")).isEqualTo(cut.get("warnings"));
        assertThat(part.at("/data/notes").toString()).contains("from " + first + " to " + last);
    }

    @Test
    void aSampleKeepsItsCovariateWithItsValuesInAnyOrder() {
        IntFunction<String> row = i -> (2020 - i) + "," + MAXIMA[i] + "," + i * 7 % 11;
        String query = "valueColumn=flow&covariateColumn=index&interval=none&diagnostics=false";
        JsonNode part = succeeded(file("fitGev", Synthetic.csv("year,flow,index", 40, row), query + "&from=1991"));
        JsonNode cut = succeeded(file("fitGev", Synthetic.csv("year,flow,index", 30, row), query));
        assertThat(part.get("model")).isEqualTo(cut.get("model"));
        assertThat(number(part, "/data/valid")).isEqualTo(30);
        JsonNode years = file("fitGev", years("flow", MAXIMA), QUICK + "from=1986&to=2000&yearStartMonth=10");
        assertThat(numbers(years.at("/sample/values"), "")).isEqualTo(Arrays.copyOfRange(MAXIMA, 5, 20));
        assertThat(warnings(years)).doesNotContain("MISSING_YEARS");
    }

    @ParameterizedTest
    @CsvSource({
        "from=2000&to=1990, INVALID_REQUEST from",
        "from=1990-02-31, INVALID_REQUEST from",
        "to=soon, INVALID_REQUEST to",
        "from=2050, TOO_FEW_VALUES from",
        "exclude=2005/2001, INVALID_REQUEST exclude",
        "exclude=1997-13-01, INVALID_REQUEST exclude",
        "exclude=1900/2100, TOO_FEW_VALUES exclude"
    })
    void aRangeThatCannotHoldIsRefused(String query, String refusal) {
        assertThat(refusal(file("fitGev", years("flow", MAXIMA), query))).isEqualTo(refusal);
    }

    @Test
    void valuesWithoutTimesHaveNoRange() {
        assertThat(refusal(Calls.call("fitGev", Calls.request("values", MAXIMA, "to", 2000))))
                .isEqualTo("INVALID_REQUEST to");
    }

    private static final List<String> OF_GAPS =
            List.of("MISSING_VALUES", "MISSING_YEARS", "INCOMPLETE_BLOCKS", "UNEVEN_STEPS");

    /** Each is held against the record with those rows deleted, which is warned of. */
    @ParameterizedTest
    @CsvSource({
        "fitGev, 1990, yearStartMonth=10&from=1982&to=2010, 1989-10-01, 1990-09-30",
        "designLevels, 1990/1994, '', 1990-01-01, 1994-12-31",
        "fitGev, 1997-11-09/1998-04-21, '', 1997-11-09, 1998-04-21",
        "fitGev, 1999-03-17, movingMean=7d, 1999-03-17, 1999-03-17",
        "potAuto, 1990-05-01/1996, threshold=60, 1990-05-01, 1996-12-31"
    })
    void whatIsExcludedIsNotObservedAndNotMissing(
            String function, String span, String options, String first, String last) {
        double[] gapped = RIVER.clone();
        Arrays.fill(
                gapped,
                (int) START.until(LocalDate.parse(first), ChronoUnit.DAYS),
                (int) START.until(LocalDate.parse(last), ChronoUnit.DAYS) + 1,
                Double.NaN);
        JsonNode part = file(function, days("flow", RIVER), "exclude=" + span + "&interval=none&" + options);
        JsonNode cut = file(function, days("flow", gapped), "interval=none&" + options);
        assertThat(warnings(part)).doesNotContainAnyElementsOf(OF_GAPS);
        assertThat(warnings(cut)).containsAnyElementsOf(OF_GAPS);
        assertThat(part.get("returnLevels")).isEqualTo(cut.get("returnLevels"));
        assertThat(part.at("/data/notes").toString()).contains(first, last, "was left out");
    }

    @Test
    void aRealGapBesideWhatIsExcludedIsStillWarnedOf() {
        double[] gapped = RIVER.clone();
        Arrays.fill(gapped, Synthetic.days(1981, 10), Synthetic.days(1981, 12), Double.NaN);
        JsonNode result = file("fitGev", days("flow", gapped), QUICK + "exclude=1990");
        assertThat(Typed.message(result, "MISSING_YEARS")).startsWith("2 years have no value: 1991, 1992.");
        assertThat(Typed.message(result, "MISSING_VALUES")).startsWith("731 time steps have no row.");
        assertThat(Typed.message(result, "INCOMPLETE_BLOCKS")).contains("(2): 1991, 1992.");
    }

    @Test
    void aYearThatIsCutShortGetsANoteAndSoDoesAnItemThatMatchesNothing() {
        JsonNode result = file("fitGev", days("flow", RIVER), QUICK + "from=1985-10-01&exclude=1897");
        assertThat(warnings(result)).doesNotContainAnyElementsOf(OF_GAPS);
        assertThat(result.at("/data/notes").toString())
                .contains(
                        "too little of 1985 to count",
                        "1897 (1897-01-01 to 1897-12-31) was to be left out, and the record has no row there");
    }

    @Test
    void aBareYearOfAWinterGaugeIsOneWinter() {
        double[] winters = IntStream.range(0, RIVER.length)
                .mapToDouble(day -> (START.plusDays(day).getMonthValue() + 1) % 12 < 5 ? RIVER[day] : Double.NaN)
                .toArray();
        JsonNode result = file("fitGev", days("flow", winters), QUICK + "exclude=1990");
        assertThat(result.at("/data/notes").toString()).contains("1990 (1989-11-01 to 1990-10-31)");
        assertThat(number(result, "/sample/size")).isEqualTo(28);
    }

    @Test
    void excludedRainIsNeverDry() {
        double[] rain = Synthetic.rain(24 * Synthetic.days(1981, 12), 1);
        String wet = IntStream.range(0, rain.length)
                .filter(hour -> rain[hour] > 0)
                .mapToObj(hour -> START.atStartOfDay().plusHours(hour) + "," + rain[hour])
                .collect(Collectors.joining("\n", "time,rain (mm)\n", "\n"));
        JsonNode result = file(
                "smevReturnLevels",
                wet,
                "absentSteps=zero&interval=none&durations=60&exclude=1985,1988-02-01/1988-08-31");
        assertThat(result.get("years").toString())
                .isEqualTo("{\"used\":[1981,1982,1983,1984,1986,1987,1989,1990,1991,1992],\"dropped\":[1988]}");
        assertThat(warnings(result)).doesNotContainAnyElementsOf(OF_GAPS);
    }

    /** A peak each quarter for 40 years, so the rate is 4 whichever length is given. */
    @ParameterizedTest
    @CsvSource({
        "years=40&exclude=1991/2000",
        "years=30&exclude=1991/2000",
        "years=40&from=2001",
        "years=20&from=2001",
        "years=40&from=1991&to=2010"
    })
    void aListOfPeaksKeepsItsRate(String query) {
        double[] peaks = Synthetic.gpd(160, 0.1, 2);
        String list = Synthetic.csv(
                "date,peak", 160, i -> START.plusMonths(3L * i).plusDays(20 + i * i % 47) + "," + (10 + peaks[i]));
        for (String kind : List.of("", "&kind=sample")) {
            assertThat(number(
                            succeeded(file(
                                    "potAuto", list, "threshold=10&interval=none&testResamples=20&" + query + kind)),
                            "/model/rate"))
                    .isCloseTo(4, within(0.01));
        }
        // No whole record is shorter than its list.
        assertThat(number(
                        file("potAuto", list, "threshold=10&interval=none&testResamples=20&years=37&exclude=1991/2000"),
                        "/sample/years"))
                .isEqualTo(37);
    }

    @Test
    void aYearThatIsLeftOutIsNoYearBelowAPerceptionThreshold() {
        String query = "distribution=gumbel&interval=none&diagnostics=false&perception=";
        JsonNode part = file("fitGev", years("flow", MAXIMA), query + "1901:1980:20&from=1921&exclude=1950/1959,1990");
        String cut = years("flow", MAXIMA).replaceFirst("1990,.*\n", "");
        assertThat(part.get("model"))
                .isEqualTo(succeeded(file("fitGev", cut, query + "1921:1949:20,1960:1980:20"))
                        .get("model"));
        assertThat(warnings(part)).doesNotContainAnyElementsOf(OF_GAPS);
    }

    @Test
    void theListHasALimit() {
        assertThat(refusal(file("fitGev", years("flow", MAXIMA), "exclude=" + "1990,".repeat(500) + "1991")))
                .isEqualTo("TOO_LARGE exclude");
    }

    /** Every other flood comes before New Year, so that calendar years have two or none. */
    @Test
    void aYearOfDatedMaximaIsTheOneThatGivesEachItsOwn() {
        String winters = Synthetic.csv(
                "date,flow", 40, i -> LocalDate.of(1981 + i, 1, 20).minusMonths(i % 2 * 2L) + "," + MAXIMA[i]);
        for (int year : new int[] {1991, 1992}) {
            assertThat(numbers(
                            file("fitGev", winters, QUICK + "exclude=" + year).at("/sample/values"), ""))
                    .hasSize(39)
                    .doesNotContain(MAXIMA[year - 1981]);
        }
    }
}

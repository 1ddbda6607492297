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

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Synthetic;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code from} and {@code to}, held against the same record cut by hand. */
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
}

package dev.tailwater.functions;

import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.numbers;
import static dev.tailwater.support.Calls.succeeded;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code inspect} gives for a plot of the record. */
class OutlineTest {
    private static final byte[] GAUGE = Samples.gauge();
    private static final LocalDate START = LocalDate.of(1990, 1, 1);

    private static JsonNode outline(String text, String query) {
        return succeeded(Calls.file("inspect", text, "outline=1" + query)).get("outline");
    }

    /** Twenty years of days, with peaks that differ from year to year. A null cell leaves its row out. */
    private static String days(BiFunction<Integer, Double, Object> cell) {
        SplittableRandom random = new SplittableRandom(4);
        return IntStream.range(0, 7305)
                .mapToObj(day -> START.plusDays(day) + "," + cell.apply(day, 10 - 5 * Math.log(random.nextDouble())))
                .filter(row -> !row.endsWith("null"))
                .collect(Collectors.joining("\n", "date,flow\n", "\n"));
    }

    @Test
    void onlyOneWhoAsksGetsIt() {
        assertThat(Calls.file("inspect", GAUGE, "").fieldNames()).toIterable().containsExactly("data", "warnings");
        assertThat(Calls.file("inspect", GAUGE, "outline=1").get("data"))
                .isEqualTo(Calls.file("inspect", GAUGE, "").get("data"));
    }

    @Test
    void aLongRecordKeepsItsExtremesInFewPoints() {
        JsonNode reply = Calls.file("inspect", Samples.rain(), "outline=1");
        assertThat(reply.at("/outline/at").size()).isBetween(900, 1001);
        assertThat(Arrays.stream(numbers(reply.at("/outline/high"), "")).max()).hasValue(number(reply, "/data/max"));
        assertThat(reply.at("/outline/quantity").asText()).isEqualTo("rain");
        assertThat(List.of(
                        reply.at("/outline/gaps"), reply.at("/outline/incompleteYears"), reply.at("/outline/suspects")))
                .allMatch(JsonNode::isEmpty);
    }

    @Test
    void gapsAreMissingValuesOrAbsentRowsButNoCoarserStep() {
        JsonNode outline = outline(
                days((day, flow) -> day < 2 || day == 100
                        ? ""
                        : (day > 400 && day < 410) || (day > 3000 && day < 4001 && day % 7 != 4) ? null : flow),
                "");
        assertThat(outline.findValuesAsText("after")).containsExactly("1990-01-01", "1990-04-10", "1991-02-05");
        assertThat(outline.findValuesAsText("before")).containsExactly("1990-01-03", "1990-04-12", "1991-02-15");
    }

    @Test
    void onlyTheLongestOfManyGapsAreListed() {
        JsonNode outline = outline(days((day, flow) -> day % 10 == 5 || (day > 7000 && day < 7100) ? "" : flow), "");
        assertThat(outline.get("gapCount").asInt()).isEqualTo(730 - 10 + 1);
        assertThat(outline.findValuesAsText("after"))
                .hasSize(300)
                .contains(START.plusDays(7000).toString());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 10})
    void theYearsUnderTheCoverageAreThoseThatAFitDrops(int month) {
        List<String> marked = Calls.file("inspect", GAUGE, "outline=1&yearStartMonth=" + month)
                .at("/outline/incompleteYears")
                .valueStream()
                .filter(year -> number(year, "/coverage") < 0.8)
                .map(year -> year.get("year").asText())
                .toList();
        assertThat(marked).contains("1998");
        assertThat(Calls.file("fitGev", GAUGE, "interval=none&yearStartMonth=" + month)
                        .get("warnings")
                        .toString())
                .contains("(" + marked.size() + "): " + String.join(", ", marked) + ".");
    }

    @Test
    void theYearsThatAreTooEmptyAreThoseThatSmevDrops() {
        JsonNode years = Calls.file("inspect", GAUGE, "outline=1").at("/outline/incompleteYears");
        assertThat(years.valueStream()
                        .filter(year -> number(year, "/filled") < 0.9)
                        .map(year -> year.get("year").asText()))
                .containsExactly("1997", "1998");
        assertThat(Calls.file("smevReturnLevels", GAUGE, "interval=none&minRain=60&rainKind=depth")
                        .at("/years/dropped")
                        .toString())
                .isEqualTo("[1997,1998]");
    }

    @Test
    void aSamplesAbsentYearsAreGaps() {
        JsonNode outline = outline("year,level\n1990,3\n1991,4\n1994,5\n1995,\n1996,3.5\n", "");
        assertThat(numbers(outline.get("at"), "")).containsExactly(1990, 1991, 1994, 1996);
        assertThat(numbers(outline.get("gaps"), "from")).containsExactly(1991.5, 1994.5);
        assertThat(numbers(outline.get("gaps"), "to")).containsExactly(1993.5, 1995.5);
    }

    @Test
    void spikesThatHideEachOtherAndNegativeFlowsAreSuspect() {
        JsonNode suspects = outline(
                        days((day, flow) -> day == 1000 ? 900 : day == 5000 ? 950 : day == 6000 ? -2 : flow), "")
                .get("suspects");
        assertThat(numbers(suspects, "value")).containsExactly(900, 950, -2);
        assertThat(suspects.findValuesAsText("reason"))
                .containsExactly("far above the other highs", "far above the other highs", "below zero");
    }

    @Test
    void healthySamplesAreSeldomSuspect() {
        SplittableRandom random = new SplittableRandom(7);
        long marked = IntStream.range(0, 200)
                .filter(sample -> !outline(
                                Synthetic.csv(
                                        "year,flow",
                                        40,
                                        i -> (1980 + i) + "," + (100 - 20 * Math.log(-Math.log(random.nextDouble())))),
                                "")
                        .get("suspects")
                        .isEmpty())
                .count();
        assertThat(marked).isLessThanOrEqualTo(4);
    }

    @Test
    void whatThePublisherDoubtsIsShownThoughLeftOut() {
        JsonNode reply = Calls.file(
                "inspect",
                days((day, flow) -> day == 1000 ? "77,suspect" : flow + ",good")
                        .replace("date,flow", "date,flow,quality"),
                "outline=1");
        assertThat(number(reply, "/data/max")).isLessThan(77);
        assertThat(reply.at("/outline/suspects").toString())
                .contains("\"value\":77.0,\"time\":\"1992-09-27\",\"reason\":\"doubted by the publisher");
    }

    @Test
    void anEmptySiteGivesWayToTheNextAndANumberBeyondTheLastIsRefused() {
        String sites = Synthetic.csv("year,a,b,c", 10, i -> (2000 + i) + "," + i + ",," + 2 * i);
        JsonNode reply = Calls.file("inspect", sites, "valueColumns=a,b,c&outline=2");
        assertThat(reply.at("/outline/sites").toString()).isEqualTo("[\"a\",\"b\",\"c\"]");
        assertThat(number(reply, "/outline/site")).isEqualTo(3);
        assertThat(number(reply, "/data/max")).isEqualTo(18);
        assertThat(Calls.file("inspect", sites, "valueColumns=a,b,c&outline=4")
                        .get("field")
                        .asText())
                .isEqualTo("outline");
    }
}

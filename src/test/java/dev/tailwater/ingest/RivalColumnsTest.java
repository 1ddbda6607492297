package dev.tailwater.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.support.Synthetic;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables in which another column could pass for the times or the values, or other lines for the data. */
class RivalColumnsTest {
    private static final LocalDate START = LocalDate.of(1991, 1, 1);

    private static double flow(int row) {
        return 10.5 + row * 37 % 29;
    }

    private static List<String> days(int rows) {
        return IntStream.range(0, rows)
                .mapToObj(row -> START.plusDays(row) + "=" + flow(row))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"revised,observed", "last_updated,day_of", "checked on,when", "column,measured"})
    void theDatesOfMeasuringOutrankThoseOfPaperwork(String headings) {
        Dataset read = Reading.of(Synthetic.csv(
                headings + ",flow",
                40,
                row -> START.plusDays(4000 + row) + "," + START.plusDays(row) + "," + flow(row)));
        assertThat(Reading.rows(read)).isEqualTo(days(40));
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"200, true", "-20, true", "1, false", "0, false"})
    void datesThatTieAreWarnedOfUnlessTheyAgree(int daysApart, boolean warned) {
        String text = Synthetic.csv(
                "one,other,flow",
                40,
                row -> START.plusDays(row) + "," + START.plusDays(row + daysApart) + "," + flow(row));
        assertThat(Reading.rows(Reading.of(text))).isEqualTo(days(40));
        assertThat(Reading.warnings(Reading.of(text)).contains("DOUBTFUL_READING"))
                .isEqualTo(warned);
        assertThat(Reading.warnings(Reading.of(text, "timeColumn", "one"))).isEmpty();
    }

    @Test
    void theStartAndEndOfAFloodAgreeInAnyOrderOfDayAndMonth() {
        IntFunction<String> date = day -> START.plusDays(day).format(DateTimeFormatter.ofPattern("dd/MM/yyyy"));
        assertThat(Reading.warnings(Reading.of(Synthetic.csv(
                        "begin,end,flow",
                        30,
                        row -> date.apply(370 * row) + "," + date.apply(370 * row + 9) + "," + flow(row)))))
                .isEmpty();
    }

    private static String beside(String heading, IntFunction<Object> cell) {
        return Synthetic.csv(
                heading + ",date,Vazão", 400, row -> cell.apply(row) + "," + START.plusDays(row) + "," + flow(row));
    }

    @Test
    void aCounterAConstantOrAPartOfTheDateIsPassedOver() {
        for (String text : List.of(
                beside("Sl No", row -> row + 1),
                beside("lfd", row -> row + 1),
                beside("record", row -> row + 5012),
                beside("Estacao", row -> 40_100_000),
                beside("Day", row -> START.plusDays(row).getDayOfMonth()))) {
            assertThat(Reading.rows(Reading.of(text))).isEqualTo(days(400));
        }
    }

    @Test
    void aColumnThatOnlyStartsFlatOrIsHeadedAsAValueStaysARival() {
        for (String text : List.of(
                beside("chuva", row -> row < 390 ? 0 : 12.5),
                beside("spill flow", row -> 0),
                beside("Day", row -> 40.5 + row % 7))) {
            assertThatThrownBy(() -> Reading.of(text)).hasMessageContaining("Several columns");
        }
    }

    @Test
    void aHeadingSuchAsFiveHundredYearsIsNoValue() {
        Dataset read = Reading.of(Synthetic.csv("code,500 years", 20, row -> "a," + flow(row)));
        assertThat(List.of(read.summary().valid(), read.summary().valueColumn()))
                .containsExactly(20, "500 years");
    }

    @Test
    void bareNumbersWithDecimalCommasAreOneColumnOrSayHowToBe() {
        IntFunction<String> whole = row -> String.valueOf(20 + row * 37 % 29);
        assertThat(Reading.rows(Reading.of(
                        Synthetic.csv("", 30, row -> whole.apply(row) + (row % 10 == 1 ? "" : ",8")))))
                .startsWith("=20.8", "=28.0");
        String even = Synthetic.csv("", 30, row -> whole.apply(row) + "," + row % 10);
        assertThatThrownBy(() -> Reading.of(even)).hasMessageContaining("delimiter=none");
        assertThat(Reading.rows(Reading.of(even, "delimiter", "none"))).startsWith("=20.0", "=28.1");
        assertThat(Reading.rows(Reading.of(Synthetic.csv("", 30, row -> (row + 1) + ",0" + whole.apply(row)))))
                .startsWith("=20.0", "=28.0");
    }

    @Test
    void theDaysOfASpreadsheetAreNoCounter() {
        // Day 33239 is 1 January 1991.
        IntFunction<String> row = i -> (33_239 + i) + "," + flow(i);
        assertThat(Reading.rows(Reading.of(Synthetic.csv("Data,Vazão", 40, row))))
                .isEqualTo(days(40));
        assertThatThrownBy(() -> Reading.of(Synthetic.csv("quando,Vazão", 40, row)))
                .hasMessageContaining("Several columns");
    }

    @Test
    void aUnitIsFoundInABareColumnAndOnAKeywordLine() {
        IntFunction<String> row = i -> START.plusDays(i) + "," + flow(i);
        assertThat(Reading.of(Synthetic.csv("", 40, i -> row.apply(i) + ",m3/sec"))
                        .summary()
                        .unit())
                .isEqualTo("m3/sec");
        assertThat(Reading.of(Synthetic.csv("", 40, i -> row.apply(i) + ",S"))
                        .summary()
                        .unit())
                .isNull();
        assertThat(Reading.of(Synthetic.csv("_UNIT cm", 40, row)).summary().unit())
                .isEqualTo("cm");
        assertThat(Reading.of(Synthetic.csv("UNIT seven", 40, row)).summary().unit())
                .isNull();
    }

    @Test
    void aLastColumnMayStartLateButARowMayNotSpill() {
        IntFunction<String> row =
                i -> (1900 + i / 12) + "  " + (i % 12 + 1) + "  " + flow(i) + "  " + (i < 600 ? "---" : i % 50 + ".5");
        Dataset sun = Reading.of(Synthetic.csv("yyyy  mm  rain  sun", 720, row), "valueColumn", "sun");
        assertThat(List.of(sun.summary().valid(), sun.summary().max())).containsExactly(120, 49.5);
        assertThatThrownBy(() -> Reading.of(
                        Synthetic.csv("yyyy  mm  rain  sun", 720, i -> row.apply(i) + (i == 700 ? " 234" : "")),
                        "valueColumn",
                        "sun"))
                .hasMessageContaining("5 cells where 4");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"60|;", "300|,", "300|' '", "2000|;"})
    void aLongRunOfRemarksIsPassedOver(int remarks, String delimiter) {
        String above = Synthetic.csv(
                "Unit: m3/s",
                remarks,
                i -> "Remark " + i + ": on 3/4/" + (1900 + i % 90) + " the gauge was moved, by " + i + " m");
        Dataset read = Reading.of(above
                + Synthetic.csv("date" + delimiter + "flow", 40, row -> START.plusDays(row) + delimiter + flow(row)));
        assertThat(Reading.rows(read)).isEqualTo(days(40));
        assertThat(read.summary().unit()).isEqualTo("m3/s");
    }

    @Test
    void rowsWithWordsInThemAreNoRemarks() {
        String text = Synthetic.csv(
                "station,date,flow", 400, row -> "river at the old mill," + START.plusDays(row) + "," + flow(row));
        assertThat(Reading.rows(Reading.of(text))).isEqualTo(days(400));
    }
}

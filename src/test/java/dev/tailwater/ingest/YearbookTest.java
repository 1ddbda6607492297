package dev.tailwater.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Containers;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Days down, months across and the year in the title. The value of a day is that of its number since 2001. */
class YearbookTest {
    private static final List<String> MONTHS = List.of("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" "));

    private static double value(LocalDate day) {
        return Records.value((int) ChronoUnit.DAYS.between(Records.START, day));
    }

    static String page(String title, int year) {
        return page(title, YearMonth.of(year, 1));
    }

    private static String page(String title, YearMonth first) {
        return title + "\nDay,"
                + Records.joined(
                        12, ",", month -> MONTHS.get(first.plusMonths(month).getMonthValue() - 1)) + "\n"
                + Records.lines(
                        31,
                        day -> (day + 1) + ","
                                + Records.joined(
                                        12,
                                        ",",
                                        month -> first.plusMonths(month).isValidDay(day + 1)
                                                ? value(first.plusMonths(month).atDay(day + 1))
                                                : ""))
                + "Max," + Records.joined(12, ",", month -> 25.1) + "\n";
    }

    private static List<String> days(LocalDate first, int count) {
        return Records.rows(count, first::plusDays, day -> value(first.plusDays(day)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Daily flow [l/s] 2004", "Station 2011,Flow (l/s)\nOpened 1950,Year:,2004."})
    void aPageIsTheYearOfItsTitle(String title) {
        String page = page(title, 2004);
        for (Dataset read : List.of(
                Reading.of(page),
                Reading.of(page.replace(',', ';').replace('.', ',')),
                Reading.of(Containers.workbook("Data", page)))) {
            assertThat(Reading.rows(read)).isEqualTo(days(LocalDate.of(2004, 1, 1), 366));
            assertThat(read.summary().unit()).isEqualTo("l/s");
            assertThat(read.warnings()).isEmpty();
        }
    }

    @Test
    void pagesInSheetsOrUnderEachOtherAreOneRecord() {
        byte[] book = Containers.workbook("About", "Notes", "2004", page("Mill", 2004), "2003", page("Mill", 2003));
        List<String> both = days(LocalDate.of(2003, 1, 1), 731);
        assertThat(Reading.rows(Reading.of(book))).isEqualTo(both);
        assertThat(Reading.of(book).warnings()).isEmpty();
        assertThat(Reading.rows(Reading.of(book, "sheet", "2003"))).isEqualTo(both.subList(0, 365));
        String foot = "Highest on 3 May 2003\n," + String.join(",", MONTHS) + "\nMean" + ",12.5".repeat(12) + "\n";
        assertThat(Records.read(page("Mill 2003", 2003) + foot + page("Mill 2004", 2004)))
                .isEqualTo(both);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Water year October 2003 to September 2004", "Flow 2003/04"})
    void aWaterYearTakesBothYearsOfItsTitle(String title) {
        assertThat(Records.read(page(title, YearMonth.of(2003, 10)))).isEqualTo(days(LocalDate.of(2003, 10, 1), 366));
    }

    @Test
    void whatCouldBeAnotherYearIsAskedOrRefused() {
        String waterYear = page("Flow 2004", YearMonth.of(2003, 10));
        Records.refusal(waterYear, "AMBIGUOUS_INPUT", "rowYear");
        assertThat(Records.read(waterYear, "rowYear", "last")).isEqualTo(days(LocalDate.of(2003, 10, 1), 366));
        assertThat(Records.refusal(page("Flow 2004 as printed 2006", 2004), "UNREADABLE_FILE", "")
                        .get("detail")
                        .asText())
                .contains("2004, 2006");
        assertThat(Records.refusal(page("Flow 2004", 2004).replace("\n17,", "\n71,"), "UNREADABLE_FILE", "")
                        .get("detail")
                        .asText())
                .contains("day 17");
    }

    @Test
    void sheetsThatMayBeOfOtherRecordsAreNotJoinedInSilence() {
        Function<byte[], JsonNode> inspect = book -> Calls.file("inspect", book, "");
        assertThat(inspect.apply(Containers.workbook("A", page("Mill 2003", 2003), "B", page("Ford 2003", 2003)))
                        .get("field")
                        .asText())
                .isEqualTo("sheet");
        assertThat(Calls.warnings(
                        inspect.apply(Containers.workbook("2003", page("Mill", 2003), "2004", page("Ford", 2004)))))
                .contains("DOUBTFUL_READING");
        assertThat(inspect.apply(Containers.workbook("2003", page("Stage (m)", 2003), "2004", page("Stage (cm)", 2004)))
                        .get("detail")
                        .asText())
                .contains("unit");
        byte[] mixed = Containers.workbook(
                "Peaks", "peak\n1\n5\n3\n9\n2\n7", "2003", page("Mill", 2003), "2004", page("Mill", 2004));
        assertThat(inspect.apply(mixed).get("choices").toString()).contains("Peaks", "*");
        assertThat(Reading.rows(Reading.of(mixed, "sheet", "*"))).hasSize(731);
    }

    @Test
    void numberedYearsOfMonthsAreNoDays() {
        String months = "Simulated in 2004\n%s," + String.join(",", MONTHS) + "\n"
                + Records.lines(
                        31,
                        year -> (year + 1) + "," + Records.joined(12, ",", month -> Records.value(12 * year + month)));
        for (String corner : List.of("Year", "Run")) {
            assertThat(Calls.file("inspect", months.formatted(corner), "")
                            .at("/data/layout")
                            .asText())
                    .isNotEqualTo("yearbook");
        }
    }
}

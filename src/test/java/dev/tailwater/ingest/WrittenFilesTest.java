package dev.tailwater.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.support.Samples;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic records as pandas, pyarrow and LibreOffice saved them. The script beside the files says how. */
class WrittenFilesTest {
    private static final LocalDate START = LocalDate.of(1965, 1, 1);

    private static Dataset read(String name, Object... options) {
        return Reading.of(Samples.resource("written/" + name), options);
    }

    private static List<String> rows(int count, IntFunction<Object> time) {
        return Records.rows(count, time, Records::value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"nested-v1", "nested-v2"})
    void booleansAndListsOfWordsAreFlagsAndOtherListsArePassedOver(String name) {
        List<String> expected = new ArrayList<>(rows(400, START::plusDays));
        List.of(13, 290, 399).forEach(row -> expected.set(row, START.plusDays(row) + "=NaN"));
        assertThat(Reading.rows(read(name + ".parquet"))).isEqualTo(expected);
        assertThat(read(name + ".parquet").summary().notes()).anyMatch(note -> note.contains("samples"));
        assertThat(Reading.rows(read(name + ".parquet", "flagged", "keep"))).isEqualTo(rows(400, START::plusDays));
        assertThat(Reading.rows(read(name + ".parquet", "valueColumn", "gauge.stage")))
                .startsWith("1965-01-01=0.1", "1965-01-02=NaN", "1965-01-03=NaN", "1965-01-04=2.6");
    }

    @ParameterizedTest
    @ValueSource(strings = {"range-named", "range-unnamed"})
    void aRangeIndexOfYearsDatesTheRows(String name) {
        assertThat(Reading.rows(read(name + ".parquet"))).isEqualTo(rows(30, row -> 1965 + row));
    }

    @ParameterizedTest
    @ValueSource(strings = {"zoned-years", "zoned-arrow", "zoned-utc-dates"})
    void aZonedDateKeepsItsYear(String name) {
        assertThat(Reading.rows(read(name + ".parquet"))).isEqualTo(rows(30, START::plusYears));
    }

    @Test
    void zonedDaysGoByTheWallClockAndHoursByStandardTime() {
        assertThat(Reading.rows(read("zoned-days.parquet"))).isEqualTo(rows(400, LocalDate.of(2001, 1, 1)::plusDays));
        assertThat(Reading.rows(read("zoned-hours.parquet")))
                .isEqualTo(rows(60, LocalDate.of(2001, 10, 26).atTime(23, 0)::plusHours));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lz4-bare", "lz4-hadoop"})
    void theOlderLz4IsReadInBothItsForms(String name) {
        assertThat(Reading.rows(read(name + ".parquet"))).isEqualTo(rows(400, START::plusDays));
    }

    @Test
    void damageToParquetIsToldInPlainWords() {
        byte[] whole = Samples.resource("written/lz4-bare.parquet");
        int footer = whole.length
                - 8
                - ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN).getInt(whole.length - 8);
        for (int start : new int[] {4, footer}) {
            byte[] file = whole.clone();
            Arrays.fill(file, start, start + 20, (byte) 0);
            assertThatThrownBy(() -> Reading.of(file))
                    .hasMessageMatching(
                            "The file is damaged: its Parquet (pages are|footer is) malformed. Download or export it again.");
        }
    }

    @Test
    void periodsAreTimesWhateverTheirName() {
        assertThat(Reading.rows(read("period-days.parquet"))).isEqualTo(rows(400, START::plusDays));
        assertThat(Reading.rows(read("period-months.parquet"))).isEqualTo(rows(60, START::plusMonths));
        assertThat(Reading.rows(read("period-years.parquet"))).isEqualTo(rows(30, row -> 1965 + row));
        assertThat(Reading.rows(read("period-hours.parquet"))).isEqualTo(rows(60, START.atStartOfDay()::plusHours));
    }

    @ParameterizedTest
    @CsvSource({"numeric-name.parquet,", "calc.xlsx,Named", "calc.xls,Named", "calc.ods,Named"})
    void aColumnNamedByAGaugeNumberIsNotTheLargestFlood(String file, String sheet) {
        Dataset dataset = read(file, "sheet", sheet);
        assertThat(dataset.summary().valueColumn()).isEqualTo("6335020");
        assertThat(Reading.rows(dataset)).isEqualTo(rows(30, row -> ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dictionary", "delta-v1", "delta-v2"})
    void everyEncodingOfEveryTypeGivesTheSameRecord(String name) {
        List<String> expected = new ArrayList<>(rows(400, START::plusDays));
        expected.set(7, START.plusDays(7) + "=NaN");
        Map.of("date", "double", "stamp", "single", "text", "decimal", "again", "double")
                .forEach((time, value) -> assertThat(
                                Reading.rows(read(name + ".parquet", "timeColumn", time, "valueColumn", value)))
                        .as(time + " and " + value)
                        .isEqualTo(expected));
        assertThat(read(name + ".parquet", "valueColumn", "hundredths")
                        .summary()
                        .max())
                .isEqualTo(2510);
    }

    @Test
    void unsignedNumbersAreNeverNegative() {
        assertThat(Reading.rows(read("unsigned.parquet", "valueColumn", "small")))
                .startsWith("1965=4.0E9");
        assertThat(read("unsigned.parquet", "valueColumn", "large").summary().min())
                .isEqualTo(0x1p63);
    }

    @ParameterizedTest
    @ValueSource(strings = {"calc.xlsx", "calc.xls", "calc.ods"})
    void datesAndClocksAreReadAsStoredEvenAround1900(String book) {
        assertThat(Reading.rows(read(book, "sheet", "Daily")))
                .isEqualTo(rows(120, LocalDate.of(1899, 12, 1)::plusDays));
        List<String> hours = new ArrayList<>(rows(48, START.atStartOfDay()::plusHours));
        hours.set(7, "1965-01-01T07:00=NaN");
        assertThat(Reading.rows(read(book, "sheet", "Hourly"))).isEqualTo(hours);
    }

    @ParameterizedTest
    @ValueSource(strings = {"calc.xlsx", "calc.xls", "calc.ods"})
    void aMergedCellFillsItsRange(String book) {
        assertThat(Reading.rows(read(book, "sheet", "Monthly"))).isEqualTo(rows(36, START::plusMonths));
        assertThatThrownBy(() -> read(book, "sheet", "Merged"))
                .hasMessageContaining("\"Flow Mean\", \"Flow Peak\", \"Stage Mean\"");
        assertThat(Reading.rows(read(book, "sheet", "Merged", "valueColumn", "Peak")))
                .isEqualTo(rows(30, row -> 1965 + row));
        assertThat(read(book, "sheet", "Merged", "valueColumn", "Flow")
                        .summary()
                        .valueColumn())
                .isEqualTo("Flow Mean");
        assertThatThrownBy(() -> read(book, "sheet", "Merged", "valueColumn", "Mean"))
                .hasMessageContaining("Several columns");
    }

    @ParameterizedTest
    @ValueSource(strings = {"calc.xlsx", "calc.xls", "calc.ods"})
    void aSummaryIsNoFloodAndATextAmongNumbersIsAskedAbout(String book) {
        for (String sheet : List.of("Summed", "Bare")) {
            Dataset dataset = read(book, "sheet", sheet);
            assertThat(Reading.rows(dataset)).isEqualTo(rows(30, row -> ""));
            assertThat(Reading.warnings(dataset)).containsExactly("SKIPPED_ROWS");
        }
        assertThatThrownBy(() -> read(book, "sheet", "Mixed")).hasMessageContainingAll("1,250", "Set decimal");
        assertThat(read(book, "sheet", "Mixed", "decimal", "point").summary().max())
                .isEqualTo(1250);
    }
}

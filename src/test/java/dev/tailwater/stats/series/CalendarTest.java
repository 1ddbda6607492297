package dev.tailwater.stats.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.support.Rows;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalendarTest {
    @Test
    void julianDatesAreTheJdks() {
        GregorianCalendar julian = new GregorianCalendar(TimeZone.getTimeZone("UTC"));
        julian.setGregorianChange(new Date(Long.MAX_VALUE));
        for (long day = -200_000; day < 100_000; day += 11) {
            // The Julian 1 January 1970 was the Gregorian 14th.
            julian.setTimeInMillis((day + 13) * Times.DAY * 1000);
            assertThat(Calendar.JULIAN.date(day * Times.DAY))
                    .isEqualTo(new Calendar.Day(
                            julian.get(GregorianCalendar.YEAR),
                            julian.get(GregorianCalendar.MONTH) + 1,
                            julian.get(GregorianCalendar.DAY_OF_MONTH)));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "STANDARD, 59, 1970-03-01",
        "NOLEAP, 36559, 2070-03-01",
        "NOLEAP, -1, 1969-12-31",
        "ALL_LEAP, 425, 1971-02-29",
        "DAYS_360, 59, 1970-02-30",
        "DAYS_360, -1, 1969-12-30",
        "DAYS_360, -708840, 0001-01-01"
    })
    void daysAreCountedInEachCalendarsOwnYears(Calendar calendar, long day, String date) {
        assertThat(calendar.date(day * Times.DAY)).hasToString(date);
        assertThat(calendar.date((day + 1) * Times.DAY - 1)).hasToString(date);
    }

    @ParameterizedTest
    @CsvSource({
        "STANDARD, 28, 29, 28.25",
        "JULIAN, 29, 29, 28.25",
        "NOLEAP, 28, 28, 28",
        "ALL_LEAP, 29, 29, 29",
        "DAYS_360, 30, 30, 30"
    })
    void februaryTellsThemApart(Calendar calendar, int in1900, int in2000, double mean) {
        assertThat(calendar.lengthOfMonth(1900, 2)).isEqualTo(in1900);
        assertThat(calendar.lengthOfMonth(1999, 14)).isEqualTo(in2000);
        assertThat(calendar.lengthOfMonth(2001, -10)).isEqualTo(in2000);
        assertThat(calendar.meanLengthOfMonth(2)).isEqualTo(mean);
    }

    @Test
    void aWaterYearIsNamedForItsEnd() {
        long start = Rows.time("2000-10-01");
        assertThat(Calendar.STANDARD.year(start - 1, 10)).isEqualTo(2000);
        assertThat(Calendar.STANDARD.year(start, 10)).isEqualTo(2001);
        assertThat(Calendar.STANDARD.year(start, 1)).isEqualTo(2000);
        assertThat(Calendar.STANDARD.firstDayOfYear(2001, 10) * Times.DAY).isEqualTo(start);
    }

    @ParameterizedTest
    @ValueSource(ints = {-14, -2, 0, 1, 13, 49})
    void monthsAreAddedAsTheJdkAddsThem(int months) {
        LocalDateTime start = LocalDateTime.parse("1968-01-31T09:30");
        assertThat(Calendar.STANDARD.plusMonths(start.toEpochSecond(ZoneOffset.UTC), months))
                .isEqualTo(start.plusMonths(months).toEpochSecond(ZoneOffset.UTC));
    }

    @Test
    void aStandardDateKeepsItsNameAndClockIfTheCalendarHasIt() {
        assertThat(Calendar.DAYS_360.fromStandard(Rows.time("1971-03-02T06:00")))
                .hasValue(421 * Times.DAY + 6 * Rows.HOUR);
        assertThat(Calendar.DAYS_360.fromStandard(Rows.time("1971-03-31"))).isEmpty();
        assertThat(Calendar.NOLEAP.fromStandard(Rows.time("1972-02-29"))).isEmpty();
    }

    @Test
    void fractionalYearsDoNotDrift() {
        assertThat(Calendar.DAYS_360.fractionalYear(540 * Times.DAY)).isEqualTo(1971.5);
        assertThat(Calendar.STANDARD.fractionalYear(Rows.time("2370-01-01"))).isCloseTo(2370, within(1e-9));
    }
}

package dev.tailwater.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.prepare.record.RecordRules;
import dev.tailwater.problem.Warning;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class RecordChecksTest {
    private static List<Warning> of(Function<LocalDate, Object> value) {
        return Gauges.of(Gauges.days("flow", value), RecordRules.NONE).warnings();
    }

    private static double flow(LocalDate day) {
        return 5.5 + day.getDayOfYear() % 17;
    }

    private static String message(List<Warning> warnings, Warning.Code code) {
        return warnings.stream()
                .filter(warning -> warning.code() == code)
                .findFirst()
                .orElseThrow()
                .message();
    }

    @Test
    void aHealthyRecordHasNoWarning() {
        assertThat(of(RecordChecksTest::flow)).isEmpty();
    }

    @Test
    void missingValuesAbsentRowsAndMarkersAreCounted() {
        List<Warning> warnings =
                of(day -> day.getDayOfYear() == 40 ? (Object) (-999) : day.getDayOfYear() == 90 ? null : flow(day));
        assertThat(message(warnings, Warning.Code.MISSING_VALUES))
                .startsWith(
                        "6 of 2185 values are missing. 6 time steps have no row. -999 was taken to mean missing. Set guessMissing=false");
    }

    @Test
    void missingYearsAreNamedInRanges() {
        assertThat(message(
                        of(day -> day.getYear() >= 2002 && day.getYear() <= 2004 ? "NA" : flow(day)),
                        Warning.Code.MISSING_YEARS))
                .startsWith("3 years have no value: 2002 to 2004.");
    }

    @Test
    void aGaugeThatFreezesHasASeason() {
        assertThat(message(
                        of(day -> day.getMonthValue() < 4 || day.getMonthValue() > 9 ? "NA" : flow(day)),
                        Warning.Code.SEASONAL_RECORD))
                .contains("April to September only, and its 6 seasons");
    }

    @Test
    void stepsThatVaryAreUneven() {
        assertThat(of(day -> Set.of(0, 3, 8, 15).contains(day.getDayOfYear() % 26) ? flow(day) : null))
                .extracting(Warning::code)
                .contains(Warning.Code.UNEVEN_STEPS);
    }
}

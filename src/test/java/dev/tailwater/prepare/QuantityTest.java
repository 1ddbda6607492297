package dev.tailwater.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.prepare.quantity.Heading;
import dev.tailwater.prepare.quantity.Quantity;
import dev.tailwater.prepare.quantity.Statistic;
import dev.tailwater.prepare.quantity.Unit;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.record.RecordRules;
import dev.tailwater.support.Calls;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantityTest {
    private static Quantity shown(String heading) {
        return Gauges.of(Gauges.years(heading), RecordRules.NONE).shown();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Windrush flow (m3/s)      | FLOW
            Windrush flow             | FLOW
            windrush_flow             | FLOW
            Windrush (m3/s)           | FLOW
            Windrush level (m)        | OTHER
            Windsor                   | OTHER
            Swindon rain (mm)         | RAIN
            SWINDON RAINFALL          | RAIN
            Waveney discharge         | FLOW
            Waveney (m)               | OTHER
            Templemore rain           | RAIN
            Tempe precipitation (in)  | RAIN
            Blakeney tide (m)         | SEA_LEVEL
            Augusta flow              | FLOW
            Westminster tide          | SEA_LEVEL
            Trent mean flow           | FLOW
            Port max surge            | SEA_LEVEL
            Swansea level (m)         | OTHER
            Snowdon rain (mm)         | RAIN
            Braintree (m)             | OTHER
            Ukraine                   | OTHER
            Tideswell rain            | RAIN
            Flowerdale rain           | RAIN
            Wind River flow           | FLOW
            Wind River stage (ft)     | OTHER
            Wind (m3/s)               | FLOW
            Snow Creek discharge      | FLOW
            Wave Hill rain (mm)       | RAIN
            Lake Placid rain          | RAIN
            Crater Lake gust          | WIND
            Lake Charles sea level    | SEA_LEVEL
            Rain am Lech (m3/s)       | FLOW
            flow at Snow Hollow       | FLOW
            discharge near Lake       | FLOW
            """)
    void aPlaceNameDoesNotPickIt(String heading, Quantity quantity) {
        assertThat(shown(heading)).isEqualTo(quantity);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            streamflow                | FLOW
            peakinflow                | FLOW
            naturalflow               | FLOW
            dailyrainin               | RAIN
            skewsurge                 | SEA_LEVEL
            drybulbtemp               | TEMPERATURE
            flows                     | FLOW
            Hochwasserabfluss         | FLOW
            Débit                     | FLOW
            Q                         | FLOW
            12345_00060_00003         | FLOW
            value (cfs)               | FLOW
            rain24h                   | RAIN
            Tagesniederschlag         | RAIN
            rainwater (mm)            | RAIN
            PRCP                      | RAIN
            RR (0.1 mm)               | RAIN
            windspeed                 | WIND
            sfcWindmax                | WIND
            Windgeschwindigkeit       | WIND
            Windböe                   | WIND
            wind peak                 | WIND
            value (kt)                | WIND
            maxwaveheight (m)         | WAVES
            wind wave height (m)      | WAVES
            VHM0                      | WAVES
            mean_sea_level            | SEA_LEVEL
            stormsurge                | SEA_LEVEL
            airtemp                   | TEMPERATURE
            Lufttemperatur            | TEMPERATURE
            T max                     | TEMPERATURE
            value (°C)                | TEMPERATURE
            wind direction            | OTHER
            wave period (s)           | OTHER
            gage height (ft)          | OTHER
            snowfall (mm)             | OTHER
            lake surge (m)            | OTHER
            window                    | OTHER
            drainage (mm)             | OTHER
            Qmax                      | FLOW
            Q_peak                    | FLOW
            HQ                        | FLOW
            value (cms)               | FLOW
            value (ft^3/s)            | FLOW
            value (cm/s)              | OTHER
            Prec                      | RAIN
            Pmax                      | RAIN
            P24h                      | RAIN
            P (mm)                    | RAIN
            Rx1day                    | RAIN
            P                         | OTHER
            Pmax (hPa)                | OTHER
            RHmax                     | OTHER
            Hs max                    | WAVES
            1h                        | RAIN
            15 min (mm)               | RAIN
            max_24hr                  | RAIN
            3d (m3/s)                 | FLOW
            1h (m)                    | OTHER
            1h gust                   | WIND
            """)
    void wordsCompoundsCodesAndUnitsDo(String heading, Quantity quantity) {
        assertThat(shown(heading)).isEqualTo(quantity);
    }

    @Test
    void theUserOverrulesTheRecord() {
        GaugeRecord record = Gauges.of(Gauges.years("flow"), RecordRules.NONE.with(Quantity.WAVES));
        assertThat(List.of(record.shown(), record.quantity())).containsExactly(Quantity.FLOW, Quantity.WAVES);
    }

    @Test
    void aPlaceNameDoesNotStopRainFromBeingTreatedAsRain() {
        Function<String, GaugeRecord> showers = heading ->
                Gauges.of(Gauges.days(heading, day -> day.getDayOfYear() % 3 == 0 ? 4.5 : 0), RecordRules.NONE);
        assertThat(showers.apply("Swindon rain").rain().orElseThrow().isNamed()).isTrue();
        assertThat(showers.apply("Swindon (mm)").shown()).isEqualTo(Quantity.RAIN);
        assertThat(showers.apply("Swindon runoff (mm)").rain().orElseThrow().isLikely())
                .isFalse();
    }

    @Test
    void aPlaceNameGivesLowsNoFloor() {
        assertThat(Gauges.of(Gauges.years("Ukraine (°C)"), RecordRules.NONE).floor(-1))
                .isNull();
        assertThat(Gauges.of(Gauges.years("Ukraine flow"), RecordRules.NONE).floor(-1))
                .isZero();
    }

    @Test
    void theDesignLevelIsThatOfThePlainHeading() {
        Function<String, JsonNode> levels =
                heading -> Calls.succeeded(Calls.file("designLevels", Gauges.years(heading), "diagnostics=false"))
                        .get("returnLevels");
        assertThat(levels.apply("Windrush flow (m3/s)"))
                .isEqualTo(levels.apply("flow"))
                .isNotEqualTo(levels.apply("wind"));
    }

    @ParameterizedTest
    @CsvSource({
        "mm/h, 1, 3600",
        "0.1 mm, 0.1, 0",
        "in/10min, 25.4, 600",
        "kg m-2 s-1, 1, 1",
        "hundredths of an inch, 0.254, 0",
        "mm d⁻¹, 1, 86400"
    })
    void aUnitOfRainIsADepthOverATime(String written, double millimetres, long seconds) {
        assertThat(Unit.of(written).millimetres()).isCloseTo(millimetres, within(1e-12));
        assertThat(Unit.of(written).seconds()).isEqualTo(seconds);
    }

    @ParameterizedTest
    @CsvSource({"caudal, 0", "Qmin, 0", "gust, 0", "gauge 7 (discharge), 0", "tide (mm),", "temperature,", "level (m),"
    })
    void theFloorOfLowsFollowsFromTheQuantity(String heading, Double floor) {
        assertThat(Gauges.of(Gauges.years(heading), RecordRules.NONE).floor(-1)).isEqualTo(floor);
        assertThat(Gauges.of(Gauges.years(heading), RecordRules.NONE.with(Quantity.FLOW))
                        .floor(-1))
                .isZero();
        assertThat(Gauges.of(Gauges.years(heading), RecordRules.NONE.with(Quantity.SEA_LEVEL))
                        .floor(-1))
                .isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            annual minimum flow     | LOWEST
            Qmin                    | LOWEST
            min_flow                | LOWEST
            flow min                | LOWEST
            7-day low flow          | LOWEST
            NM7Q                    | LOWEST
            caudal mínimo           | LOWEST
            annual min temperature  | LOWEST
            tmin                    | OF_DAILY_LOWS
            minimum temperature     | OF_DAILY_LOWS
            max of daily minimum    | HIGHEST
            monthly peak            | HIGHEST
            mean daily maximum      | UNSAID
            tmax                    | UNSAID
            10min                   | UNSAID
            rain 10 min             | UNSAID
            10 min rain             | UNSAID
            min                     | UNSAID
            Low Moor flow           | UNSAID
            Minho flow              | UNSAID
            """)
    void aHeadingSaysWhetherItsValuesAreLows(String heading, Statistic statistic) {
        assertThat(Heading.of(heading, Unit.of(null)).statistic()).isEqualTo(statistic);
    }

    @ParameterizedTest
    @CsvSource({
        "cfs, m3/s, true",
        "in, mm, true",
        "0.1 mm, mm, true",
        "ft, m, true",
        "°F, degC, true",
        "mm, m3/s, true",
        "cfs, ft^3/s, false",
        "cumecs, m³/s, false",
        "cms, m3/s, false",
        "mm, mm/day, false",
        "kg m-2, mm, false",
        "kt, knots, false",
        "observed, m, false"
    })
    void twoUnitsDifferOnlyIfBothAreUnderstood(String one, String other, boolean differ) {
        assertThat(Unit.of(one).differsFrom(Unit.of(other))).isEqualTo(differ);
        assertThat(Unit.of(other).differsFrom(Unit.of(one))).isEqualTo(differ);
    }
}

package dev.tailwater.functions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.result.Bulletin17cResult;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.DesignResult;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.RegionalResult;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.SmevResult;
import dev.tailwater.functions.run.Engine;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every kind of fit gives a curve, whose periods are the inverse of its levels. */
class CurvesTest {
    private static final double[] PERIODS = {20, 100, 1000};

    private static byte[] record(String name) {
        return switch (name) {
            case "sea" -> Samples.portPirie();
            case "river" -> Samples.river();
            case "rain" -> Samples.rain();
            case "dry" ->
                Synthetic.csv(
                                "year,flow",
                                60,
                                i -> (1961 + i) + ","
                                        + (i % 30 < 9 ? 0 : 40 - 9 * Math.log(-Math.log((i * 37 % 60 + 0.5) / 60))))
                        .getBytes(UTF_8);
            case "fewDry" ->
                Synthetic.csv(
                                "year,flow",
                                200,
                                i -> (1801 + i) + ","
                                        + (i == 7 ? 0 : 90 + 4 * Math.log(-Math.log((i * 37 % 200 + 0.5) / 200))))
                        .getBytes(UTF_8);
            default -> Samples.bytes(Path.of("events/uploads", name));
        };
    }

    private static Curve curve(String function, String record, String query) {
        Map<String, String> options = new HashMap<>(Map.of("interval", "none"));
        Stream.of(query.split("&"))
                .filter(pair -> pair.contains("="))
                .forEach(pair -> options.put(pair.split("=")[0], pair.split("=")[1]));
        Result result = Calls.engine(2)
                .run(
                        Catalogue.named(function),
                        Engine.file(Payload.of(record(record)), Options.ofText(options)),
                        Calls.TIME,
                        own -> own);
        if (result instanceof SmevResult storms) {
            return storms.evidence().curves().get(1);
        } else if (result instanceof Bulletin17cResult bulletin) {
            return bulletin.evidence().curve();
        } else if (result instanceof RegionalResult region) {
            return region.evidence().growth();
        }
        return (result instanceof DesignResult design ? design.fit() : (FitResult) result)
                .evidence()
                .curve();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fitGev           | sea    | -
            fitGev           | sea    | tail=lower&method=lmoments
            fitGev           | sea    | trend=location
            fitGev           | sea    | method=bayes
            fitGev           | sea    | method=bayes&tail=lower&blocksPerYear=4
            fitGev           | dry    | -
            fitDistribution  | sea    | distribution=lp3
            designLevels     | sea    | -
            designLevels     | sea    | tail=lower
            designLevels     | dry    | -
            designLevels     | river  | block=month&seasons=pool
            potAuto          | river  | testResamples=20
            potAuto          | river  | testResamples=20&method=bayes
            smevReturnLevels | rain   | -
            bulletin17c      | bulletin17c/synthetic-peaks.txt | -
            regional         | regional/synthetic-region.csv   | siteColumn=site&resamples=20
            """)
    void aLevelHasItsOwnPeriodAndYearlyChance(String function, String record, String query) {
        Curve curve = curve(function, record, query);
        for (ReturnLevel level : curve.levels(PERIODS)) {
            assertThat(curve.period(level.level())).isCloseTo(level.years(), withinPercentage(1e-4));
        }
        for (ReturnLevel level : curve.atAnnualPeriods(PERIODS, List.of())) {
            assertThat(curve.probability(level.level())).isCloseTo(1 / level.years(), withinPercentage(1e-4));
        }
    }

    @Test
    void aRiverRunsDryAtLeastAsOftenAsItDid() {
        Curve lows = curve("designLevels", "fewDry", "tail=lower");
        assertThat(lows.period(lows.levels(new double[] {50}).get(0).level())).isCloseTo(50, withinPercentage(1e-4));
        assertThat(lows.probability(0)).isBetween(1 / 200.0, 1 / 150.0);
    }

    @Test
    void farBeyondAPosteriorALevelIsAlwaysOrNeverExceeded() {
        for (Curve curve : List.of(curve("fitGev", "sea", "method=bayes"), curve("designLevels", "sea", "-"))) {
            assertThat(curve.probability(-1e6)).isCloseTo(1, within(1e-12));
            assertThat(curve.probability(1e6)).isCloseTo(0, within(1e-12));
        }
    }
}

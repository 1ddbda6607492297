package dev.tailwater.report.section;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.stats.uncertainty.Limits;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.util.List;
import java.util.SplittableRandom;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LevelFormatTest {
    private static double read(String figure) {
        return Double.parseDouble(figure.replace("\u202F", ""));
    }

    private static byte[] sample(double[] values) {
        return Synthetic.csv("value", values.length, i -> "" + values[i]).getBytes(UTF_8);
    }

    private static Document report(byte[] file, String query) {
        return Jsoup.parse(Calls.text("fitGev", file, "format=html&" + query));
    }

    private static List<String> row(Document report, int row) {
        return report.select("tbody tr").get(row).select("td").eachText();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "300|5200|4249.123|3921.987|4876.543|4250 (3920 to 4880)",
                "10|90|85.04|12.345|9876.5|85.0 (12.3 to 9880)",
                "300|5200|4249.123|4247.9|4250.4|4249.1 (4247.9 to 4250.4)",
                "3.57|4.69|4.6884|||4.69",
                "1895.2|1897.1|1897.4321|||1897.43",
                "1895.2|1897.1|1897.4321|1896.91|2950.7|1897.4 (1896.9 to 2950)",
                "0|9000|0.012345|0|0.5|0.0123 (0 to 0.500)",
                "NaN|NaN|-17.26|-17.31||-17.26 (-17.31 to –)",
                "5|5|5|5|5.000000000000001|5.00 (5.00 to 5.00)"
            })
    void writesALevelWithItsLimits(
            double least, double most, double level, @Nullable Double lower, @Nullable Double upper, String written) {
        assertThat(new LevelFormat(new Limits(least, most)).write(new ReturnLevel(100, level, lower, upper)))
                .isEqualTo(written);
    }

    @Test
    void everyFigureHasThreeDigitsAndTellsItsIntervalApart() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 20_000; i++) {
            double size = Math.pow(10, random.nextDouble(-14, 16));
            double level = random.nextDouble(-1, 1) * size;
            double lower = level - size * Math.pow(10, random.nextDouble(-6, 6));
            double upper = level + size * Math.pow(10, random.nextDouble(-6, 6));
            double reach = size * Math.pow(10, random.nextDouble(-6, 6));
            LevelFormat format = new LevelFormat(i % 2 == 0 ? Limits.NONE : new Limits(level - reach, level + reach));
            for (double figure : new double[] {level, lower, upper}) {
                double third = 0.5001 * Math.pow(10, Math.floor(Math.log10(Math.abs(figure))) - 2);
                assertThat(read(format.write(figure, new ReturnLevel(100, level, lower, upper))))
                        .isCloseTo(figure, within(Math.min(third, (upper - lower) / 7.9)));
                assertThat(read(format.write(figure))).isCloseTo(figure, within(third));
            }
        }
    }

    /** A short record with a heavy tail has intervals that are many times as wide as its levels. */
    @ParameterizedTest
    @ValueSource(strings = {"interval=profile", "interval=delta", "interval=none", "method=gmle&resamples=100"})
    void aFigureIsRightAndDoesNotDependOnTheOtherPeriods(String options) {
        for (int seed = 1; seed <= 6; seed++) {
            byte[] file = sample(Synthetic.map(Synthetic.gev(25, 0.8, seed), value -> 20_000 + 15_000 * value));
            JsonNode exact = Calls.file("fitGev", file, options + "&returnPeriods=100");
            Document alone = report(file, options + "&returnPeriods=100");
            Document among = report(file, options + "&returnPeriods=100,2,500");
            double level = Calls.number(exact, "/returnLevels/0/level");
            assertThat(read(row(alone, 0).get(1))).isCloseTo(level, withinPercentage(0.5));
            assertThat(alone.select(".headline").text())
                    .startsWith("The 100-year level is " + row(alone, 0).get(1));
            assertThat(among.select("tbody tr").eachText()).contains(String.join(" ", row(alone, 0)));
            assertThat(among.select(".headline").text())
                    .isEqualTo(alone.select(".headline").text());
        }
    }

    @Test
    void aLakeKeepsItsCentimetresWithoutLimits() {
        byte[] lake = sample(Synthetic.map(Synthetic.evenGev(40, -0.1), value -> 1892 + 0.4 * value));
        String options = "interval=none&returnPeriods=100";
        String shown = row(report(lake, options), 0).get(1);
        assertThat(shown).matches("1897\\.\\d\\d");
        assertThat(read(shown))
                .isCloseTo(Calls.number(Calls.file("fitGev", lake, options), "/returnLevels/0/level"), within(0.005));
        byte[] stored = Calls.text("fitGev", lake, options).getBytes(UTF_8);
        assertThat(Jsoup.parse(Calls.text("evaluate", stored, "format=html&levels=1897.43&returnPeriods=100"))
                        .select("td")
                        .eachText())
                .contains(shown, "1897.43");
        assertThat(row(report(Samples.portPirie(), options), 0)).containsExactly("100", "4.69");
    }
}

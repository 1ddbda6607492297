package dev.tailwater.report.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.report.plot.Axis.Scale;
import dev.tailwater.report.plot.Plot.Colour;
import dev.tailwater.report.plot.Plot.Layer;
import dev.tailwater.report.plot.Plot.Mark;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlotTest {
    private static final double[] ACROSS = {0, 5, 10};

    private static Plot framed(Layer... layers) {
        Axis axis = new Axis("<x>", Scale.LINEAR, 0, 10);
        return new Plot("A & B", "", axis, axis, List.of(layers), false);
    }

    /** The frame is 381 wide and 240 high, with its origin at the top. */
    private static String path(Layer layer) {
        return Jsoup.parse(Svg.draw(framed(layer))).select("svg svg path").attr("d");
    }

    @Test
    void ticksAreRound() {
        assertThat(new Axis("", Scale.LINEAR, 3.47, 6.1).ticks(6)).containsExactly(3.5, 4, 4.5, 5, 5.5, 6);
        assertThat(new Axis("", Scale.LOG, 0.9, 120).ticks(6)).containsExactly(1, 2, 5, 10, 20, 50, 100);
        assertThat(new Axis("", Scale.MINUTES, 8, 400).ticks(6)).containsExactly(10, 30, 60, 180, 360);
        assertThat(new Axis("", Scale.PROBABILITY, 85, 1.5).ticks(6)).containsExactly(80, 50, 20, 10, 4, 2);
    }

    @ParameterizedTest
    @CsvSource({
        "LINEAR,0,50000,20000,20\u202F000",
        "YEARS,0,50000,20000,20000",
        "LINEAR,0,1,0.30000000000000004,0.3",
        "LINEAR,1897,1898,1897.25,1897.25",
        "MINUTES,5,2000,1440,24 h",
        "MINUTES,5,2000,30,30 min"
    })
    void aTickIsLabelledInItsOwnManner(Scale scale, double min, double max, double tick, String label) {
        assertThat(new Axis("", scale, min, max).tickLabel(tick)).isEqualTo(label);
    }

    /** 15.866 % and 2.275 % lie one and two standard deviations out. */
    @ParameterizedTest
    @CsvSource({"LINEAR,2,10,4,0.25", "LOG,1,1000,100,0.6667", "PROBABILITY,50,2.275,15.866,0.5"})
    void aValueLiesAtItsShareOfTheAxis(Scale scale, double min, double max, double value, double share) {
        assertThat(new Axis("", scale, min, max).share(value)).isCloseTo(share, within(1e-4));
    }

    @Test
    void anAxisHoldsItsValuesWithAMarginButKeepsAZero() {
        assertThat(Axis.linear("").holding(DoubleStream.of(100, Double.NaN, 200)))
                .isEqualTo(new Axis("", Scale.LINEAR, 96, 204));
        assertThat(Axis.linear("").holding(DoubleStream.of(0, 100))).isEqualTo(new Axis("", Scale.LINEAR, 0, 104));
        assertThat(Axis.linear("").holding(DoubleStream.of(20))).isEqualTo(new Axis("", Scale.LINEAR, 18, 22));
    }

    @Test
    void aWideBandCannotFlattenTheCurve() {
        Layer band = new Layer(Mark.BAND, Colour.BLUE, "", ACROSS, ACROSS, new double[] {1, 6, 1e6});
        Plot plot = Plot.of(
                "",
                "Levels.",
                Axis.linear(""),
                Axis.linear(""),
                List.of(band, Layer.line(Colour.BLUE, "", ACROSS, x -> x)));
        assertThat(plot.y().max()).isCloseTo(22 * 1.04, within(1e-9));
        assertThat(plot.caption()).isEqualTo("Levels. The shading goes on beyond the frame.");
    }

    @Test
    void eachMarkIsDrawnWhereItsValuesLie() {
        assertThat(path(Layer.line(Colour.BLUE, "", ACROSS, x -> x))).isEqualTo("M0 240L190.5 120L381 0");
        assertThat(path(Layer.line(Colour.BLUE, "", ACROSS, x -> x == 5 ? Double.NaN : x)))
                .isEqualTo("M0 240M381 0");
        assertThat(path(Layer.horizontal(Colour.BLUE, "", 2.5))).isEqualTo("M0 180h381");
        assertThat(path(Layer.vertical(Colour.BLUE, "", 5))).isEqualTo("M190.5 0v240");
        assertThat(path(new Layer(Mark.BARS, Colour.GREY, "", ACROSS, new double[] {10, 5})))
                .isEqualTo("M0 240V0H190.5V240M190.5 240V120H381V240");
        assertThat(path(new Layer(
                        Mark.BAND, Colour.BLUE, "", new double[] {0, 10}, new double[] {0, 5}, new double[] {5, 10})))
                .isEqualTo("M0 240L381 120L381 0L0 120z");
    }

    @Test
    void pointsThatCoverEachOtherAreDrawnOnce() {
        SplittableRandom random = new SplittableRandom(1);
        String path = path(Layer.points(
                Colour.BLACK,
                "",
                random.doubles(100_000, 0, 10).toArray(),
                random.doubles(100_000, 0, 10).toArray()));
        assertThat(path.chars().filter(letter -> letter == 'M').count()).isBetween(250L, 600L);
    }

    @Test
    void textStaysText() {
        assertThat(Svg.draw(framed(Layer.vertical(Colour.BLUE, "\"it's\"", 5))))
                .contains("aria-label=\"A &amp; B\"", ">&lt;x&gt;</text>", ">&quot;it&#39;s&quot;</text>");
    }
}

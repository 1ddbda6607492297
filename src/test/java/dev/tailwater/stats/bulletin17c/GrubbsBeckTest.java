package dev.tailwater.stats.bulletin17c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.stats.Budget;
import dev.tailwater.support.Floods;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GrubbsBeckTest {
    @ParameterizedTest
    @ValueSource(ints = {10, 30, 60})
    void thePValuesAreSciPys(int size) {
        double[] logs = Arrays.stream(Floods.gauged(), 0, size)
                .map(Math::log10)
                .sorted()
                .toArray();
        double[] expected = Floods.reference()
                .get("pValues")
                .get(String.valueOf(size))
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .toArray();
        assertThat(GrubbsBeck.of(logs, Budget.unlimited()).pValues()).containsExactly(expected, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "0.5 0.5 0.5 0.5, 0",
        "0.09 0.09 0.1 0.09, 2",
        "0.5 0.5 0.004 0.5, 3",
        "0.5 0.005 0.5 0.5, 0",
        "0.004 0.09 0.5 0.01, 2",
        "0.09 0.5 0.5 0.004, 4",
        "0.09 0.09 0.09 0.09, 4"
    })
    void theLongerOfTheTwoSweepsCounts(String pValues, int outliers) {
        double[] each =
                Stream.of(pValues.split(" ")).mapToDouble(Double::parseDouble).toArray();
        assertThat(new GrubbsBeck(each).outliers()).isEqualTo(outliers);
    }

    @Test
    void belowEqualPeaksAnySmallerOneIsLow() {
        GrubbsBeck test = GrubbsBeck.of(new double[] {1, 3, 3, 3, 3, 3, 3, 3, 3, 3}, Budget.unlimited());
        assertThat(test.pValues()).containsExactly(0, 1, 1, 1, 1);
        assertThat(test.outliers()).isOne();
    }
}

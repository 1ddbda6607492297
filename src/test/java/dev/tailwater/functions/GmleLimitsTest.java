package dev.tailwater.functions;

import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.request;
import static dev.tailwater.support.Calls.result;
import static dev.tailwater.support.Calls.warnings;
import static dev.tailwater.support.Calls.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Synthetic;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GmleLimitsTest {
    private static JsonNode fit(double[] values, String method, Object... options) {
        return result(
                "fitGev",
                with(request("values", values, "method", method, "resamples", 200, "diagnostics", false), options));
    }

    /** The sample is 50 quantiles of a GEV of shape 0.9. The limit is from reference/gmle.py. */
    @Test
    void aLevelThatThePriorDrawsDownHasTheLowerLimitOfItsOwnProfile() {
        double[] values = IntStream.range(0, 50)
                .mapToDouble(i -> Synthetic.gevQuantile(0.9, (i + 0.5) / 50))
                .toArray();
        JsonNode fit = fit(values, "gmle", "returnPeriods", 100);

        assertThat(number(fit, "/returnLevels/0/level")).isCloseTo(13.327489, withinPercentage(0.01));
        assertThat(number(fit, "/returnLevels/0/lower")).isCloseTo(9.033326, withinPercentage(0.01));
        assertThat(number(fit, "/returnLevels/0/upper")).isGreaterThan(Synthetic.gevQuantile(0.9, 0.99));
        assertThat(warnings(fit)).contains("PRIOR_CONFLICT");
    }

    @ParameterizedTest
    @CsvSource({"-0.4, upper", "0.1, upper", "0.9, upper", "0.9, lower"})
    void theLimitsHoldTheEstimatesOwnAndLieOnBothSidesOfIt(double shape, String tail) {
        for (int seed = 1; seed <= 4; seed++) {
            double[] values =
                    Synthetic.map(Synthetic.gev(40, shape, seed), value -> tail.equals("lower") ? -value : value);
            JsonNode levels = fit(values, "gmle", "tail", tail).get("returnLevels");
            JsonNode own =
                    fit(values, "gmle", "tail", tail, "interval", "profile").get("returnLevels");

            for (int k = 0; k < levels.size(); k++) {
                double level = number(levels.get(k), "/level");
                assertThat(number(levels.get(k), "/lower"))
                        .isLessThan(level)
                        .isLessThanOrEqualTo(number(own.get(k), "/lower"));
                assertThat(number(levels.get(k), "/upper"))
                        .isGreaterThan(level)
                        .isGreaterThanOrEqualTo(number(own.get(k), "/upper"));
            }
        }
    }

    @Test
    void theLimitsOfTheShapeHoldItsEstimate() {
        JsonNode model = result(
                        "bootstrapCI",
                        request(
                                "analysis",
                                "fitGev",
                                "values",
                                Synthetic.evenGev(80, 0.9),
                                "method",
                                "gmle",
                                "resamples",
                                200))
                .get("model");

        assertThat(number(model, "/shape"))
                .isStrictlyBetween(number(model, "/limits/shape/0"), number(model, "/limits/shape/1"));
    }

    @Test
    void aRecordThatAgreesWithThePriorGetsNoWarningAndAHeldShapeHasNoPrior() {
        double[] values = Synthetic.evenGev(40, 0.1);

        assertThat(warnings(fit(values, "gmle"))).doesNotContain("PRIOR_CONFLICT");
        assertThat(fit(values, "gmle", "shape", 0.2).get("returnLevels"))
                .isEqualTo(fit(values, "mle", "shape", 0.2).get("returnLevels"));
    }
}

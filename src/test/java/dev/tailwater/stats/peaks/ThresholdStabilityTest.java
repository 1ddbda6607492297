package dev.tailwater.stats.peaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.support.Synthetic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThresholdStabilityTest {
    /** The expected information of one excess, for a scale of 1, has a closed form. */
    @ParameterizedTest
    @ValueSource(doubles = {-0.4, 0, 0.3})
    void theShapesErrorIsThatOfTheInverseInformation(double shape) {
        double ofScale = 1 / (1 + 2 * shape);
        double ofBoth = ofScale / (1 + shape);
        double ofShape = 2 * ofBoth;
        double variance = ofScale / (ofScale * ofShape - ofBoth * ofBoth) / 400;
        assertThat(ThresholdStability.shapeError(shape, 400)).isCloseTo(Math.sqrt(variance), within(1e-12));
    }

    @Test
    void itStopsFallingWhereTheTheoryEnds() {
        assertThat(ThresholdStability.shapeError(-0.9, 100)).isEqualTo(0.05);
    }

    /** An excess over the higher threshold is as rare, among those that pass it, as the same level is among all. */
    @ParameterizedTest
    @ValueSource(doubles = {-0.2, 0.25})
    void theScaleOverAHigherThresholdGivesTheSameLevels(double shape) {
        double rise = 3 * Synthetic.gpdExcess(shape, 0.2);
        assertThat(rise + ThresholdStability.scaleAfter(rise, 3, shape) * Synthetic.gpdExcess(shape, 0.05))
                .isCloseTo(3 * Synthetic.gpdExcess(shape, 0.2 * 0.05), within(1e-12));
    }
}

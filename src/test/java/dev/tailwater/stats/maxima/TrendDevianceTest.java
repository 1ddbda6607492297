package dev.tailwater.stats.maxima;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.distribution.ChiSquared;
import dev.tailwater.stats.uncertainty.Replicates;
import org.junit.jupiter.api.Test;

class TrendDevianceTest {
    private final TrendDeviance test = new TrendDeviance(Drifting.flat(), Drifting.sloped());

    @Test
    void theDevianceAndItsPValueAreSciPys() {
        assertThat(new double[] {test.deviance(), test.pValue()})
                .containsExactly(Drifting.expected("trend"), within(1e-6));
    }

    /** The deviance's mean exceeds 1 by a term of order 1/n, which is a few parts in 50 here. */
    @Test
    void bartlettsCorrectionWeakensTheEvidenceALittle() {
        double deviance = Drifting.expected("trend")[0];
        assertThat(test.correctedPValue(new Replicates(4000, false, 1), Budget.unlimited()))
                .isStrictlyBetween(ChiSquared.survival(deviance / 1.01), ChiSquared.survival(deviance / 1.25));
    }
}

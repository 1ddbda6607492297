package dev.tailwater.stats.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JeffreysTest {
    /** From scipy.stats.beta.ppf([0.025, 0.975], hits + 0.5, misses + 0.5). */
    @ParameterizedTest
    @CsvSource({
        "1, 9, 0.011011673763, 0.381314771067",
        "12, 28, 0.175619805742, 0.452158307989",
        "150, 3, 0.948604493503, 0.994447400367"
    })
    void theLimitsAreSciPys(int hits, int misses, double lower, double upper) {
        Limits limits = Jeffreys.interval(hits, misses, 0.95);
        assertThat(new double[] {limits.lower(), limits.upper()})
                .containsExactly(new double[] {lower, upper}, within(1e-9));
    }

    @Test
    void aShareThatWasNeverOrAlwaysSeenMayBeNoneOrAll() {
        assertThat(Jeffreys.interval(0, 20, 0.95).lower()).isZero();
        assertThat(Jeffreys.interval(20, 0, 0.95).upper()).isEqualTo(1);
    }
}

package dev.tailwater.stats.storms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.fit.Parameter;
import dev.tailwater.stats.uncertainty.Intervals;
import dev.tailwater.stats.uncertainty.Limits;
import dev.tailwater.stats.uncertainty.Resampling;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SmevBootstrapTest {
    private static final Censoring CENSORING = new Censoring(0.75, 1);
    private static final double[] PERIODS = {50};

    private static SmevBootstrap.Events events(double factor, int yearCount) {
        double[] sorted = Synthetic.map(Samples.reference("storms", "events"), depth -> factor * depth);
        return new SmevBootstrap.Events(
                sorted,
                IntStream.range(0, sorted.length).toArray(),
                Arrays.stream(Samples.reference("storms", "years"))
                        .mapToInt(year -> (int) year % yearCount)
                        .toArray(),
                CENSORING.fit(sorted).orElseThrow());
    }

    private static List<Intervals> intervals(Resampling.Scheme scheme, int yearCount, int resamples, Budget budget) {
        return new SmevBootstrap(List.of(events(1, yearCount), events(3, yearCount)), yearCount, 20, CENSORING)
                .bootstrap(PERIODS, new Resampling(scheme, resamples, 1, 0.8, true), budget);
    }

    /** The ends for the level, the scale and the shape, each to within the error of simulation: 4 % of the width. */
    private static void assertNear(Intervals found, double[] ends) {
        List<Limits> limits = List.of(
                found.levels().get(0),
                found.parameters().get(Parameter.SCALE),
                found.parameters().get(Parameter.SHAPE));
        for (int k = 0; k < 3; k++) {
            assertThat(new double[] {limits.get(k).lower(), limits.get(k).upper()})
                    .containsExactly(
                            Arrays.copyOfRange(ends, 2 * k, 2 * k + 2), within(0.04 * (ends[2 * k + 1] - ends[2 * k])));
        }
        assertThat(found.failed()).isZero();
    }

    /** With too few years to resample, the calibrated interval is that of the pivot alone. */
    @ParameterizedTest
    @CsvSource({"RESAMPLE, 10", "PARAMETRIC, 10", "YEARS, 10", "CALIBRATED, 4"})
    void eachSchemeAgreesWithNumPysSimulation(Resampling.Scheme scheme, int yearCount) {
        assertNear(
                intervals(scheme, yearCount, 10_000, Budget.unlimited()).get(0),
                Samples.reference("storms", scheme.name()));
    }

    @Test
    void theCalibratedIntervalIsWidenedToThatOfWholeYears() {
        double[] ends = Samples.reference("storms", "CALIBRATED");
        double[] byYear = Samples.reference("storms", "YEARS");
        Arrays.setAll(ends, i -> i % 2 == 0 ? Math.min(ends[i], byYear[i]) : Math.max(ends[i], byYear[i]));
        assertNear(
                intervals(Resampling.Scheme.CALIBRATED, 10, 10_000, Budget.unlimited())
                        .get(0),
                ends);
    }

    @Test
    void fourYearsAreTooFewToResample() {
        assertThat(intervals(Resampling.Scheme.YEARS, 4, 100, Budget.unlimited()))
                .containsExactly(Intervals.none(1), Intervals.none(1));
    }

    @ParameterizedTest
    @EnumSource(Resampling.Scheme.class)
    void oneResampleServesEveryDurationOnAnyNumberOfThreads(Resampling.Scheme scheme) {
        List<Intervals> found = intervals(scheme, 10, 200, Budget.of(Duration.ofDays(1), 1, bytes -> {}));
        assertThat(found.get(1).levels().get(0).upper())
                .isCloseTo(3 * found.get(0).levels().get(0).upper(), withinPercentage(1e-8));
        assertThat(intervals(scheme, 10, 200, Budget.of(Duration.ofDays(1), 3, bytes -> {})))
                .isEqualTo(found);
    }
}

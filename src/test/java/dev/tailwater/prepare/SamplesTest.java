package dev.tailwater.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.record.RecordRules;
import dev.tailwater.prepare.sample.BlockRules;
import dev.tailwater.prepare.sample.BlockSample;
import dev.tailwater.prepare.sample.Maxima;
import dev.tailwater.prepare.sample.OrdinaryEvents;
import dev.tailwater.prepare.sample.PeakRules;
import dev.tailwater.prepare.sample.PeakSample;
import dev.tailwater.prepare.sample.StormRules;
import dev.tailwater.problem.Warnings;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.peaks.Declustering;
import dev.tailwater.stats.series.MovingSpan;
import dev.tailwater.stats.series.Times;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** From a record to its blocks, its peaks and its storms. */
class SamplesTest {
    private static final BlockRules YEARS =
            new BlockRules(false, null, false, 0.8, false, 0.5, 1, false, null, 1, false);

    private final Warnings warnings = new Warnings(List.of());

    /** Each year has one event, on 10 and 11 November, whose two days have the year's last digit and twice that. */
    private static GaugeRecord events(String heading, RecordRules rules) {
        return Gauges.of(
                Gauges.days(
                        heading,
                        day -> day.getMonthValue() == 11 && day.getDayOfMonth() / 2 == 5
                                ? (day.getYear() - 2000) * (day.getDayOfMonth() - 9)
                                : 0),
                rules);
    }

    @Test
    void blocksFollowTheYearsStart() {
        BlockSample sample =
                BlockSample.of(events("flow", RecordRules.NONE), YEARS.startingIn(10), warnings, Budget.unlimited());
        assertThat(sample.values()).containsExactly(2, 4, 6, 8, 10);
        assertThat(sample.maxima().years()).containsExactly(2002, 2003, 2004, 2005, 2006);
        assertThat(sample.maxima().dropped()).extracting(Maxima.Dropped::block).containsExactly("2001", "2007");
    }

    @Test
    void aMovingSumComesBeforeTheBlocks() {
        RecordRules twoDays = RecordRules.NONE.with(new RecordRules.Moving(MovingSpan.SUM, 2 * Times.DAY));
        assertThat(BlockSample.of(events("rain (mm)", twoDays), YEARS, warnings, Budget.unlimited())
                        .values())
                .containsExactly(3, 6, 9, 12, 15, 18);
    }

    @Test
    void anEventGivesOnePeak() {
        PeakSample sample = PeakSample.of(
                events("flow", RecordRules.NONE),
                new PeakRules(true, Declustering.SEPARATION, null, null, 1),
                warnings,
                Budget.unlimited());
        int[] rows = sample.peaks(new double[] {4.5}, Budget.unlimited()).get(0).rows();
        assertThat(Arrays.stream(rows).mapToDouble(sample.values()::get)).containsExactly(6.0, 8.0, 10.0, 12.0);
        assertThat(sample.years()).isCloseTo(2191 / 365.25, within(1e-3));
    }

    @Test
    void aStormGivesOneDepthForEachDuration() {
        StormRules rules = new StormRules(List.of(Times.DAY, 2 * Times.DAY), null, null, 1800, 0.1, false, null);
        OrdinaryEvents storms =
                OrdinaryEvents.of(events("rain (mm)", RecordRules.NONE), rules, warnings, Budget.unlimited());
        assertThat(storms.durations().get(0).depths()).containsExactly(2, 4, 6, 8, 10, 12);
        assertThat(storms.durations().get(1).depths()).containsExactly(3, 6, 9, 12, 15, 18);
    }
}

package dev.tailwater.functions.maxima;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.fit.Estimate;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.Model;
import dev.tailwater.prepare.blocks.BlockSample;
import dev.tailwater.prepare.blocks.ZeroBlocks;
import dev.tailwater.stats.distribution.Distribution;
import dev.tailwater.stats.distribution.WithZeros;
import dev.tailwater.stats.uncertainty.Jeffreys;
import dev.tailwater.stats.uncertainty.Limits;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The allowance for blocks that are 0 and were set aside. If none was, nothing here changes a period or a level. */
record ZeroShare(BlockSample sample, LevelOptions asked) {
    private boolean applies() {
        return sample.zeros().setAside();
    }

    /** The share's own interval. */
    Limits limits() {
        ZeroBlocks zeros = sample.zeros();
        return Jeffreys.interval(zeros.count(), zeros.blocks() - zeros.count(), asked.confidence());
    }

    /** A model's limits, with those of the share. */
    @Nullable
    Map<String, List<@Nullable Double>> addTo(@Nullable Map<String, List<@Nullable Double>> ofModel) {
        if (ofModel == null || !applies()) {
            return ofModel;
        }
        Map<String, List<@Nullable Double>> more = new LinkedHashMap<>(ofModel);
        more.put("zeroShare", Arrays.asList(limits().lower(), limits().upper()));
        return more;
    }

    /** From a period to its chance in one block, and back. */
    double chance(double period) {
        return 1 / (period * sample.blocksPerYear());
    }

    /** All blocks, with the share as it was found. */
    WithZeros found(@Nullable Distribution others) {
        return new WithZeros(others, requireNonNull(sample.zeros().share()), sample.sign());
    }

    boolean isZeroAt(double period) {
        return applies() && found(null).isZeroAt(chance(period));
    }

    /** What is asked of the fit to the other blocks. */
    LevelOptions ofOthers() {
        return applies() ? asked.at(periodsOfOthers(asked.periods())) : asked;
    }

    /** For each period, the one at which that fit is needed: that of its level, or if that is 0, of its upper limit. */
    double[] periodsOfOthers(double[] periods) {
        WithZeros fewest = new WithZeros(null, limits().lower(), sample.sign());
        return Arrays.stream(periods)
                .map(period -> !isZeroAt(period)
                        ? found(null).amongOthers(chance(period))
                        : fewest.isZeroAt(chance(period)) ? 0.5 : fewest.amongOthers(chance(period)))
                .map(this::chance)
                .toArray();
    }

    Curve around(Estimate<Model.OfMaxima> fitted) {
        return around(fitted.curve(), fitted.model().fitted());
    }

    /** The curve of all blocks, from that of the others and their distribution. */
    Curve around(Curve fitted, @Nullable Distribution others) {
        return applies() ? new ZeroShareCurve(this, fitted, others) : fitted;
    }
}

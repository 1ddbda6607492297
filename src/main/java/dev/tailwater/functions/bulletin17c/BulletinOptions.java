package dev.tailwater.functions.bulletin17c;

import dev.tailwater.functions.option.BlockOptions;
import dev.tailwater.functions.option.FileOptions;
import dev.tailwater.functions.option.HydrographOptions;
import dev.tailwater.functions.option.LevelOptions;
import dev.tailwater.functions.option.LevelOptions.Interval;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.option.PerceptionOption;
import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.prepare.record.PerceptionThreshold;
import dev.tailwater.prepare.sample.AnnualPeak;
import dev.tailwater.prepare.sample.BlockRules;
import dev.tailwater.stats.bulletin17c.RegionalSkew;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@code bulletin17c}.
 *
 * @param lowThreshold floods below it are censored; null leaves that to the Multiple Grubbs-Beck test
 */
record BulletinOptions(
        LevelOptions levels,
        BlockRules waterYears,
        RegionalSkew regional,
        @Nullable Double lowThreshold,
        boolean includeRegulated) {
    enum Screening {
        MGBT,
        NONE
    }

    static final Option<Double> REGIONAL_SKEW = Option.optional(
                    "regionalSkew", OptionType.number("a number from -3 to 3", skew -> Math.abs(skew) <= 3), -0.2)
            .means("The skew of the logarithms in the region, from a regional study. It needs regionalSkewMse.");
    static final Option<Double> REGIONAL_SKEW_MSE = Option.optional(
                    "regionalSkewMse",
                    OptionType.number("a number from 1e-12 to 1e6", error -> error >= 1e-12 && error <= 1e6),
                    0.14)
            .means("The regional skew's mean square error, which is its standard error squared.");
    static final Option<RegionalSkew.Use> SKEW = Option.optional("skew", RegionalSkew.Use.WEIGHTED)
            .means(
                    "Which skew the curve has. The default is weighted if there is a regional skew, and otherwise station.");
    static final Option<RegionalSkew.Weighting> SKEW_WEIGHTING = Option.among(
                    "skewWeighting", RegionalSkew.Weighting.HWN)
            .means(
                    "How a censored record is weighed against the regional skew, by PeakFQ's names. inv is the Bulletin's own rule.");
    static final Option<Screening> LOW_OUTLIERS = Option.among("lowOutliers", Screening.MGBT)
            .means("mgbt censors the low floods that the Multiple Grubbs-Beck test finds.");
    static final Option<Double> LOW_OUTLIER_THRESHOLD = Option.optional(
                    "lowOutlierThreshold", OptionType.number("a number of 0 or more", level -> level >= 0), 1200)
            .means("Floods below this are censored, in place of the test.");
    static final Option<Boolean> INCLUDE_REGULATED = Option.of("includeRegulated", OptionType.flag(), false)
            .means("Keeps the peaks of a USGS file that regulation or urbanisation affects: codes 6 and C.");

    static final Option<Integer> YEAR_START_MONTH = Option.of(
                    "yearStartMonth", BlockOptions.YEAR_START_MONTH.type(), AnnualPeak.WATER_YEAR_START)
            .means("The month in which a water year begins.");

    private static final Option<Interval> INTERVAL = LevelOptions.interval(Interval.AUTO, Interval.NONE)
            .means("auto gives the two-sided limits of the Expected Moments Algorithm.");

    static final List<Option<?>> ALL = Option.union(
            List.of(LevelOptions.RETURN_PERIODS, LevelOptions.CONFIDENCE, INTERVAL),
            List.of(REGIONAL_SKEW, REGIONAL_SKEW_MSE, PerceptionOption.PERCEPTION, SKEW, SKEW_WEIGHTING),
            List.of(LOW_OUTLIERS, LOW_OUTLIER_THRESHOLD, INCLUDE_REGULATED),
            List.of(YEAR_START_MONTH, BlockOptions.MIN_COVERAGE, BlockOptions.MIN_SEASON_COVERAGE),
            LevelOptions.all(LevelOptions.RETURN_PERIODS),
            FileOptions.ALL,
            List.of(HydrographOptions.FORM));

    static BulletinOptions read(Options given) {
        Double skew = given.find(REGIONAL_SKEW);
        Double error = given.find(REGIONAL_SKEW_MSE);
        if (skew != null && error == null) {
            throw REGIONAL_SKEW_MSE.invalid(
                    "regionalSkew needs regionalSkewMse, its mean square error. The study that gave the skew states it, or its square root.");
        }
        RegionalSkew.Use use = given.orElse(SKEW, skew == null ? RegionalSkew.Use.STATION : RegionalSkew.Use.WEIGHTED);
        if (skew == null && (error != null || use != RegionalSkew.Use.STATION)) {
            throw REGIONAL_SKEW.invalid((error != null ? "regionalSkewMse" : "skew=" + OptionType.spell(use))
                    + " needs regionalSkew. Give the region's skew with its mean square error, or leave this out.");
        }
        if (PerceptionThreshold.byYear(RecordOptions.read(given).perception()).values().stream()
                .anyMatch(item -> item.lower() < 0)) {
            throw PerceptionOption.PERCEPTION.invalid(
                    "A threshold in perception is below 0, which no flow is. Give 0 where any flood would have been measured.");
        }
        LevelOptions levels = LevelOptions.read(given, LevelOptions.RETURN_PERIODS);
        levels.requireLongerThan(1, "every year's peak would have to exceed it");
        BlockRules waterYears = BlockOptions.read(given).startingIn(given.get(YEAR_START_MONTH));
        RegionalSkew regional = skew == null || error == null
                ? RegionalSkew.NONE
                : new RegionalSkew(skew, error, use, given.get(SKEW_WEIGHTING));
        boolean censorsNone = given.changes(LOW_OUTLIERS) && !given.has(LOW_OUTLIER_THRESHOLD);
        Double lowThreshold = censorsNone ? Double.valueOf(0) : given.find(LOW_OUTLIER_THRESHOLD);
        return new BulletinOptions(levels, waterYears, regional, lowThreshold, given.get(INCLUDE_REGULATED));
    }
}

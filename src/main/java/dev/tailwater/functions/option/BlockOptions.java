package dev.tailwater.functions.option;

import dev.tailwater.prepare.sample.BlockRules;
import dev.tailwater.prepare.sample.ZeroBlocks;
import dev.tailwater.problem.SizeLimits;
import java.util.List;

/** The options that say which block maxima a record has. */
public final class BlockOptions {
    /** The calendar blocks that a series can be cut into. */
    public enum BlockLength {
        YEAR,
        MONTH
    }

    /** What becomes of monthly blocks that differ by season. */
    public enum Seasons {
        AUTO,
        POOL
    }

    public static final Option<BlockLength> BLOCK =
            Option.among("block", BlockLength.YEAR).means("The calendar blocks of a series.");

    public static final Option<Integer> YEAR_START_MONTH = Option.of("yearStartMonth", OptionType.whole(1, 12), 1)
            .means(
                    "The month in which a year begins; 10 gives the usual water year. A season over New Year begins it by default.");

    public static final Option<Seasons> SEASONS = Option.among("seasons", Seasons.AUTO)
            .means(
                    "With block=month, auto fits yearly blocks if the months differ by season, and pool fits the months all the same.");

    public static final Option<Double> MIN_COVERAGE = Option.of("minCoverage", OptionType.share(), 0.8)
            .means("A block with a smaller share of its days observed is dropped.");

    public static final Option<Double> MIN_SEASON_COVERAGE = Option.of(
                    "minSeasonCoverage", OptionType.share(), BlockRules.MOST_OF_A_SEASON)
            .means(
                    "A year that saw a smaller share of the season of the extremes is dropped. It counts for no more than minCoverage.");
    public static final Option<Double> BLOCKS_PER_YEAR = Option.of(
                    "blocksPerYear",
                    OptionType.number("a number from 0.001 to a million", value -> value >= 1e-3 && value <= 1e6),
                    1.0)
            .means("How many of a sample's maxima make a year.");

    public static final Option<List<Double>> COVARIATE = Option.optional(
                    "covariate",
                    OptionType.orMissing(OptionType.number()).list(SizeLimits.ROWS),
                    List.of(-0.67, 0.57, 0.16))
            .means("One number for each value of a sample, in which the location is linear.");

    public static final Option<ZeroBlocks.Treatment> ZEROS = Option.optional("zeros", ZeroBlocks.Treatment.CONDITIONAL)
            .means(
                    "conditional fits the blocks that are not 0, and allows for the share that are. The default is by that share.");

    /** Those that say how a record is cut into blocks. */
    public static final List<Option<?>> OF_CUTTING =
            List.of(BLOCK, YEAR_START_MONTH, MIN_COVERAGE, MIN_SEASON_COVERAGE, BLOCKS_PER_YEAR);

    public static final List<Option<?>> ALL = Option.union(OF_CUTTING, List.of(SEASONS, ZEROS));

    /** The same options for the design level, which has no default for them. */
    public static final List<Option<?>> LEFT_TO_THE_RECORD = List.of(
            YEAR_START_MONTH
                    .withoutDefault()
                    .means(
                            "The month in which a year begins; 10 gives the usual water year. The default for a series is a month of its quiet season."),
            MIN_COVERAGE
                    .withoutDefault()
                    .means(
                            "Drops a block with a smaller share of its days observed, and counts the others whole. Without it, each counts for the share that it saw."),
            MIN_SEASON_COVERAGE
                    .withoutDefault()
                    .means("Drops a year that saw a smaller share of the season of the extremes."));

    /** {@link #ALL}, with those in place of their namesakes. */
    public static final List<Option<?>> OF_DESIGN = Option.union(List.of(BLOCK), LEFT_TO_THE_RECORD, ALL);

    private BlockOptions() {}

    public static BlockRules read(Options given) {
        return read(given, false);
    }

    /** Where the record decides those of {@link #LEFT_TO_THE_RECORD} that are not given. */
    public static BlockRules readForDesign(Options given) {
        return read(given, true);
    }

    private static BlockRules read(Options given, boolean design) {
        return new BlockRules(
                given.changes(BLOCK),
                given.stated(YEAR_START_MONTH),
                design,
                given.get(MIN_COVERAGE),
                design && !given.has(MIN_COVERAGE),
                design ? given.stated(MIN_SEASON_COVERAGE) : given.find(MIN_SEASON_COVERAGE),
                given.get(BLOCKS_PER_YEAR),
                given.changes(SEASONS),
                given.find(ZEROS),
                FitOptions.sign(given),
                given.has(FileOptions.KIND));
    }
}

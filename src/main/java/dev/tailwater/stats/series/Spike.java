package dev.tailwater.stats.series;

/**
 * The most extreme row of a spike, with the values on either side of the spike.
 *
 * @param rows how many it lasts
 */
public record Spike(int row, int rows, double before, double after) {}

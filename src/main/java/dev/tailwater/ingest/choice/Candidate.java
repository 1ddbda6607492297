package dev.tailwater.ingest.choice;

/**
 * A reading that a rule proposes.
 *
 * @param rank the lowest wins
 * @param because what speaks for it, as a sentence for the user
 */
public record Candidate<T>(T value, int rank, String because) {}
